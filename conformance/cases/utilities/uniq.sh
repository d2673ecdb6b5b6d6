#### groups
printf '%s\n' a a b c c c '' '' a >f; for options in '' -c -d -u -D -dc -uc -du -Du; do uniq $options f; echo --; done; printf 'a\na' | uniq; uniq -c </dev/null
#### spacing between groups
printf '%s\n' a a b c c >f; for option in --all-repeated{,=prepend,=sep} --group{,=prepend,=append,=both}; do uniq $option f; echo --; done
#### what is compared
printf '%s\n' '1 ab' '2 ab' '3  ab' '4  AB' '4  Ac' é É >f; for options in -f1 -1 '-f1 -s2' +3 -w1 '-i -s1' -w0 -f9 '-D -f1'; do uniq $options f; echo --; done; printf 'a\0a\0b\n\0' | uniq -z -c
#### files, and groups that lie across reads
printf 'a\na\n' >in; uniq in out; cat out; uniq - - <in; yes line | head -n 50000 | uniq -c
#### errors
t() { uniq "$@" </dev/null; echo $?; }; t none; t - no/out; t a b c; t -f x; t -cD; t --group -d; t --group=x
#### long runs, and lines that start like the one before
{ yes ab | head -n 100000; printf 'abab\nab\n\n\n\na\na\nab'; } >f; uniq -c f; uniq -u f; uniq -c -w1 f; uniq -D f | wc -l
