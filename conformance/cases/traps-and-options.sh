#### EXIT
trap 'echo "bye $?"' EXIT; (echo sub); (trap 'echo inner' EXIT; exit 2); x=$(trap 'echo captured' EXIT); echo $x; exit 3
#### exit inside the EXIT trap
(trap 'false; exit' EXIT; exit 4); echo $?; (trap 'exit 5' EXIT; true); echo $?; (trap false EXIT; true); echo $?
#### the EXIT trap sees the locals of the function that exits
f() { local tmp=mine; trap 'echo "[$tmp] ${FUNCNAME[0]}"' EXIT; $1; }; (f exit); (f true); (set -e; f false)
#### the EXIT trap and the redirections of the command that exits
(trap 'echo seen' EXIT; f() { exit; }; f >/dev/null); (trap 'echo seen2' EXIT; exit >/dev/null); (trap 'echo seen3' EXIT; set -e; { false; } >/dev/null); echo end
#### listing
trap 'echo "a b"' INT usr1; trap '' 15; trap : EXIT ERR; trap; trap -p TERM; echo "$(trap -p INT)"; trap - INT ERR; trap USR1; trap 0 15; trap; trap : NOPE; echo $?
#### signals
trap 'echo got $?; false' USR1; kill -USR1 $$; echo $?; sh -c 'kill -USR1 $PPID; exit 3'; echo $?; (kill -USR1 $$); trap '' USR1; kill -USR1 $$; echo end
#### a fatal signal runs the EXIT trap [real system]
trap 'echo cleaned' EXIT; sh -c 'kill -HUP $PPID'; sleep 1; echo no
#### SIGUSR1 ends the shell [posix host]
sh -c 'kill -USR1 $PPID'; sleep 1; echo no
#### a trap interrupts wait but not read
trap 'echo trap' USR1; sleep 5 & s=$!; (sleep 0.1; kill -USR1 $$) & wait $s; echo $?; kill $s; read x < <(sleep 0.1; kill -USR1 $$; sleep 0.1; echo line); echo $? $x
#### ERR
trap 'echo "ERR $? $LINENO $BASH_COMMAND"' ERR
false; false || true; ! true; if false; then :; fi; true && false
f() { false; return 2; }; f; (exit 3); false | true; true | sh -c 'exit 4'
x=$(false); [[ a == b ]]; ((0)); { false; }
#### errtrace
set -E; trap 'echo "ERR ${FUNCNAME[0]-top} $BASH_SUBSHELL"' ERR; f() { false; }; f; (false; true); false | cat; f | cat; echo "$(false; true)"; f || true
#### DEBUG
trap 'echo "> $BASH_COMMAND"' DEBUG; x=1; f() { echo in; }; f; for i in 1 2; do :; done; ((x)); [[ $x ]]; case a in a) ;; esac; (echo sub); for ((i=0; i<1; i++)); do :; done; trap - DEBUG
#### functrace and RETURN
f() { trap 'echo "leaving $?"; trap - RETURN' RETURN; g; false; }; g() { :; }; f; echo $?; echo : >s; trap 'echo ret' RETURN; . ./s; g; set -T; g; trap - RETURN; trap 'echo "> $BASH_COMMAND"' DEBUG; g
#### extdebug skips a command
shopt -s extdebug; trap '[[ $BASH_COMMAND != *skip* ]]' DEBUG; echo skip; echo run; trap - DEBUG; f() { echo ${BASH_ARGV[@]:0:2} ${BASH_ARGC[0]}; }; f a b; declare -F f
#### errexit
t() { (set -e; eval "$1"; echo -n "on ") 2>/dev/null; echo "$? $1"; }
t false; t 'false || true'; t 'false && true'; t 'true && false'; t '! true'; t 'false | true'; t 'true | false'; t '(false; echo no)'; t '{ false && true; }'; t 'x=$(false)'; t 'echo -n $(false)'; t 'x=$(false; true)'; t '((0))'; t '[[ a = b ]]'; t 'f() { false && true; }; f'; t 'f() { false; echo -n in; }; f || :'; t 'while false; do :; done'; t '{ :; } <none'; t 'nothing'; t 'f() { local x=$(false); }; f'; t 'shopt -s inherit_errexit; x=$(false; true)'; t 'if (false; true); then :; fi'; t 'false & wait'; t 'for i in 1; do false; done'; t 'set -o pipefail; false | true'; t 'i=0; let i++'
#### xtrace
exec 2>&1; set -x; a='x y' b=; c=(1 "$a"); echo "$a" '' "it's" $'\t' é $(echo sub); v=1 true; [[ $a == x* && -n $b ]]; ((n = 1 + ${#a})); for i in 1; do :; done; case $a in *) ;; esac; f() { local l=$1; }; f p; eval 'echo e' >/dev/null; for ((i=0; i<1; i++)); do :; done; export z=1; set +x
#### PS4 and BASH_XTRACEFD
exec 5>log; BASH_XTRACEFD=5; PS4='+$LINENO:${FUNCNAME[0]:-}:$(echo s) '; f() { false; }; set -x; f
echo $?; set +x; cat log
#### verbose and noexec
exec 2>&1; set -v
echo a # comment
if true; then
  echo b
fi
set +v -n
echo no
#### set
set -o | grep -E 'errexit|pipefail'; set -euo pipefail a b; echo $- $# $SHELLOPTS; saved=$(set +o); set +eu +o pipefail; set -- ; echo $#; set - x; echo $1; eval "$saved"; echo $-; set +e; set -o nope; echo $?; set -Z; echo $?
#### shopt
shopt extglob; echo $?; shopt -s extglob nullglob; shopt -p extglob dotglob; shopt -q extglob; echo $?; shopt -po noglob; shopt -so noglob; echo $-; shopt -s nope; echo $?; shopt | wc -l; echo $BASHOPTS
#### keyword arguments
set -k; printenv v v=1
#### POSIX mode
t() { bash --posix -c "$1; echo on" 2>/dev/null; echo "=$?"; }; t 'x=1 :; echo $x'; t ': <none'; t '. ./none'; t 'command . ./none'; t 'readonly r; r=1'; t 'readonly r; export r=1'; t 'echo $((1/0))'; t 'set -o nope'; t 'eval "("'; t 'a-b() { :; }'; t 'unset() { :; }'; t 'export e=1; export -p | grep " e="'; t 'trap : INT; trap'; t 'shift 5'; t 'echo $POSIXLY_CORRECT'; POSIXLY_CORRECT=1; shopt -o posix
#### SIGCHLD
n=0; trap '((++n))' CHLD; /bin/true; (exit 1); x=$(:); trap - CHLD; echo $n
#### errexit and expansion errors
printf 'set -e\n%s\necho alive\n' 'echo $((1/0))' | bash; printf 'set -e\n%s\necho alive\n' 'echo ${a b}' | bash; echo $?
#### tracing declarations
exec 2>&1; set -x; declare -a d=(1 'x y'); declare -A m=([k]=v); readonly r='a b'; echo $_
#### noexec takes effect at once
set -n; echo no
#### a function that inherits a trap can remove it
f() { trap - DEBUG ERR RETURN; }; set_traps() { trap : DEBUG ERR RETURN; }; echo 'trap - DEBUG' >s
trap : DEBUG ERR; f; trap -p; echo; set -ET; f; trap -p; echo; set_traps; . ./s; trap -p
