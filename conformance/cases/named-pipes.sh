#### an open waits for the other end, even one that stays silent [real system]
mkfifo p q
/bin/sh -c 'exec 3>p; read x <q' &
exec 3<p
echo opened
echo >q; wait
#### a writer that comes and goes gives the end of the file [real system]
mkfifo p
/bin/sh -c 'sleep 0.1; : >p' &
read x <p; echo $?
#### all the writers that wait get in at once [posix host]
mkfifo p
for n in 1 2 3; do { echo $n; sleep 0.3; } >p & done
sleep 0.2; /bin/cat p | sort
#### a program reads what was written before it started [real system]
mkfifo p
echo first >p &
/bin/cat <p
#### a loop that opens the pipe anew loses nothing [real system]
mkfifo p done
for n in {1..8}; do /bin/sh -c "echo $n >p; read x <done"; done &
for n in {1..8}; do read x <p; echo $x; echo >done; done
#### killing one reader leaves the others waiting [real system]
mkfifo p
{ read x <p; echo "one $x"; } & one=$!
{ read x <p; echo "two $x"; } &
sleep 0.2; kill $one; wait $one; echo $?
sleep 0.2; echo data >p; wait
#### timeout ends a blocked open [real system]
mkfifo p
LIMPET_UTILITIES=builtin bash -c 'timeout 0.1 cat p; echo $?; timeout 0.1 tee p </dev/null; echo $?'
#### a job that waits at a removed pipe can be killed [real system]
mkfifo p
{ read x <p; } & reader=$!
sleep 0.1; rm p; kill $reader; wait $reader; echo $?
#### a waiting writer leaves alone the file that takes the pipe's name [real system]
mkfifo p
echo data >p & writer=$!
sleep 0.2; rm p; echo kept >p; sleep 0.1
kill $writer; wait $writer; echo $?; cat p
#### a waiting writer stays with a pipe that is renamed [real system]
mkfifo p
echo data >p &
sleep 0.2; mv p q; cat q
#### many waiting opens hold up nothing else [real system]
for n in {1..20}; do mkfifo p$n; { read x <p$n; } & done
sleep 0.1; echo "$(/bin/sh -c 'sleep 0.05; echo free')"
for n in {1..20}; do echo >p$n; done; wait
#### the pipe of another process opens at once [real system]
echo left | /bin/sh -c 'echo $$ >pid; sleep 0.1; bash -c "read x </proc/$$/fd/0; echo \$x; read x </proc/$$/fd/0; echo \$?"; :'
#### a trap runs while an open is blocked, and the open goes on [real system]
mkfifo p
trap 'echo trap; : >trapped' USR1
{ sleep 0.2; kill -USR1 $$; until [ -e trapped ]; do sleep 0.02; done; echo data >p; } &
read x <p; echo "$x"; wait
