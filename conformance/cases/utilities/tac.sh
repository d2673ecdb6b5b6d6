#### lines
seq 3 >f; printf 'a\n\nb' >g; tac f g - <f; tac </dev/null; printf '\n' | tac
#### separators
printf 'a,b,c' | tac -s,; echo; printf 'a--b---c--' | tac -s --; echo; printf ',a,b' | tac -b -s,; echo; printf 'a\0b\0' | tac -s ''; seq 3 | tac -b
#### regular expressions
printf 'a1b22c' | tac -r -s '[0-9]+'; echo; printf abc | tac -r -s 'x\|[^x]'; echo; printf '# 1\na\n# 2\nb\n' | tac -b -r -s '^#'
#### a large file, by name and through a pipe
seq 60000 >f; seq 60000 -1 1 >r; [ "$(tac f)" = "$(<r)" ] && [ "$(cat f | tac)" = "$(<r)" ] && echo same; seq -s '<=>' 60000 >g; tac -s '<=>' g | tail -c 20; tac -s '<=>' g | tr -s '<=>' '\n' | uniq | wc; cat f g f >h; tac h | wc
#### errors
echo a >f; tac none f; echo $?; tac -r -s '' f; echo $?; tac -r -s '\(' f; echo $?
