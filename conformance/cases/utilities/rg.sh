#### names are shown unless the operand is one file
mkdir d
echo otter >d/a
echo otter >b
rg --sort=path otter
rg --sort=path otter .
rg otter d/
rg otter b
rg -j1 otter b d/a
rg -H otter b
rg -I otter d
#### piped input takes the place of the folder
echo otter >a
echo 'an otter' | rg otter
echo 'an otter' | rg -H otter -
rg -n otter <a
true | rg otter; echo $?
rg otter </dev/null
#### statuses
echo otter >a
rg seal; echo $?
rg otter a missing 2>/dev/null; echo $?
rg -q otter a missing 2>/dev/null; echo $?
rg --no-messages otter missing; echo $?
rg --files-without-match otter a; echo $?
rg --files-without-match seal a; echo $?
rg -g '*.none' otter 2>/dev/null; echo $?
rg -g '*.none' otter .; echo $?
rg --files -g '*.none'; echo $?
#### wrong options
echo otter >a
for option in --nonsense -Ax -tnosuch '-g{a' '-g[a' --color=pink --colors=match:fg:pink --sort=size --max-filesize=1X -Enosuch --type-add=x '--json -l' --path-separator=ab; do
  rg $option otter a 2>/dev/null
  echo "$option $?"
done
rg 2>/dev/null; echo $?
#### .gitignore counts only in a repository
echo '*.log' >.gitignore
touch a.log b
rg --files --sort=path
rg --files --no-require-git
mkdir .git
rg --files
rg --files --sort=path --no-ignore-vcs
#### the syntax of ignore rules
mkdir -p .git build src/build src/gen/deep doc/a/b cache
printf '%s\n' '# note' '' /build 'cache/' '*.o' '!keep.o' 'src/gen/*' '!src/gen/deep' 'doc/**/*.tmp' '\#x' 'space ' '*.{x,y}' 'q?' 'r[0-4]' >.gitignore
touch build/a src/build/a src/cache cache/a a.o src/keep.o src/gen/a src/gen/deep/a doc/a.tmp doc/a/b/c.tmp a.tmp '#x' space a.x a.y a.z q1 q12 r3 r5 A.O
rg --files --sort=path
rg --files --ignore-file-case-insensitive -g '!*/' --sort=path
#### an ignore file with CR LF
printf 'a\r\nd/\r\n' >.ignore
mkdir d
touch a b d/c
rg --files
#### a deeper rule and a stronger kind of file win
mkdir -p .git/info d/e
printf '*.a\n*.b\ne\n' >.gitignore
printf '!*.a\n!*.c\n!e\n' >d/.gitignore
printf '!*.b\n*.c\n*.d\n' >.ignore
echo '!*.d' >.rgignore
echo '*.e' >.git/info/exclude
touch {.,d}/f.{a,b,c,d,e} d/e/f
rg --files --sort=path
echo; rg --files --sort=path --no-ignore-dot
echo; rg --files --sort=path --no-ignore-exclude -g '!d'
echo; rg --files -u | wc -l
#### rules above the operand
mkdir -p .git d
echo '*.log' >.gitignore
echo /d/b >>.gitignore
touch d/{a.log,b,c}
cd d
rg --files
rg --files --sort=path --no-ignore-parent
#### a nested repository starts afresh
mkdir -p .git inner/.git
echo '*.log' >.gitignore
echo '*.tmp' >.ignore
touch a.log inner/a.log inner/a.tmp
rg --files
#### an operand is searched though it is ignored or hidden
mkdir -p .git vendor/lib .config
printf 'vendor\n*.log\n' >.gitignore
echo otter | tee vendor/lib/a a.log .config/a >.hidden
rg otter vendor
rg otter vendor/lib
rg -j1 otter a.log .hidden .config
rg -tjs -g '!*.log' otter a.log
#### the user's own ignore file, and named ones
mkdir -p home/.config/git work/.git
export HOME=$PWD/home
echo a >home/.config/git/ignore
echo b >home/other
echo c >named
cd work
touch a b c
rg --files --sort=path
rg --files --sort=path --ignore-file ../named --no-ignore-global
printf '[core]\n\texcludesFile = ~/other\n' >~/.gitconfig
rg --files --sort=path
#### a faulty rule is reported, and the rest hold
printf 'a[\nb\n' >.ignore
touch b c
rg --files
#### hidden files
mkdir .d
touch .a .b.js .d/c e
rg --files
rg --files --hidden --sort=path
rg --files -uu | wc -l
rg --files -. --no-hidden
rg --files -tjs
rg --files -g .a
echo '!.d' >.ignore
rg --files --sort=path
#### globs
mkdir -p src/lib test
touch a.js B.JS src/b.ts src/lib/c.js test/d.js
echo a.js >.ignore
for glob in '*.js' '*.{js,ts}' '!test' '!lib/' 'src/*' 'src/**' src '/*.js' '**/lib/*' '!**/lib/**' '{src,test}/*.?s'; do
  echo "$glob:" $(rg --files --sort=path -g "$glob")
done
echo $(rg --files --sort=path -g '*.js' -g '!test/**')
echo $(rg --files --sort=path --iglob '*.js')
echo $(rg --files --sort=path -g='*.ts' ./src)
rg --files -g 'src/*.ts' "$PWD" | sed "s|$PWD||"
#### types
touch a.c a.h a.py a.web Makefile notes
rg --files --sort=path -tc -tmake
rg --files --sort=path -Tc -Tpy
rg --files --sort=path --type-add 'web:*.{web,html}' --type-add 'both:include:web,py' -tboth
rg --files -Tall --sort=path
rg --type-clear py --type-add 'py:*.pyi' --type-list | rg '^(c|cpp|js|license|make|md|py|sh|ts|zsh):'
#### depth, size and order
mkdir -p d/e
echo 1 >a
seq 1000 >d/b
echo 1 >d/e/c
rg --files --max-depth 1
rg --files --max-depth 2 --sortr=path
rg --files --max-filesize 1K --sort=path
touch -d 2020-01-01 d/e/c
touch -d 2021-01-01 d/e/z
touch -d 2019-01-01 d/e/m
rg --files --sort=modified d/e
rg --files -0 --path-separator='\' --sortr=modified d/e | tr '\0' ' '
#### symbolic links
mkdir d
echo otter >d/a
ln -s d link
ln -s d/a file
rg otter
rg --sort=path -L otter
rg otter link
ln -s .. d/up
rg -L -c otter d/up/d 2>/dev/null >/dev/null; echo $?
rm d/up
ln -s nowhere broken
rg -L -l --sort=path otter 2>/dev/null; echo $?
#### the file that takes the output is left out
echo otter >a
echo otter >out
rg otter >>out
cat out
#### binary files
printf 'otter\0\notter\n' >bin
echo otter >text
rg otter
rg -c otter
rg otter bin
rg -c otter bin
rg -l otter bin
rg seal bin; echo $?
rg --binary --sort=path otter
rg -a otter bin | od -An -c
#### a NUL late in a file
mkdir d
{ echo otter; seq 50000; printf '\0otter\n'; } >d/late
rg otter d
#### encodings
printf '\xff\xfeo\0t\0\xe9\0\n\0' >wide
printf '\xef\xbb\xbfot\n' >marked
printf 'ot\xe9\n' >latin
rg '^oté$' wide
rg '^ot' marked
rg -E none -c '^ot' marked; echo $?
rg -E latin1 é latin
rg '(?-u)\xe9' latin
rg -c 'ot.' latin; echo $?
#### case
printf 'otter\nOtter\nÉTÉ\n' >a
rg -i été a
rg -S otter a
rg -S Otter a
rg -S '\Stter' a
rg -i -s otter a
rg '(?i)OTTER' a
#### words, lines and plain text
printf 'a.c\nabc\nabc d\néabc\n-x\n' >a
rg -F a.c a
rg -w abc a
rg -x 'abc|a' a
rg -e -x -e d a
rg -F -- '-x' a
rg -vc abc a
#### patterns from files
printf 'one\ntwo\n77\n177\n' >a
printf 'one\r\n^t\n' >patterns
rg -f patterns a
seq 10 99 | rg -x -f - a
seq 10 99 | rg -o -f - a
echo >patterns
rg -c -f patterns a
#### Rust's syntax
echo 'aab é 1٣ αβ [x] a-b' >a
for pattern in 'a++b' 'a{2}' '\w+' '\d+' '\p{Greek}+' '\pL\s\pN' '[[:alpha:]]+' '[a-z&&[^a]]' '[\w--[a-z\d]]' '[a[0-9]]+' '[]\[]' '[a-]+' '\u00e9|\x{3b1}' '(?x) a \- b # c' '(?U)a+' '[^[:^digit:]]' '[a-c~~b-x]'; do
  echo "$pattern:" $(rg -o "$pattern" a)
done
#### what that syntax refuses
echo otter >a
for pattern in '(' ')' '[a' 'a{' 'f(){' '*a' '(?=o)' '(?<!x)o' '(t)\1' '\K' 'a\nb' '[z-a]' '\p{Nonsense}' '\'; do
  rg -e "$pattern" a 2>/dev/null
  echo "$pattern $?"
done
#### Perl's syntax
echo 'price: 42, otter' >a
rg -oP '(?<=: )\d+' a
rg -oP 'price: \K\d' a
rg -o --engine auto '(t)\1' a
#### context
seq 12 >a
cp a b
rg -n -C1 '^(3|4|9)$' a
rg -j1 -A1 --context-separator='\t' '^7' a b
rg -B1 --no-context-separator '^[37]' a
rg -n -m1 -A2 '^[34]' a
rg -C3 -A1 '^5' a
rg -n --passthru --field-match-separator='>' --field-context-separator=' ' 1 a
#### context across blocks
seq 40000 >a
rg -n -B30000 -A5000 '^31000$' a | sed -n '1p;30001p;$p'
#### counts
printf 'aa\nb\na\n' >x
echo b >y
rg -c a
rg --count-matches a x
rg -co a x
rg -c --include-zero --sort=path a
rg -c -m1 a x
rg -l -0 a | od -An -c
#### places
printf 'x\né ab ab\n' >a
rg --column ab a
rg --vimgrep ab a
rg -bo ab a
rg -nb ab a
#### headings and colours
echo 'an otter' | tee a >b
rg --heading -n --sort=path otter
TERM=xterm rg -p otter --sort=path
TERM=xterm NO_COLOR=1 rg -p otter a
rg --color=always --colors=match:none --colors=match:bg:0,128,255 --colors=line:style:underline -n 't' a
#### replacements
echo 'key=value other=1' >a
rg '(\w+)=(?P<v>\w+)' -r '$v:${1}_$$ $1x$9.' a
rg -o '=(\w+)' -r '$1' a
rg --passthru x* -r - a
rg ' .*' -r '' a
#### long lines
printf '  short\na rather long line, rather\n' >a
rg -M10 r a
rg -M10 --column rather a
rg -M10 --max-columns-preview r a
rg -M10 --max-columns-preview --column rather a
rg --trim short a
#### matches that span lines
printf 'f(\n  a,\n  b)\nother\ng(c)\n' >a
rg -Un '\w\([^)]*\)' a
rg -Uo '\(\s+a' a
rg -Uc '\([^)]*\)' a
rg -U --multiline-dotall -n -A1 'f.*?b' a
rg -Uv '\([^)]*\)' a
rg -U --vimgrep ',\n' a
#### other line ends
printf 'a\r\nb\r\n' | rg -c 'a$'; echo $?
printf 'a\r\nb\r\n' | rg --crlf 'a$' | od -An -c
printf 'a\nb\0c\0' | rg --null-data b | od -An -c
printf 'no end' | rg end
#### JSON
printf 'one\nan "otter" é\n\xffotter\n' >a
rg --json -B1 otter a | sed -E 's/"elapsed(_total)?":\{[^}]*\},//g'
#### statistics
printf 'aa\nb\na\n' >x
echo b >y
rg --stats a | sed '/seconds/d'
#### compressed files and filters
echo otter | gzip >a.gz
echo retto >b.up
rg -z otter
rg --pre rev --pre-glob '*.up' otter b.up
echo nonsense >c.gz
rg -z otter c.gz 2>/dev/null; echo $?
#### a configuration file
printf '# note\n--ignore-case\n\n  --glob=!b\n' >.rgrc
echo Otter | tee a >b
export RIPGREP_CONFIG_PATH=.rgrc
rg otter
rg -s otter; echo $?
rg --no-config -c --sort=path Otter
#### a stream is searched as it comes
yes otter | rg -n otter | head -n 2
yes otter | rg -m1 otter
#### the later of -n and -N holds
echo otter >a
rg -n -N otter a
rg -N -n otter a
#### -V prints the version and searches nothing
echo otter >a
rg -V otter a >out; echo $?
grep -c otter out
[[ -s out && $(rg --version) == "$(<out)"* ]] && echo same
#### options for speed change no result
echo otter >a
rg --regex-size-limit 10M --dfa-size-limit 10M otter a
rg --mmap otter a
rg --mmap --no-mmap otter a
rg --line-buffered otter a
rg --line-buffered --no-line-buffered otter a
rg --block-buffered otter a
rg --block-buffered --no-block-buffered otter a
#### undoing the syntax of patterns
echo abc >a
rg -F a.c a; echo $?
rg -F --no-fixed-strings a.c a
rg --auto-hybrid-regex -o 'a(?=b)' a
rg --auto-hybrid-regex --no-auto-hybrid-regex 'a(?=b)' a 2>/dev/null; echo $?
rg -P --no-pcre2 'a(?=b)' a 2>/dev/null; echo $?
#### bytes or characters
echo é >a
rg --no-unicode -c '^..$' a
rg --no-unicode --unicode -c '^..$' a; echo $?
#### undoing the options for line ends
printf 'a\nb\r\n' >f
rg -U --no-multiline 'a\nb' f 2>/dev/null; echo $?
rg -U --multiline-dotall -q a.b f; echo $?
rg -U --multiline-dotall --no-multiline-dotall -q a.b f; echo $?
rg --crlf --no-crlf 'b$' f; echo $?
#### undoing the options for binary files
printf '\0\notter\n' >a
rg -a -l otter
rg -a --no-text -l otter; echo $?
rg --binary -l otter
rg --binary --no-binary -l otter; echo $?
#### undoing encodings, decompression and filters
printf 'caf\351\n' >a
rg -E latin1 café a
rg -E latin1 --no-encoding café a; echo $?
seq 1000 | gzip >b.gz
rg -z '^777$' b.gz
rg -z --no-search-zip '^777$' b.gz; echo $?
echo retto >c
rg --pre rev --no-pre otter c; echo $?
#### undoing -L
mkdir d e
touch d/a e/b
ln -s ../e d/link
rg --files --sort=path -L d
rg --files -L --no-follow d
#### one file system holds the whole of a plain tree
mkdir -p d/e
touch d/e/a
rg --files --one-file-system
rg --files --one-file-system --no-one-file-system
#### upper and lower case in globs and ignore files
touch a.TXT b
rg --files --glob-case-insensitive -g '*.txt'
rg --files --glob-case-insensitive --no-glob-case-insensitive -g '*.txt'; echo $?
echo '*.txt' >.ignore
rg --files --ignore-file-case-insensitive
rg --files --sort=path --ignore-file-case-insensitive --no-ignore-file-case-insensitive
#### each kind of ignore file is turned off and on again
mkdir -p .git/info .config/git d
touch d/{dot,exclude,given,global,kept,vcs}
echo dot >.ignore
echo exclude >.git/info/exclude
echo given >.rules
echo global >.config/git/ignore
echo vcs >.gitignore
list() { echo $(rg --files --sort=path --ignore-file ~/.rules "$@"); }
export HOME=$PWD
list --no-ignore-dot
list --no-ignore-dot --ignore-dot
list --no-ignore-exclude
list --no-ignore-exclude --ignore-exclude
list --no-ignore-files
list --no-ignore-files --ignore-files
list --no-ignore-global
list --no-ignore-global --ignore-global
list --no-ignore-vcs
list --no-ignore-vcs --ignore-vcs
cd d
list --no-ignore-parent
list --no-ignore-parent --ignore-parent
#### requiring a repository again
touch a b
echo a >.gitignore
rg --files --no-require-git
rg --files --sort=path --no-require-git --require-git
#### messages are turned off and on again
echo otter >a
rg --no-messages otter missing 2>&1 | wc -l
rg --no-messages --messages otter missing 2>&1 | wc -l
echo 'a{b' >.ignore
rg --no-ignore-messages otter 2>&1 >/dev/null | wc -l
rg --no-ignore-messages --ignore-messages otter 2>&1 >/dev/null | wc -l
#### --sort-files
touch c a b
rg --files --sort-files
rg --files --sort-files --no-sort-files | sort
#### undoing the forms of output
echo '  an otter' >a
rg -H --heading --no-heading otter a
rg --column --no-column -N otter a
rg -M 4 --max-columns-preview --no-max-columns-preview otter a
rg --trim --no-trim otter a
rg --json --no-json otter a
rg --stats --no-stats otter a
