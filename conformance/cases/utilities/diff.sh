#### normal, unified and context output
seq 14 >a; seq 14 | sed '2d; 6s/$/x/; 13a new' >b; touch -d @1000000000 a b
for option in --normal -u '-U 1' --unified=0 -c '-C 1' --context=2; do diff $option a b; echo $?; done; diff a a; echo $?
#### labels, standard input and a missing last newline
printf 'a\nb' >a; printf 'a\nb\n' | diff -u -L old --label new a -; diff a /dev/null
#### two columns
printf 'a\nb\tb\nc\nd\n' >a; printf 'a\nB\nd\ne\n' >b; diff -y a b; diff -y -W 30 --left-column a b; diff -y -t --width=24 --suppress-common-lines a b
#### formats for lines and groups
printf 'a\nb\nc\nd\n' >a; printf 'a\nB\nc\ne\nd\n' >b
diff --old-line-format='-%L' --new-line-format='%dn+%l;' --unchanged-line-format= a b; diff --line-format='|%L' a b
diff --old-group-format='<%<' --new-group-format='>%>' --changed-group-format='%<=%>' --unchanged-group-format='%=' a b
#### brief reports and binary files
echo a >a; echo b >b; printf 'a\0' >z; diff -q a b; diff -s a a; diff a z; echo $?; diff -a a z | od -c
#### headings
{ echo 'main() {'; seq -f ' %g' 3; echo '# part'; seq -f ' %g' 9; } >a; sed '$s/9/x/' a >b; diff -up -L a -L b a b; diff -u -F '^#' -L a -L b a b
#### colour and tabs
printf 'a\n\tb\n' >a; printf 'a\n\tc\n' >b; diff --color=always -u -L a -L b a b; diff --color a b; diff -t a b; diff -T a b
#### ignoring
printf 'One  two \nx\n# 1\nend\r\n' >a; printf 'one two\n\nx\n# 2\nend\n' >b
for option in -i -iZ -ib -iw -iwB '-iwB -I ^#' --strip-trailing-cr -d; do diff $option a b; echo "$option $?"; done
#### folders
mkdir -p a/{s,only} b/s b/f; echo 1 >a/s/x; echo 2 >b/s/x; echo n >'b/new file'; echo o >a/old; : >a/f; echo 1 >a/t.log; echo 2 >b/t.log; find a b -exec touch -d @5 {} +
diff a b; diff -rq a b; diff -ruN -x '*.log' a b; echo 's' >../skip; diff -rP -X ../skip a b; diff a/s/x b/s; echo $?
#### links, and one file against many
echo 1 >a; echo 2 >b; ln -s a l; ln -s ./a m; diff l m; diff --no-dereference l m; diff --from-file=a l b; diff --to-file=b a b; echo $?
#### errors
: >a; diff a none; echo $?; diff a; echo $?; diff a a a; echo $?; diff -U x a a; echo $?; diff -u -c a a; echo $?; diff -I '\(' a a; echo $?
#### -e prints the last change first, and protects a lone dot
printf '%s\n' a b c d >f; printf '%s\n' b . x d e >g
diff -e f g
#### -n counts lines as RCS does
printf '%s\n' a b c >f; printf 'b\nx\ny' >g
diff -n f g
#### -D merges the files
printf '%s\n' a b c d >f; printf '%s\n' b x d e >g
diff -D NEW f g
#### -E takes a tab for its spaces
printf 'a\tb\n' >f; printf 'a       b\n' >g
diff -E f g
#### --suppress-blank-empty prints a bare mark
echo >f
diff --suppress-blank-empty f /dev/null
#### group formats have line numbers and conditions
printf '%s\n' a b c d >f; printf '%s\n' a x y d e >g
diff --unchanged-group-format= --changed-group-format='%df%(f=l?:,%dl)c%02xF %(N=1?one:%(N=2?two:%dN))%c'"':'"'%q
%>' f g
#### line formats take the conversions of printf
echo a >f
diff --line-format='%-3dn|%.3on|%z%L' f /dev/null
#### --tabsize sets the stops for -t and -y
printf 'a\tb\n' >f; echo c >g
diff -t --tabsize=3 f g
diff -y -W 30 --tabsize=4 f g
#### -S skips the earlier names of the top folders only
mkdir -p x/m y/m; touch x/a x/m/a x/z
diff -r -S m x y
#### -e takes a last line to be whole
printf 'a\nb\n' >f; printf 'x\nb' >g
diff -e f g
#### --binary keeps carriage returns
printf 'a\r\n' >x
printf 'a\n' >y
diff --binary x y | od -An -c
#### --speed-large-files finds scattered changes
seq 300 >x
sed '7d; 250s/$/!/' x >y
diff --speed-large-files x y; echo $?
