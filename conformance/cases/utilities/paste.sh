#### side by side
seq 3 >a; printf 'x\ny' >b; : >e; paste a b; paste b e a; paste -d, a b; paste -d ',;' a a a a; paste -d '\n' a b; paste -d '' a b; paste -d '\0\\' a b a; paste e e
#### standard input in turn
seq 5 | paste - -; seq 2 >a; seq 3 | paste -d: - a -; seq 2 | paste; seq 60000 | paste - - - | tail -n 1
#### one line for each file
seq 4 >a; : >e; paste -s a e a; paste -sd+ a; paste -s -d ',\n' a; printf 'a\0b' | paste -z -s; seq 50000 | paste -sd, | wc
#### errors
seq 2 >a; paste a none; echo $?; paste -s none a; echo $?; paste -d 'a\' a; echo $?
