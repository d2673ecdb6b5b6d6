#### sleep
sleep 0.01 .01s 0m 1e-3; echo $?; sleep; echo $?; sleep 1x; echo $?; sleep infinity & kill $!; wait $!; echo $?
#### a trap waits for sleep, and a fatal signal does not
trap 'echo trap' USR1; (kill -USR1 $$) & sleep 0.2; wait; echo after; (sleep 20; echo no) >/dev/null & kill $!; wait $!; echo $?
#### timeout
timeout 5 sh -c 'exit 3'; echo $?; timeout 0.05 sleep 20; echo $?; timeout --preserve-status -s INT 0.05 sleep 20; echo $?; timeout 0 true; echo $?; timeout --foreground -v 0.05 sleep 20 2>/dev/null; echo $?
#### timeout insists, and reaches what the command started
{ timeout -k 0.1 0.5 bash -c 'trap "" TERM; while :; do :; done'; } 2>/dev/null; echo $?; timeout 0.5 bash -c '(sleep 1; echo no) & wait'; sleep 0.8; echo end
#### timeout's own errors
timeout 1; echo $?; timeout x true; echo $?; timeout -s NOPE 1 true; echo $?; timeout 1 nothing; echo $?; : >f; timeout 1 ./f; echo $?
#### env
export A=1 B=2; env -i X=1 'a.b=2 3' X=4; env - Y=1; env -u A printenv A B; echo $?; env -i -0 P=1 | { read -rd '' e; echo "$e"; }; env C=3 bash -c 'echo $A$C; exit 4'; echo $?; env -C / pwd; env echo -n a; env test 1 -eq 2; echo $?; env N=1 env printenv N
#### env's errors
env nothing; echo $?; env -C none true; echo $?; env -u a=b true; echo $?; env -0 true; echo $?; f() { :; }; env f; echo $?
#### printenv
export A='x y'; B=1; printenv A B; echo $?; C=2 printenv C; printenv -0 A | { read -rd '' v; echo "[$v]"; }; printenv | while read -r e; do [[ $e == A=* ]] && echo "$e"; done
#### which
which nothing; echo $?; which; echo $?; p=$(which sleep); echo "${p##*/}"; [ "$p" = "$(command -v sleep)" ] && echo same; which -a cd; echo $?; type -t sleep
#### uname, hostname and nproc
[ "$(uname)" = "$(uname -s)" ] && [ "$(uname -a)" = "$(uname -s) $(uname -n) $(uname -r) $(uname -v) $(uname -m) $(uname -o)" ] && [ "$(uname -ms)" = "$(uname) $HOSTTYPE" ] && echo uname; uname x; echo $?
[ "$(hostname)" = "$HOSTNAME" ] && [ "$(hostname -s)" = "${HOSTNAME%%.*}" ] && echo hostname; (($(nproc) > 0)) && nproc --ignore=9999; OMP_NUM_THREADS=7 nproc
#### id and whoami
[ "$(id -u)" = $EUID ] && [ "$(id -un)" = "$(whoami)" ] && [ "$(id -g)" = "$GROUPS" ] && [ "$(id -G)" = "${GROUPS[*]}" ] && [[ $(id) == "uid=$UID($(whoami)) gid=$GROUPS($(id -gn)) groups="* ]] && echo agree; id -ug; echo $?; id -n; echo $?; whoami x; echo $?
#### clear
printf '%q\n' "$(TERM=xterm clear)" "$(TERM=xterm clear -x)"; clear; echo $?
#### sh and bash are new shells
private=1; export shared=2; f() { echo no; }; sh -c 'echo $0 $1 "[$private]" $shared; f; exit 3' name arg; echo $?; echo 'echo $1; cd /' >s; bash s a; echo 'read x' | bash -s; bash -Z 2>/dev/null; echo $?; [ "$(bash -c 'echo $$')" != $$ ] && echo own; bash -c 'kill $$' 2>/dev/null & wait $!; echo $?; (exec sleep 0); echo $?
#### env -S reads quotes and escapes
env -S 'printf [%s] a "b c" '\''d\n'\'' e\_f "g\_h" \#i j#k'
#### env -S ends at a comment and at \c
env -S 'echo a #b' c
env -S 'echo a\cb' c
#### env -S expands variables as they were before -i
X=1 env -S '-i Y=${X}${UNSET}'
#### env -S refuses a variable without braces
env -S 'echo $HOME' 2>&1
#### env -S refuses an open quote
env -S 'echo "a' 2>&1
#### id takes users by name and by number
id -u root
id -un 0 +0
id -gn root
#### id goes on after an unknown user
id -u no-such-user root
#### id -r gives the real id
[[ $(id -ru) == "$UID" ]]
#### id -z needs a choice
id -z 2>&1
#### nproc --all ignores the limits of OpenMP
(($(OMP_NUM_THREADS=999 nproc --all) < 999))
#### uname -p and -i come before -o [real system]
uname -opi
#### sleep takes a hexadecimal time
sleep 0x.01p-2
#### help says whose options these are
for name in sed grep ls date; do $name --help | grep -c -m1 GNU; done
#### env --ignore-signal reaches the command
env --ignore-signal=INT,TERM bash -c 'kill -TERM $$; echo alive'
#### env --default-signal undoes a trap that ignores
trap '' PIPE
env --default-signal=PIPE yes | head -n 1
echo "${PIPESTATUS[0]}"
#### env takes an empty list of signals as none
env --ignore-signal= yes | head -n 1
echo "${PIPESTATUS[0]}"
#### env refuses a signal that is unknown or cannot be ignored
env --ignore-signal=NONE true; echo $?
env --ignore-signal=KILL true
#### env passes ignored signals on to a program [posix host]
trap '' USR1 USR2
env --default-signal=USR1 --ignore-signal=HUP /bin/bash -c 'trap -p HUP USR1 USR2'
#### env -C names the reason of a failure
touch f
LC_ALL=C env -C f true 2>&1
#### hostname -d is what follows the first dot of -f
full=$(hostname -f 2>/dev/null)
[[ $full == *.* ]] && domain=${full#*.} || domain=
[ "$(hostname -d 2>/dev/null)" = "$domain" ] && echo agree
#### hostname -i gives addresses just where the name resolves
if hostname -f >/dev/null 2>&1; then
  [[ $(hostname -i) =~ ^[0-9a-f]*[.:] ]]
else
  ! hostname -i 2>/dev/null
fi
echo $?
#### hostname -I gives one line of addresses, without the loopback
hostname -I | wc -l
hostname -I | grep -cE '^([0-9a-f.:]+ )*$'
hostname -I | grep -cE '(^| )(127\.0\.0\.1|::1) '
