#### by lines and by bytes
show() { head -v x*; for file in x*; do rm $file; done; }; printf '1\n2\n3\n4\n5' >f; split -l2 f; show; split -3 <f; show; split -b 4 f; show; split -t 3 -l1 f; show; split </dev/null; echo x*; seq 40000 | split -u -b 100K; wc -c x*; seq 2001 | split - y; wc -l y*
#### lines that fit
printf 'a\nbb\nc\nlonger line\nd\ne' | split -C 5; head x*; seq 40000 | split -C 100000 - y; wc y*
#### a number of pieces
seq 10 >f; for chunks in 4 l/4 r/4; do split -n $chunks f; head x*; done; for chunks in 2/4 4/4 l/2/4 r/2/4; do split -n $chunks f; echo '|'; done; printf 'long line\nb\n' >g; split -n l/4 g y; wc -c y*; split -e -n l/4 g z; wc -c z*; printf ab >h; split -n 3 h w; split -n r/2 h v; wc -c w* v*
#### names
seq 3 >f; split -l1 -d f a; split -l1 -a3 --numeric-suffixes=9 --additional-suffix=.txt f b; seq 11 | split -l1 -x - c; split -l2 --hex-suffixes=8 --verbose f d; echo *; seq 92 | split -l1 -d - e; echo e89* e9*; split -n 101 -d f g; echo g10*
#### a command for each piece
seq 5 | split -l2 --filter='echo "$FILE: $(wc -l)"'; echo *; seq 100000 | split -l 50000 --filter='head -n 1'; seq 4 | split -l1 --filter='exit 3'; echo $?
#### errors
seq 30 >f; t() { split "$@"; echo $?; }; t -l0 f; t -b x f; t -l1 -b1 f; t none; t f no/x; t -n 5/4 f; t -t ab f; t --additional-suffix=/ f; t -l1 -a1 -d f; echo x*; t -l1 -a1 -d x0; cat x0; seq 3 | t -n 2
#### -n takes /dev/null for an empty file
split -n 2 /dev/null
wc -c x*
#### -n divides what is left of a shared file [posix host]
printf 'header\nabcd' >f
{ read -r; split -n 2; } <f
head x*
#### two separators are refused
echo a | split -t: -t,
#### the pieces do not depend on the size of a read
seq 7 | split ---io-blksize=3 -l 3
head x*
