#### substitution and its flags
echo 'a a A a' >f
sed s/a/x/ f; sed s/a/x/g f; sed s/a/x/2 f; sed s/a/x/2g f; sed 's/a/x/Ig' f; sed 's/a/x/3i' f; sed -n 's/a/x/p;s/z/y/p' f; sed 's/a/x/ g ; s/A/y/ # note' f; sed -n 's/A/B/w out' f; echo "$(<out)"
#### replacements
echo 'john smith' >f
sed 's/\(.*\) \(.*\)/\2, \1/' f; sed -E 's/(j)|(s)/[\1|\2]/g' f; sed -r 's/\w+/<&\&\0>/' f; sed 's/ /\n\t\\/' f; sed 's/ /\
/' f; sed 's/ /\x26\d065\o102\cI\q/' f
#### changing case
echo 'hello big WORLD éte' >f
sed 's/.*/\U&/' f; sed 's/\w\+/\L\u&/g' f; sed -E 's/(\w+) (\w+)/\U\1\E-\2/' f; sed 's/WORLD/\l&/' f; sed -E 's/(x?)(big)/\u\1\2/' f; sed 's/big/\Uab\lCD\Lef/' f; sed 's/\b./\u&/g' f
#### empty matches
echo baaac | sed 's/a*/x/g'; echo abc | sed 's/x*/-/g'; echo abc | sed 's/b*/X/2'; echo aaa | sed 's/^a/x/g'; echo 'a b' | sed 's/\b/|/g;s/$/!/g'; echo | sed 's/^$/empty/'; echo ab | sed -E 's/b|$/x/g'
#### groups follow the longest match
echo abcd | sed -E 's/(a|ab)(c|bcd)(d*)/[\1,\2,\3]/'; echo abab | sed -E 's/((a)|b)*/[\1,\2]/'; echo xyz | sed -E 's/x|xy/-/'; echo aaa | sed -E 's/(a*)(a*)/[\1,\2]/'; echo 'is is it' | sed 's/\b\(\w\+\) \1\b/\1/'; echo 1234567 | sed -E ':a;s/([0-9])([0-9]{3})\b/\1,\2/;ta'
#### delimiters
echo '/a/b|c,d' >f
sed 's|/a|X|' f; sed 's/\/a/\//' f; sed 's/[/]/_/g' f; sed 's|b\|c|X|' f; sed 's,\,,\,\,,' f; sed -n '\%/b%p' f; sed 's&a&\&&' f; sed 's/[^/]*$//' f; sed 's/[]|[]/X/' f
#### escapes in expressions
printf 'a\tb\r\nc\n' >f
sed 's/\t/T/;s/\r$//' f; sed 'N;s/[\t\r\n]/_/g' f; sed 's/\x61/A/;s/\o142/B/;s/\d099/C/;s/\cM//' f; echo 'a\n' | sed 's/\\n/N/'
#### line addresses
printf '%s\n' {1..10} >f
for a in 3 '$' 2,4 4,2 8,'$' 0~3 2~4 2~0 3,+2 3,+0 5,~4 '2,8!' '2 , 3 ' 2,0~3 20; do echo "$a:" $(sed -n "${a}p" f); done
#### addresses that match
printf '%s\n' a B c a d b e >f
for a in /a/ /b/I /a/,/b/ /a/,/a/ 1,/a/ 0,/a/ /c/,2 /a/,+1 '/d/,$' '/a/,/b/I!' '/a\|e/'; do echo "$a:" $(sed -n "$a=" f); done; sed -n '/a/s//X/p' f; sed -n '/a/,/d/{//!p}' f
#### ranges whose ends are skipped
printf '%s\n' {1..8} >f
echo $(sed -n '2d;2,4p' f); echo $(sed -n '4d;2,4p' f); echo $(sed -n 'n;1,3p' f); echo $(sed -n '3,4d;2,+1p' f); echo $(sed -n '2,3d;2,3p' f)
#### blocks, comments and labels
printf '%s\n' a b c >f
sed -n '2,3{/c/!{p;p};=}' f; sed -n -e '/b/{' -e p -e '}' f; sed '#n
2p # two' f; sed '/b/bx;s/$/!/;:x' f; sed '/b/{b};s/^/-/' f; sed 's/a/A/;t;s/$/?/' f; sed 's/a/A/;Tend;s/$/!/;: end' f; sed ';;v;v 4.2' f; sed '' f
#### adding text
printf '%s\n' a b >f
sed '1a one' f; sed '2i\  two' f; sed '1a\
  x\
y\tz' f; sed -e '$a\' -e 'end' f; sed '1{a x;y}
}' f; sed '1a  \\back' f; sed -n '1{a A
i I
n;p}' f
#### changing lines
printf '%s\n' a b c d >f
sed '2c X' f; sed '2,3c X' f; sed '2,3!c X' f; sed '2,3{c X
}' f; sed '/c/,/z/c X' f; sed -n '$c\X' f
#### the hold space
printf '%s\n' a b c >f
sed -n '1!G;h;$p' f; sed G f; sed -n 'H;${x;s/\n/,/g;p}' f; sed '1h;2g;3x' f; sed '2z' f
#### more than one line
printf '%s\n' a a b c c >f
sed 'N;s/\n/+/' f; sed '$!N;/^\(.*\)\n\1$/!P;D' f; sed ':a;N;$!ba;s/\n/ /g' f; sed 'n;d' f; sed -n 'n;p' f; sed -n 'N;N;s/^/>/Mg;s/a$/A/M2;s/\`/[/Mg;s/A.>/no/M;p' f; sed -n 'N;/^c$/Mp' f; POSIXLY_CORRECT=1 sed N f
#### transliteration
echo 'abc/é\' | sed 'y/abé/éBe/;y/\/\\/|\n/'; echo 'a b' | sed 'y/ /\t/'
#### showing lines
printf 'a\tb\\\001é\n' | sed -n l; printf '%080d\n' 1 >f; sed -n l f; sed -n 'l 30' f; sed -n -l 50 l f; sed -n 'l 0' f; sed -n 'F;=' f - <f
#### quitting
printf '%s\n' a b c >f
sed 2q f; sed 2Q f; sed '/b/q5' f; echo $?; sed -n '/z/Q3' f; echo $?; sed -e 'a x' -e q f; sed -e 'a x' -e Q f; yes | sed 2q; { sed 1q; read -r l; echo "then $l"; } <f; printf '1\n2\n' | { sed -u 1q; read -r l; echo "then $l"; }
#### a last line without a newline
for s in p G x 'a x' 'i x' 'c x' '$a\' 'h;G' = q 'r none' N P 'W /dev/stdout'; do printf a | sed "$s"; echo '|'; done; printf a >1; printf b >2; sed p 1 2; echo '|'
#### reading files
printf '%s\n' a b c >f; printf '%s\n' 1 2 >n
sed '2r n' f; sed 'R n' f; sed '0r n' f; sed 'r none' f; echo in | sed '1r /dev/stdin' f; sed -e '/b/{r n' -e 'd}' f; sed -s '1R n' f f
#### writing files
printf '%s\n' a b c >f
sed -n -e '/a/w out' -e '/c/w out' -e '/z/w empty' f; echo "$(<out)|$(<empty)"; sed -n '$!N;W first' f; echo "$(<first)"; sed '2w /dev/stdout' f; sed -n 'w /dev/stderr' f 2>&1
#### running commands
echo 'echo hi' | sed e; echo a | sed 'e echo before'; echo 2 | sed 's/.*/echo $((& * 3))/e'; echo x | sed -n 's/x/echo y/pe'; echo x | sed -n 's/x/echo y/ep'
#### several files
printf '%s\n' a b >1; printf '%s\n' c d >2; : >empty
sed -n '$p;1p' 1 2 empty; sed -s -n '$p;1F' 1 empty 2; sed -n '/b/,/c/p' 1 2; sed -sn '/b/,/z/p' 1 2; sed -s 'N;N;s/\n/+/g' 1 2; sed -s 'x' 1 2; sed -b -n '$=' 1 none 2; echo $?
#### scripts in files
printf '#n\n/a/ {\n  s/a/b/\n  p\n}\n' >s; echo a | sed -f s; echo a | sed -f s -e 's/b/c/p'; echo a >f; echo 's/a/z/' | sed --file=- f; sed --quiet --expression=p f
#### lines that end in NUL
printf 'a\nb\0c\0' | sed -z 's/^/>/;s/\n/,/;$!G;=' | tr '\0' @; printf 'a\nb\n' | sed -z 's/\n/,/g;s/,$/\n/'
#### editing in place
printf '%s\n' a b >1; printf '%s\n' c d >2; chmod 751 1
sed -i '1d;$a end' 1 2; cat 1 2; stat -c %a 1; sed -i.bak s/b/B/ 1; cat 1 1.bak; sed --in-place='old_*' -n 1p 2; cat 2 old_2; sed -i 1q 1 old_2; cat 1 old_2; sed -i 'w /dev/stdout' 2; echo *
#### editing in place through a link
echo a >f; ln -s f l; ln -s f m
sed -i --follow-symlinks s/a/b/ l; [ -L l ] && cat f; sed -i s/b/c/ m; [ -L m ] || cat f m
#### editing in place keeps the original when it fails
printf '%s\n' a b >f; mkdir d
sed -i 's/a/x/;2r d' f; echo $?; sed -i'none/*' d f; echo $?; sed -i 's/a/x' f; echo $?; sed -i '2s//x/' f; echo $?; cat f; sed -i p d; echo $?; sed -i p; echo $?; sed -i 1d none f; echo $?; cat f; echo *
#### the POSIX language and the sandbox
echo 'aa+' | sed --posix 's/a\+/\Ux/'; echo a | sed --posix N; for s in z 'a x' 1~2p s/a/b/I; do echo a | sed --posix "$s"; echo -n "$? "; done
for s in 'w x' 'r x' e s/a/b/e s/a/b/; do echo a | sed --sandbox "$s"; echo -n "$? "; done
#### bad scripts
for s in k 's/a/b' 's/a/b/x' 's/a/b/gg' s/a/b/pep 's/a/b/0' 's/a/\1/' 's/\(/x/' 's/[a/x/' 's/[:alpha:]//' y/ab/c/ '{p' 'p}' px bnone : 1 1,p 0p 0,2p +1p 1,2q '1!!p' a /a //p r 'w no/x' 'v 9' 1:a; do echo a | sed "$s"; echo "$s $?"; done
for s in 's/(/x/' 's/)/x/' 's/*/x/' 's/a{/x/'; do echo a | sed -E "$s"; echo "$s $?"; done; sed; echo $?; sed -f none; echo $?; sed p .; echo $?
#### the places of errors
sed -e p -e 's/a/b' 2>&1; sed 'p;k' 2>&1; printf 'p\n\nk\n' >s; sed -f s 2>&1; sed p none 2>&1
#### input of many blocks
printf '%s\n' {1..30000} >f
sed -n '$p;12773,12775p' f; sed 'N;N;s/\n/ /g' f | sed -n '$=;4258p'; sed ':a;N;$!ba;s/\n//g;s/^\(.\{5\}\).*\(.\{7\}\)$/\1 \2/' f; sed -i '/7/d' f; sed -n '$=' f
#### an endless script can be stopped
echo a | timeout 0.2 sed ':a;ba'; echo $?; echo a | sed ':a;p;ba' | sed 2q
#### repeats that are out of place
for s in 's/\{b\}/x/' 's/a**/x/' 's/a\{1\}\{2\}/x/' 's/a*\?/x/' 's/*/x/' 's/\(*\)/x/'; do echo 'a*{b}' | sed "$s"; echo "$s $?"; done
#### carriage returns in a script
for s in $'s/a/x/\r\n' $'s/a/x/\r' $'p\r\n' $'\r\np'; do echo a | sed "$s"; echo $?; done
#### bytes that are no characters
echo aéb | sed 's/[\x80-\xff]//g'; echo aéb | sed 's/\xc3/X/' | od -c; printf 'a\377b\n' | sed 's/.*/X/' | od -c; printf '\357\273\277a\n' | sed '1s/^\xEF\xBB\xBF//'
#### a script file may end an s command in CRLF
printf 's/a/b/g\r\n' >script
echo aa | sed -f script
#### a script file that starts with #n is quiet, whatever follows
printf '#note\np\n' >script
echo a | sed -f script
#### #n means nothing in a piped script
echo a >f
printf '#n\np\n' | sed -f - f
#### a script file's last text may end in an empty line
printf 'a\\\nx\\\n' >script
echo a | sed -f script
#### an s command cannot go on in the next -e
echo a | sed -e 's/a/b\' -e 'c/' 2>&1
#### --follow-symlinks keeps a relative path relative
mkdir d; echo a >f; ln -s ../f d/link
sed -n --follow-symlinks F d/link
#### POSIXLY_CORRECT leaves escapes in brackets alone
printf '\tt\n' | POSIXLY_CORRECT=1 sed 's/[\t]/X/'
#### --posix allows one address for =
echo a | sed --posix 1,2= 2>&1
#### COLS sets the width of l, and -l overrides it
echo abcdef | COLS=5 sed -n l
echo abcdef | COLS=5 sed -n -l 3 l
#### e ends its output even where the command had no line end
printf 'echo a' | sed e
#### the look for the last line passes over a folder
echo a >f; mkdir d
sed -n '$p' f d
#### y drops the backslash of an unknown escape
echo 'ab\' | sed 'y/\b\\/x./'
