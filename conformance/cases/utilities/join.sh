#### pairs, and lines with no partner
printf '%s\n' 'a 1' ' b  2 x' 'b 3 ' 'd 4' >1; printf '%s\n' 'b p' $'b\tq' c 'd r' 'e s' >2; for options in '' -a1 '-a 1 -a 2' -v1 '-v1 -v2'; do join $options 1 2; echo --; done; join - 2 <1
#### keys and separators
printf '%s\n' 1,a,x 2,B, 3,c >1; printf '%s\n' a,p b,q >2; join -t, -1 2 -2 1 -i 1 2; join -t, -j 2 1 1; join -t, -j1 2 2; join -t '' 2 2; join -j 9 2 2; printf 'a 1\0' >z; join -z z z; join -t '\0' z z
#### the fields to print
printf '%s\n' 'a 1 x' 'b 2' >1; printf '%s\n' 'b p' 'c q r' >2; for format in 0,2.2,1.3 '1.1 2.1' auto; do join -a1 -a2 -e - -o "$format" 1 2; done; join -o 1.2 -o 2.2 1 2; join -o 1.2 2.2 1 2; join -a1 -o 0,2.2 1 2
#### headings
printf '%s\n' 'name x' 'a 1' >1; printf '%s\n' 'who y' 'a 2' >2; join --header --check-order 1 2; join --header /dev/null 2
#### input that is not sorted
printf '%s\n' a c b d >1; printf '%s\n' b d >2; for options in '1 1' '1 2' '--check-order 1 1' '--nocheck-order 1 2'; do join $options 2>/dev/null; echo $?; done
#### errors
: >1; t() { join "$@"; echo $?; }; t 1; t 1 none; t - -; t -j0 1 1; t -a3 1 1; t -o 3.1 1 1; t -t ab 1 1; t -1 1 -j 2 1 1
#### -j1 and -j2 may take their field from the next argument
echo x k >f; echo k y >g
join -j1 2 -j2 1 f g
#### two fillers are refused
echo a >f
join -e x -e y f f
