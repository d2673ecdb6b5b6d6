#### the first difference
printf 'ab\ncd\n' >a; printf 'ab\ncé\n' >b; cmp a a; echo $?; cmp a b; echo $?; cmp -b a b; cmp -s a b; echo $?; cmp a <b; cmp - a <a
#### every difference
printf 'abcdef\0' >a; printf 'aXcdE\177\377' >b; cmp -l a b; cmp -lb a b; echo $?
#### one file is shorter
printf 'a\nb' >a; printf 'a\nbc' >b; : >e; cmp a b 2>&1; cmp a e 2>&1; cmp -l b a 2>&1; echo $?
#### skipping and limiting
printf xxabc >a; printf yabd >b; cmp -i 2:1 a b; cmp -n 2 a b 2 1; echo $?; cmp -i 9 a b; echo $?; cmp <(seq 50000) <(seq 50000 | sed 40000s/4/5/)
#### errors
: >a; mkdir d; cmp a none; echo $?; cmp -s a none; echo $?; cmp a d; echo $?; cmp; echo $?; cmp -ls a a; echo $?; cmp -n x a a; echo $?
#### long options
printf xabc >a; printf yabd >b; cmp --verbose --print-bytes a b; cmp --ignore-initial=1 --bytes=2 a b; echo $?; cmp --quiet a b; echo $?; cmp --silent a a; echo $?
