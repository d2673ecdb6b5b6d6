#### stages run together
yes | head -2; echo ${PIPESTATUS[@]}; while :; do echo y; done | { read a; read b; echo $a$b; }; echo ${PIPESTATUS[@]}; for ((i = 0; ; i++)); do echo $i; done | sed 2q
#### mixed stages keep every byte
seq 30000 | while read n; do echo $n; done | /bin/cat | { mapfile -t a; printf '%s\n' "${a[@]}"; } | md5sum; printf '\0\377\n' | cat | od -An -tx1
#### a program in a loop leaves the loop's input alone
printf '%s\n' a b c | while read l; do /bin/echo $l; done; seq 3 | while read l; do /bin/true; echo $l; done; seq 4 | { read a; head -c 2; read b; echo $a $b; cat; }
#### builtins and programs keep their order
for i in 1 2; do echo a; /bin/echo b; echo c >&2; ls no 2>&1 >/dev/null | wc -l; done 2>&1 | cat; x=$(echo 1; /bin/echo 2; echo 3 >&2; /bin/echo 4) 2>/dev/null; echo $x
#### pipefail and lastpipe
set -o pipefail; (exit 2) | (exit 3) | true; echo $?; true | true; echo $?; echo a | read v; echo "[$v]"; shopt -s lastpipe; echo b | read v; echo "[$v]"; seq 3 | while read n; do ((s += n)); done; echo $s ${PIPESTATUS[@]}
#### an ignored SIGPIPE is a write error
(trap '' PIPE; while echo y; do :; done 2>/dev/null; echo "ended" >&2) 2>f | head -1; cat f
#### statuses of what cannot run
exec 2>&1; nothing; echo $?; ./nothing; echo $?; mkdir d; ./d; echo $?; : >f; ./f; echo $?; printf '#!/no/such\n' >g; chmod +x g; ./g; echo $?; ''; echo $?; printf 'a\0b\n' >h; chmod +x h; ./h 2>/dev/null; echo $?; ./f/x; echo $?
#### a script without #! gets a new shell
echo 'echo $0 $1 "[$private]" $shared; f 2>/dev/null; exit 3' >s; chmod +x s; private=1; export shared=2; f() { echo no; }; ./s arg; echo $?
#### PATH and the hash table
mkdir a b; for d in a b; do printf '#!/bin/sh\necho %s\n' $d >$d/t; done; chmod +x b/t; PATH=$PWD/a:$PWD/b:$PATH; t; chmod +x a/t; t; [ "$(hash -t t)" = "$PWD/b/t" ] && echo hashed; hash -r; t; hash >table; sed "s|$PWD||" table; PATH=b t; cd a; PATH=:/bin; t; hash none; echo $?
#### background jobs
(exit 3) & a=$!; sh -c 'exit 4' & b=$!; true | false & c=$!; wait $a; echo $?; wait $b; echo $?; wait $c; echo $?; wait $a; echo $?; wait 1; echo $?; wait; echo $?
#### a background job reads nothing
echo data >f; exec <f; cat & wait; echo end; { cat & wait; } <f; echo p | { cat & wait; }
#### a limit on parallel jobs
for i in 1 2 3 4; do while (($(jobs -rp | wc -l) >= 2)); do wait -n; done; { sleep 0.05; echo $i >>f; } & done; wait; sort f
#### wait -n and -p
sleep 5 & s=$!; (exit 6) & q=$!; wait -n -p who; echo $? $((who == q)); kill $s; wait -n $s; echo $?; wait -n; echo $?
#### jobs and job specs
sleep 5 & sleep 6 | cat & { sleep 7; } >/dev/null 2>&1 & jobs; jobs %?6 %-; [ "$(jobs -p %+)" = $! ] && echo pid; disown %3; kill $!; kill %1 %2; wait %1; echo $?; wait; jobs; jobs %4
#### killing a subshell
(while :; do :; done) & kill $!; wait $!; echo $?; (trap 'echo bye; exit 9' TERM; : >ready; while :; do sleep 0.02; done) & until [ -e ready ]; do sleep 0.02; done; kill $!; wait $!; echo $?; kill -0 $! 2>/dev/null; echo $?
#### stopping and continuing
{ sleep 0.5; echo ran; } & kill -STOP $!; sleep 0.8; echo before; kill -CONT $!; wait
#### a polling loop sees a job end
sleep 0.1 & while kill -0 $! 2>/dev/null; do :; done; (sleep 0.1) & while kill -0 $! 2>/dev/null; do :; done; echo ended
#### a program that a signal ends
sh -c 'kill -TERM $$'; echo $?; sh -c 'kill -KILL $$' 2>/dev/null; echo $?
#### signal names
kill -l 9 130 TERM sigint; kill -l | head -2; kill -l 99; echo $?; kill -NOPE $$; echo $?; kill; echo $?; kill abc; echo $?
#### exec [real system]
(exec echo replaced; echo no); (exec -a name sh -c 'echo $0'); (exec -c env); (exec nothing; echo no); echo $?; bash -c 'trap "echo no" EXIT; exec sh -c "exit 5"'; echo $?; shopt -s execfail; exec nothing; echo $?
#### exec keeps the process id and descriptors [posix host]
bash -c 'exec 3>f 5<../case.sh; echo $$; exec sh -c "echo \$\$; echo kept >&3; head -c 4 <&5 >&3"' | uniq | wc -l; cat f
#### descriptors are inherited
bash -c 'echo a >&3; read l <&7; echo $l; sh -c "echo c >&3"' 3>&1 7<<<b
#### umask
umask 027; umask; umask -S; umask -p; : >a; touch b; (umask 077; mkdir c); umask u=rw,g+w,o-r; umask; stat -c %a a b c; umask 9; umask u+z; echo $?
#### ulimit [posix host]
(ulimit -n 100; ulimit -Sn 50; ulimit -n -Hn >/dev/null; sh -c 'ulimit -n; sleep 0.3; ulimit -Hn'; ulimit -Sn 200; echo $?; ulimit -c 0; ulimit -c); [ "$(ulimit -Hn)" != 100 ] && echo restored; ulimit -n x; echo $?; ulimit -a | cut -c1-40
#### bytes reach programs [posix host]
x=$'\xff\xc3'; touch "$x"; ls | od -An -tx1; export x; bash -c 'printf %s "$x" "$1"' _ "$x" | od -An -tx1
#### closed descriptors and ignored signals reach programs [posix host]
/bin/echo a >&- 2>/dev/null; echo $?; trap '' TERM; sh -c 'kill $$; echo alive'; sh -c 'kill -INT $$; echo job' & wait
#### the working folder is renamed or removed [real system]
mkdir a; cd a; mv ../a ../b; echo x >f; ls; cat ../b/f; rm -r ../b; /bin/echo still; { echo y >g; } 2>/dev/null; echo $?; cd ..; ls
#### named pipes
mkfifo p; { echo a; sleep 0.05; echo b; } >p & cat p; while read l; do echo $l; done <p & /bin/echo c >p; wait; exec 3<>p; echo d >&3; read l <&3; echo $l; read -t 0.05 l <&3; echo $?; exec 3>&-; cat <p & sleep 0.05; kill $!; wait $!; echo $?
#### a job runs on after the script
bash -c '{ sleep 0.2; echo late; } & echo early' | cat
#### with set -m a job is a process group
set -m; { sh -c 'sleep 1.5; echo no' & sleep 1.5; echo no; } & sleep 0.1; { kill -- -$!; wait $!; } 2>/dev/null; echo $?; sh -c '(sleep 1.5; echo no) & wait' & sleep 0.1; { kill %%; wait; sleep 1.6; } 2>/dev/null; echo end
#### kill 0 ends the script and its jobs
set -m; bash -c 'trap "kill 0" EXIT; (sleep 1.5; echo no) & { while :; do :; done; } & sleep 0.1' & wait $! 2>/dev/null; echo $?; sleep 1.6
#### a shell started in a removed folder [real system]
mkdir d; cd d; rmdir ../d; bash -c 'echo runs; pwd; echo $?; pwd -P; cd /; pwd' 2>/dev/null
#### a program gets no more descriptors after many redirections, substitutions and pipes [real system]
before=$(/bin/ls /dev/fd | wc -l)
for n in {1..60}; do : >>log; { mapfile lines; } <log; x=$(cat <(echo $n) | cat); read -r y <<<"$x"; done
echo "$y $(($(/bin/ls /dev/fd | wc -l) - before))"
#### a signal to the shell's own group is felt once, before the next command [real system]
trap 'echo got' USR1; for n in 1 2 3; do kill -USR1 0; echo $n; done; sleep 0.1; echo end
#### <> opens a process substitution both ways
read -t 0.05 <> <(:); echo $?
exec {pause}<> <(:)
sleep 0.05; echo one >&$pause; read -u $pause word; echo $word
read -t 0.05 -u $pause; echo $?
#### a program shares a pipe that is open both ways [real system]
exec 3<> <(:) 4< <(/bin/echo two)
/bin/sh -c 'echo one >&3; read word <&3; echo $word'
sleep 0.1; exec 5<>/dev/fd/4 4<&-
echo three >&5; read -u 5 a; read -u 5 b; echo $a $b
#### each pipe is a file of its own
cp <(echo passed) >(cat >copy); wait $!; cat copy
exec 3< <(:) 4< <(:) 5<&3
[ /dev/fd/3 -ef /dev/fd/4 ]; echo $?
[ /dev/fd/3 -ef /dev/fd/5 ]; echo $?
#### a coprocess that has been waited for gives back its descriptors and its name
for round in 1 2; do
  coproc WORKER { read -r line; }
  echo "${WORKER[*]}"
  echo >&"${WORKER[1]}"; wait "$WORKER_PID"
  echo "${WORKER-unset} ${WORKER_PID-unset}"
done
#### set -m works in the subshell that gives it
(set -m; { sleep 5; echo no; } & set +m; kill -- -$!; wait $! 2>/dev/null; echo $?)
#### fg and bg refuse a job that began without job control
{ sleep 5; } & job=$!
set -m
fg; echo $?
bg; echo $?
kill $job
#### /proc/$$/fd has the script's descriptors [posix host]
exec 47>note 9>&- 7>seven
[[ -e /proc/$$/fd/47 && -L /proc/$$/fd/47 && ! -e /proc/$$/fd/9 && ! -L /proc/$$/fd/9 ]]; echo $?
echo written >/proc/$$/fd/47; cat note
(exec 47>other; echo again >>/proc/$$/fd/47; echo own >/proc/$BASHPID/fd/47); cat note other
for path in /proc/$$/fd/[4-9] /proc/$$/fd/4?; do echo "${path##*/}"; done
basename "$(readlink /proc/$$/fd/7)"
#### utilities see a shell's own /proc [posix host]
cat >script <<'END'
mkdir sub; cd sub; echo text >file; exec 7>seven 8<.
basename "$(readlink /proc/$$/cwd)"; cat /proc/$$/cwd/file /proc/$$/fd/8/file /dev/fd/8/file
(cd ..; basename "$(readlink -f /proc/self/cwd)"; basename "$(realpath /proc/$$/cwd)"; ls /proc/$BASHPID/cwd/sub)
ls /proc/$$/fd | grep -x '[78]'; stat -c %F /proc/$$/fd/7 /proc/$$/cwd
readlink /proc/$$/fd/7 7>other >name; basename "$(<name)"
cd ..; rm -r sub
END
LIMPET_UTILITIES=builtin bash script
#### a nested shell has its own /proc/$$ [posix host]
mkdir sub; exec 7>outer
bash -c 'cd sub; exec 7>inner; echo in >/proc/$$/fd/7; cat /proc/$$/cwd/inner ../outer; :'
#### a job is in /proc for as long as it runs [posix host]
mkfifo p; { read -r _ <p; } & job=$!
[[ -d /proc/$job ]]; echo $?
echo >p; wait; [[ -d /proc/$job ]]; echo $?
#### a default ACL takes the place of the umask [posix host]
mkdir d; perl -e '@a = ("d", "system.posix_acl_default", pack("V(vvV)3", 2, 1, 7, -1, 4, 7, -1, 32, 5, -1)); $call{x86_64} = 188; $call{aarch64} = 5; chomp($m = `uname -m`); syscall($call{$m}, @a, 28, 0) == 0 or die'
LIMPET_UTILITIES=builtin bash -c 'for mask in 022 077 000; do
  umask $mask; : >d/f; touch d/t plain; mkdir -p d/p/q; mkdir -m 700 d/m; mv "$(mktemp d/XXXX)" d/secret
  stat -c %a d/f d/t d/p d/p/q d/m d/secret plain | xargs; rm -r d/* plain
done'
#### the last program of -c takes the shell's place [posix host]
for text in '' 'cd . && ' ': ; ' 'trap : EXIT; ' '! ' '</dev/null '; do
  bash -c "$text/bin/sh -c 'echo \$\$ >own'" & wait
  echo "$(($(<own) == $!))"
done
echo "$(($(bash -c 'printenv SHLVL; :') - $(bash -c 'printenv SHLVL')))"
#### a signal for -c reaches its last command [real system]
echo 'trap "echo inner; exit 4" TERM; : >up; while :; do sleep 0.05; done' >inner
for command in bash /bin/sh 'env A=1 /bin/sh'; do
  bash -c "$command inner" & until [ -e up ]; do sleep 0.05; done
  kill $!; wait $!; echo $?; rm up
done
