#### the last lines and bytes
seq 12 >f; tail f; tail -n 2 f; tail -n -1 f; tail -n0 f; tail -c 4 f; printf 'a\nb\nc' | tail -n 2; printf 'a\n\n\n' | tail -n 2; printf 'a\0b\0c\0' | tail -z -n1; tail -n 1 </dev/null
#### from a line or byte onwards
seq 4 >f; tail -n +3 f; tail -n +0 f; tail -n +9 f; tail -c +6 f; tail --bytes=+1 f; seq 100000 | tail -n +99999
#### the obsolete forms
seq 12 >f; tail -2 f; tail +11 f; tail -3c <f; tail +25c f; tail -1 -- f; tail -l f; tail -1 f f; echo $?
#### a large file gives the same by name as through a pipe
seq 50000 >f; printf end >g; cat f g >h
for file in f h; do for count in n1 n20000 n50000 n60000 c3 c100K c1M c+288890 c+1M; do tail -$count $file >a; cat $file | tail -$count >b; [ "$(<a)" = "$(<b)" ] && head -n 1 a && wc -c <a; done; done
#### headings
echo a >1; printf b >2; tail 1 2 - <<<c; tail -q 1 2; tail -v -n +1 1
#### errors
echo a >f; tail none f . 2>&1; echo $?; tail -n x f; echo $?; tail -f none; echo $?; tail -F - <f; echo $?; tail --follow=x f; echo $?; tail -f -s x f; echo $?; tail -f --pid=x f; echo $?; tail --retry f
#### following files as they grow and shrink
echo old >a; : >b; coproc { exec tail -f -s 0.02 a b; }; show() { for ((i = 0; i < $1; i++)); do read -r line; echo "$line"; done <&${COPROC[0]}; }
show 4; echo 'a long line' >>a; show 3; echo more >>b; show 3; echo x >a; show 3; kill $!
#### following a name that is not there yet
coproc { exec tail -F -s 0.02 log 2>&1; }; for step in 1 2 3; do read -r line <&${COPROC[0]}; echo "$line"; ((step == 1)) && echo first >log; done; kill $!
#### following ends with a process, a pipe or the reader
echo a >f; (sleep 0.2; echo b >>f) & timeout 20 tail -f -s 0.02 --pid=$! f; echo $?; echo c | tail -f; echo $?; tail -f f | head -n 1; echo "${PIPESTATUS[@]}"
#### a large file on standard input is taken from its offset to its end
seq 50000 >f; for command in 'tail -n2' 'tail -n 60000' 'tail -c 1M' 'tail -c +3' 'tail -n0'; do { read -r line; $command >out; wc -l; } <f; head -n 2 out; tail -n 1 out; done; { cat >/dev/null; tail -n1; wc -c; } <f; { read -r line; wc -c; } <f; tac <f | tail -n 1
#### following a name through a rotation
echo one >log; coproc { exec tail -F -s 0.02 --max-unchanged-stats=1 log 2>/dev/null; }; next() { read -r line <&${COPROC[0]}; echo "$line"; }
next; mv log log.1; echo two >log; next; echo three >>log; next; kill $!; tail --max-unchanged-stats=x log; echo $?
#### -f fails at once where standard output is closed
touch f
timeout 20 tail -f f >&-
#### a count beyond 64 bits is refused
echo a | tail -c 99999999999999999999999
#### --follow=name awaits a removed file while another is open
touch kept; echo first >log
timeout 20 tail -q --follow=name kept log >out 2>err &
until [[ -s out ]]; do sleep 0.02; done
rm log
until [[ -s err ]]; do sleep 0.02; done
echo second >log
until grep -q second out || ! kill -0 $!; do sleep 0.02; done
kill $!; cat out
#### a file that is read as a pipe gives the same
seq 5 >f
tail ---presume-input-pipe -n 2 f
tail ---presume-input-pipe -c 3 f
#### following by polling
echo first >f
: >out
tail ---disable-inotify -s 0.05 -f f >out &
until grep -q first out; do sleep 0.05; done
echo second >>f
until grep -q second out; do sleep 0.05; done
kill $!
cat out
