#### files and standard input in order
printf 'a\nb' >1; printf 'c\0\377\n' >2; echo in | cat 1 - 2 -; cat -u <1; cat /dev/null
#### numbering goes on across files
printf 'a\n\n\n\nb' >1; printf 'c\n\n' >2; cat -n 1 2; cat -b 1 2; cat -s 1 2 2; cat -sn 1; cat -nb 1; cat --squeeze-blank --number-nonblank <<<$'\n\n\nx'
#### showing what cannot be seen
printf 'a\tb\r\n\1\177\200\211\212é\377\rx\r' >f; for option in -E -T -v -A -e -t -nE; do cat $option f; echo; done; printf '\n' | cat -E f -
#### one bad operand does not stop the rest
echo a >f; cat none f . f 2>&1; echo $?; cat f >&-; echo $?; cat <&-; echo $?
#### a file is not added to itself
echo a >f; echo b >g; cat f g >>f; echo $?; cat f; cat <f >>f; echo $?; cat g f >f; echo $?; cat f; cat g >g; echo $?
#### data is passed on as it arrives
coproc cat -n; echo one >&${COPROC[1]}; read -r line <&${COPROC[0]}; echo "$line"; printf tw >&${COPROC[1]}; read -rN9 line <&${COPROC[0]}; echo "$line"
#### a closed pipe ends it
cat /dev/zero | head -c 3 | od -c; echo "${PIPESTATUS[@]}"
