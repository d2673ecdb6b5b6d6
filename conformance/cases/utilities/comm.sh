#### columns
printf '%s\n' '' a b b d >1; printf 'b\nc\nd\ne' >2; for options in '' -1 -2 -3 -12 -23 -13 '-123 --total' '--output-delimiter=:: --total'; do comm $options 1 2; echo --; done; comm - 2 <1; comm -z <(printf 'a\0b\0') <(printf 'b\0')
#### input that is not sorted
printf '%s\n' b a >1; printf '%s\n' b c >2; for options in '1 1' '1 2' '2 1' '--check-order 1 1' '--nocheck-order 1 2'; do comm $options 2>/dev/null; echo $?; done
#### large files
comm -3 <(seq -w 1 30000) <(seq -w 2 30001)
#### errors
: >1; comm 1; echo $?; comm 1 1 1; echo $?; comm 1 none; echo $?
#### two output delimiters are refused, unless they are equal
echo a >f
comm --output-delimiter=: --output-delimiter=: f f
comm --output-delimiter=: --output-delimiter=, f f
