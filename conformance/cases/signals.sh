#### a signal that was ignored at the start can be neither trapped nor reset
echo 'trap "echo caught" USR1; trap - USR1; trap -p USR1; kill -USR1 $$; (trap "echo caught" USR1; trap -p USR1)' >child
chmod +x child
trap '' USR1
./child
bash child
#### the same holds for a script that is a process of its own [real system]
echo 'trap "echo caught" INT TERM; trap -p INT TERM; kill -INT $$; kill -TERM $$; env | grep -c ^LIMPET_IGN' >child
trap '' TERM
bash child & wait
#### a script under nohup survives a hang-up, and so do its programs [posix host]
echo '/bin/sh -c ": >up; until [ -e go ]; do sleep 0.02; done; echo program"; echo script' >job.sh
set -m; nohup bash job.sh >log 2>&1 & set +m
until [ -e up ]; do sleep 0.02; done
kill -HUP -- -$!; : >go; wait $!; echo $?; cat log
#### a script ignores a hang-up if its parent does [real system]
/bin/sh -c 'trap "" HUP; bash -c "kill -HUP \$\$; /bin/kill -HUP \$\$; sleep 0.1; echo alive"; :'
#### a program has its limits from its first instruction [posix host]
for n in {1..10}; do (ulimit -v 500000; /bin/cat /proc/self/limits) | grep -c 512000000; done | sort -u
#### make's jobserver reaches a sub-make [real system]
cat >reader <<'X'
exec 3<>pipe 4<pipe 5>pipe 3>&-; echo token >&5
MAKEFLAGS=--jobserver-auth=4,5 bash -c '/bin/sh -c "read x <&4; echo \$x"'; :
X
mkfifo pipe; /bin/sh reader
/bin/sh -c 'echo spare | { exec 5<&0 6>/proc/self/fd/0; MAKEFLAGS=--jobserver-auth=5,6 bash -c "read x <&5; echo \$x"; :; }'
