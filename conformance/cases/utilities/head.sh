#### lines and bytes
seq 12 >f; head f; head -n 2 f; head -n0 f; head -c 5 f; head --lines=+1 f; head -c3 -n1 f; printf 'a\nb' | head -n 5; printf 'a\0b\0c' | head -z -n2
#### all but the last
seq 5 | head -n -2; seq 5 | head -c -3; printf 'a\nb\nc' | head -n -1; printf 'a\nb' | head -n -0; seq 3 | head -n -9; seq 100000 | head -n -99998; seq 100000 | head -n -3 | tail -n 1; seq 100000 | head -c -100000 | wc
#### suffixes and the obsolete form
seq 9999 >f; for count in 1b 1k 1kB 2KiB 1M; do head -c $count f | wc -c; done; head -n 1K f | wc -l; head -2 f; head -3c f; head -1k f | wc -c; head -1v f
#### headings
echo a >1; printf b >2; head 1 2 - <<<c; head -q 1 2; head -v 1; head -qv <1
#### what is left on standard input
seq 20000 >f; { head -n 1; head -c 4; head -n 2; read -r line; echo "$line"; head -n 15000 >/dev/null; head -n 1; wc -l; } <f; printf 'abcdef\n' | { head -c 2; echo; cat; }
#### it does not wait for more than it needs
coproc head -n 2; printf 'a\nb\n' >&${COPROC[1]}; wait $!; echo $?; yes | head -n 1
#### errors
echo a >f; head none f . 2>&1; echo $?; head -n x f; echo $?; head -c '' f; echo $?; head -n 1.5 f; echo $?
#### a file that is read as a pipe gives the same
seq 5 >f
head ---presume-input-pipe -n -3 f
head ---presume-input-pipe -c -7 f
