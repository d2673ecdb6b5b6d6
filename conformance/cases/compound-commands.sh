#### and-or lists
true && echo a || echo b; false && echo c || echo d; false || false && echo e; echo $?; true || echo f && echo g
#### if statuses
if false; then :; fi; echo $?; if false; then :; elif (exit 3); then :; else echo $?; false; fi; echo $?
#### case terminators
for x in a b c d; do case $x in a) echo A ;& b) echo B ;;& [ab]) echo AB ;; c) ;; *) echo other; false ;; esac; echo "=$?"; done
#### case forms
case x in esac; echo $?; case esac in (esac) echo e;; esac; case 'a b' in (x | a\ b) echo m; esac
p='a*'; case abc in "$p") echo quoted;; $p) echo unquoted;; esac; case '' in '') echo empty
esac; case x in $(echo y)|$(/bin/echo x)) echo substituted;; esac
#### case sees the earlier status
false; case a in a) echo $?;; esac; false; case a in b) ;; esac; echo $?
#### for forms
set -- p 'q r'; for x; do echo "$x"; done; for x do echo "$x"; done; for x in; do echo no; done; echo $?
for x in a b; { echo $x; }; for x
in c
do echo $x; done; echo $x
#### arithmetic for
for ((i = 0, j = 5; i < j; i++, j--)); do echo $i $j; done; for ((;;)) { echo once; break; }; n=2; for (( i=0; i<$n; i++ )) do n=3; echo $i; done
#### arithmetic for with an error
for ((i = 0; i < 1/0; i++)); do echo no; done; echo $?
#### loop statuses
while false; do :; done; echo $?; i=0; until ((i++ == 2)); do false; done; echo $?; for i in 1; do false; break; done; echo $?
#### break and continue with levels
for i in 1 2 3; do for j in a b; do [ $i = 1 ] && continue 2; [ $i = 3 ] && break 9; echo $i$j; done; echo end$i; done; echo $?
#### break in a condition, a function and eval
while break; do echo no; done; f() { break; }; for i in 1 2; do f 2>/dev/null; echo $i; done; for i in 1 2; do eval break; echo no; done; echo done
#### break in a subshell or pipeline
for i in 1 2; do (break; echo sub) 2>/dev/null; echo x | break 2>/dev/null; y=$(break; echo in); echo $i $y; done
#### break with a bad count
for i in 1 2; do for j in 1 2; do break 0; done; echo no; done; echo $?
#### select
printf '2\n\n9\n1\n' | { PS3='pick: '; select x in one 'two words'; do echo "[$x] [$REPLY]"; done; echo $?; } 2>&1
#### select in columns
select x in alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi; do break; done <<<3 2>&1; echo $x
#### negation
! true; echo $?; ! false | false; echo $?; ! ! true; echo $?; ! (exit 3); echo $? ${PIPESTATUS[0]}; f() { ! return 4; }; f; echo $?
#### time
TIMEFORMAT='took %0R%%'; { time true | true; } 2>&1; { time -p :; } 2>&1 | sed 's/[0-9]/N/g'; { time ! true; } 2>/dev/null; echo $?; unset TIMEFORMAT; { time; } 2>&1 | sed 's/[0-9]/N/g'
#### groups and subshells
x=1; { x=2; }; (x=3; cd /; exit 4); echo $? $x ${PWD##*/}; ( (echo a); (echo b) ); ((echo c) | cat); echo $( (echo d) ) $((echo e) )
#### function forms
f() { echo f; }; function g { echo g; }; function h() ( echo h ); i() if true; then echo i; fi; function j ( echo j ); a-b.c:d() { echo odd; }; k ( )
{ echo k; } >out
f; g; h; i; j; a-b.c:d; k; cat out
#### function arguments and status
f() { echo $# "$1" "$0"; shift; set -- z; return 300; }; set -- a b; f 'x y' z; echo $? "$@"
#### recursion 2000 deep
down() { local n=$1; ((n == 0)) && { echo ${#FUNCNAME[@]}; return; }; down $((n - 1)); }; down 2000
#### recursion through substitutions and eval
fact() { (($1 < 2)) && echo 1 || echo $(($1 * $(fact $(($1 - 1))) % 1000003)); }; fact 150; e() { (($1)) && eval "e $(($1 - 1))" || echo bottom; }; e 500
#### FUNCNEST
FUNCNEST=3; f() { echo in; f; }; f; echo same line
echo next $?
#### a function redefines itself
f() { f() { echo second; }; echo first; }; f; f; unset -f f; f
#### command_not_found_handle
command_not_found_handle() { echo "no $1: $2"; x=changed; return 5; }; x=kept; nothing here; echo $? $x
#### names that JavaScript objects have
__proto__=1 constructor=2; declare -A m=([__proto__]=a [toString]=b); toString() { echo fn; }; toString; echo $__proto__ $constructor ${m[__proto__]} "${m[valueOf]-unset}" ${valueOf-unset}
hasOwnProperty 2>/dev/null; echo $?; shopt -s constructor 2>/dev/null; echo $?; set -o toString 2>/dev/null; echo $?; export __proto__; printenv __proto__; [ -o constructor ]; echo $?
#### coproc
coproc { read -r x; echo "got $x"; read -r x; }; echo a >&"${COPROC[1]}"; read -r y <&"${COPROC[0]}"; echo "$y"; p=$COPROC_PID; echo >&"${COPROC[1]}"; wait $p
coproc C { cat; }; echo b >&"${C[1]}"; read -r y <&"${C[0]}"; echo "$y"; eval "exec ${C[1]}>&-"; wait; echo $?
