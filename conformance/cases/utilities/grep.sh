#### selecting lines, and the status
printf 'apple\nBanana\ncherry pie\n\nlast' >f
grep an f; echo $?; grep zz f; echo $?; grep -v e f; grep -i BAN f; grep -i --no-ignore-case BAN f; grep -y b f; grep t <f; grep '' f; grep -c '^$' f
#### basic expressions
printf '%s\n' 'a+b' aab 'a|b' '*a' 'a^b$c' 'a{2}' abab '(a)' >f
for p in 'a+' 'a\+b' 'a|b' '^\*\|}$' '*a' '^*' '\(*a\)' 'a^b$c' 'a\{2\}' 'a{2}' '\(ab\)\1' '(a)' '^a\?b' 'a\{,1\}b$' '\{2' '\(^a\|c$\)'; do echo "$p:" $(set -f; grep -Gn -e "$p" f); done
#### extended expressions
set -f; printf '%s\n' 'a+b' aab 'a{1' 'a)' abab b >f
for p in 'a+b' 'a\+' '^(a|b)$' 'a{2}' 'a{1' 'a)' '(ab)\1' '(ab){2,}' '()b$' '|z' 'a**b' '(^|a)b$'; do echo "$p:" $(grep -En -e "$p" f); done; egrep -c 'a|b' f; grep -E '*b' f
#### brackets and classes
set -f; printf '%s\n' ']' - '\' a Z 5 ' ' _ é . >f
for p in '[]]' '[^]a-z]' '[a-]' '[\]' '[[:upper:][:digit:]]' '[[:punct:]]' '[[:alpha:]]' '[[.-.]]' '[[=a=]]' '\w' '\W' '\s' '^\S$'; do echo "$p:" $(grep -n -e "$p" f); done; grep -i '[[:lower:]]' f
#### word boundaries
echo 'the cat scatters cat_s, écat cat.' >f
for p in '\<cat' 'cat\>' '\bcat\b' '\Bcat\B' '\`the' ".\\'"; do echo $(grep -ob "$p" f); done
#### the longest match wins
echo abcd abcabc | grep -oE 'a|ab|abc'; echo xyz | grep -o -e x -e xy -e yz; echo aaab | grep -oE '(a|aa)(a|ab)?'; echo abc | grep -o 'x*'; echo $?; echo aaa | grep -o '^a'
#### fixed strings
printf '%s\n' 'a.c' abc '[x]' 'A.C' 'a\b' >f
grep -F a.c f; fgrep -i a.c f; grep -F $'[x\n\\' f; grep -Fx -e a -e abc f; grep -Fo -e a -e a.c f; grep -Fc '' f
#### whole words and whole lines
printf '%s\n' 'foobar foo' foo_ 'foo-bar' foo '' ' @x' 'a@x' >f
grep -nw foo f; grep -x foo f; grep -ow 'foo[a-z-]*' f; grep -nw '' f; grep -nx '' f; grep -w @x f; grep -xE 'foo|@x' f; grep -wx foo f; grep -ow 'fo*.b\?' f
#### patterns from options and files
printf '%s\n' one two three -x aa bb >f; printf 'one\nthree' >p; : >none
grep -f p f; grep -e two -f p -c f; grep -e -x f; grep -- -x f; echo two | grep -f - f; grep -f none f; echo $?; grep -vcf none f; grep -e '\(a\)\1' -e '\(b\)\1' f
#### long lists of patterns
printf 'id%d\n' {100..400..3} 1000 >p; printf 'x id%d y\n' {98..106} 1000 1001 >f; echo ID103 >>f; echo id106 >>f
grep -Fnf p f; grep -of p f; grep -cwf p f; grep -ixf p f; grep -vcFf p f; printf '^x id%d.y\n' {103..400} >p; grep -nf p f
#### Perl syntax
t='key=val; n=42, Name: "a b" "c" foo.bar ÉÉ'
for p in 'n=\K\d+' '(?<=key=)\w+' '\w+(?==)' '".*?"' '(?i)name' '\b(?!key)[a-z]{3}\b' '(?<![a-z])[a-z]=' '(?:\w\s)+\w' '(?<q>")\w\k<q>' '(o)\1' '\w++=' '(?>\w+)l' '\Q.b\E' '\x41|\p{Lu}{2}' '[\d,]+' '[^\W\d]+$' 'a|al' '(?x) n = \d # note' '\h..\z' '(?i:N)a' '(\w)\g-1' '[[:^alpha:]]{3}'; do echo "$t" | grep -oP "$p"; echo "=$?"; done
echo "$t" | grep -Pwo 'ba?r?'; echo ab | grep -Px 'a|ab'; printf 'a\nb\nc\n' | grep -Pzo '(?s)a.*b\n' | tr '\0' @; printf 'a\nb\n' | grep -Pzc '(?m)^b$'
#### counts, names and silence
echo a >1; printf 'a\na\nb\n' >2; echo b >3
grep -c a 1 2 3; grep -l a 1 2 3; grep -L a 1 2 3; echo $?; grep -L z 1; echo $?; grep -lc a 2; grep -Ll a 1 3; grep -q a 1; echo $?; grep -vl a 1 2; grep -h a 1 2; grep -H a 1; grep -hc a 1 2; grep -co a 2
#### prefixes
printf 'one\ntwo two\nthree\n' >f
grep -n t f; grep -b t f; grep -Hnbo two f; grep -H one <f; grep --label=in one - f <f; grep -THn t f; grep -ZH one f | tr '\0' @; grep -lZ one f f | tr '\0' @; grep -cZ t f f | tr '\0' @; grep -U one f
#### context
printf '%s\n' {1..12} >f
grep -A1 '^[27]' f; echo; grep -nB2 '^[259]' f; echo; grep -C1 -e 3 -e 6 f f; echo; grep -n1 5 f; grep -2 -A0 9 f; echo; grep -A0 '[458]' f; grep -A1 --group-separator=== '[37]' f; grep -A1 --no-group-separator '[37]' f; grep -vn -C1 '[1-46-9]' f; grep -oA1 '[37]' f; grep -cA3 3 f
#### context, numbers and offsets across blocks
printf '%s\n' {1..30000} >f
grep -nb -C2 -x -e 12773 -e 12775 -e 23697 f; grep -B15000 -x 29000 f | grep -c ''; grep -vn '[0-8]' f; grep -c 7 f
#### a limit on selected lines
printf '%s\n' a1 b a2 a3 c >f
grep -m2 a f; grep -m1 -nA2 a f; grep -cm2 a f; grep -vm1 a f; grep -m0 a f; echo $?; grep -m-1 -c a f; { grep -m2 a; read -r rest; echo "rest $rest"; } <f; yes | grep -m1 y; yes | grep -q y; echo $?
#### lines that end in NUL
printf 'a\nb\0c\0ab' | grep -z b | tr '\0' @; printf 'a\nb\0c\0' | grep -zn 'a.b' | tr '\0' @; printf 'a\0b\0' | grep -zvc a
#### binary files
printf 'a\0b\nab\n' >bin; printf 'a1\na\377\na2\n' >odd
grep a bin; echo $?; grep -c b bin; grep -a ab bin; grep -I a bin; echo $?; grep --binary-files=without-match -L a bin; grep --binary-files=text -c b bin; grep -l a bin; grep a odd; grep -o a odd; grep -c 'a.' odd; LC_ALL=C grep -c 'a.' odd
#### characters in UTF-8 and in C
echo 'Ärger été 日本' >f
grep -o 't.' f; grep -io 'äRG' f; grep -ob '[本é]' f; grep -oE '\w{2}$' f; LC_ALL=C grep -ic 'ärg' f; LC_ALL=C grep -cE '^.{2}rger' f; grep -ow 't' f; grep -o '[^a-z ]' f
#### colour
printf 'a b a\nc\n' >f
show() { printf '%q\n' "$("$@")"; }
show grep --color=always -Hnb -A1 a f; show grep --colour=always -o b f; show grep --color=always -v -B1 a f; show grep --color=auto a f; show grep --color a f; show grep --color=never a f; show grep --color=always -l a f
GREP_COLORS='mt=4:sl=1:cx=2:fn=:ne' show grep --color=always -HA1 b f; GREP_COLORS='sl=1:cx=2:rv' show grep --color=always -vB1 b f
#### recursion
mkdir -p d/e; echo x >d/a; echo x >d/e/b; echo x >top; ln -s ../top d/link
grep -r x d | sort; grep -R x d/ | sort; grep -r x top; grep -rl x | sort; grep -rc x . | sort; grep -rh x d; grep -r x d/link; grep -d recurse x d/e; grep -d skip x d top; grep -D skip -c x /dev/null top
#### folders that cannot be searched
mkdir d; echo x >d/a; ln -s . d/loop; grep x d; echo $?; grep -R x d; echo $?; ln -s none d/broken; grep -r x d; echo $?; grep -Rs x d; echo $?
#### choosing files by name
mkdir -p src/lib vendor; for f in a.c b.h src/c.c src/d.txt src/lib/e.c vendor/f.c; do echo x >$f; done; echo '*.c' >skip
list() { echo $(grep -l x "$@" | sort); }
list -r --include='*.c'; list -r --include='*.'{c,h} --exclude-dir=vendor .; list -r --exclude='*.c'; list -r --exclude-from=skip; list -r --exclude-dir={lib,vendor/}; list -r --include='*.c' --exclude='[ac]*'; list -r --exclude='*.c' --include='a*'; list --exclude='c.c' src/c.c a.c; list -r --exclude-dir=src src vendor
#### lines flow before the input ends
{ echo a1; until [ -e seen ]; do sleep 0.01; done; echo a2; } | grep --line-buffered a | { read -r l; echo "$l"; : >seen; read -r l; echo "$l"; }
#### files that cannot be read
echo a >f; grep a none f; echo $?; grep -q a none f; echo $?; grep -q z none f; echo $?; grep -f none f; echo $?; grep a f >>f; echo $?
#### no messages
grep -s a none; echo $?; printf 'a\0' | grep a >/dev/null; echo $?
#### bad patterns and options
for p in '\(' '\)' '[' '[a' '[b-a]' '[[:x:]]' '[:alpha:]' 'a\{1' 'a\{2,1\}' '\1' '\(a\1\)' 'a\' 'a\{99999\}'; do echo a | grep "$p"; echo -n "$? "; done
for p in '(' ')' '*' '[a' '(?<=a+)' '\1' '[z-a]' '\y'; do echo a | grep -P "$p"; echo -n "$? "; done
for o in '' '-E (' '-EF a' '-Ax a' '-mx a' '--binary-files=x a' '-Dx a' '-P -ea -eb' '--nope a'; do grep $o </dev/null; echo -n "$? "; done
#### patterns that would make backtracking run for ever
printf -v a 'a%.0s' {1..5000}
echo "$a" | grep -cE '^(a|aa)*(a*)*b'; echo "$a" | grep -cE '(a+)+[^a]'; echo "${a}b" | grep -oE '(a|a)*b' | grep -c .; echo "$a" | grep -c '.*.*.*.*.*[^a]'
#### quantifiers with nothing to repeat
for p in '(?i)a' 'x|*b' '^+a' '{1}a' '[(]*a' '\(*a'; do echo abc | grep -E "$p" 2>&1; done
#### runs of lines come out as single lines do
printf '%s\n' {1..30000} $'\377' end >f
[[ $(grep -av 77 f) == "$(grep -anv 77 f | cut -d: -f2)" ]] && echo same; grep -v '[0-9]' f; grep -v -m3 2 f; grep -A1 --no-group-separator -x 5 f
#### the version
grep -V | grep -q 'GNU grep'; echo $?
#### -X chooses the syntax by name
echo b | grep -X egrep 'a|b'
#### -u only brings a warning
echo a | grep -ub a
#### an alternative cannot refer to the group of another
echo aa | grep -E '((a)|b)\2'
echo ab | grep -E '(a)|b\1'
#### -r goes through a tree deeper than the longest path [posix host]
name=$(printf %0200d 0) half=$name/$name/$name/$name/$name/$name/$name/$name/$name/$name/$name/$name
mkdir -p "$half" "top/$half"; echo hit >"$half/f"; mv "$name" "top/$half"
grep -rh hit top
rm -r top
