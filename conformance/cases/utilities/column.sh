#### tables
printf 'a b c\nlonger x\n\n  é  日本 z w \nq\n' >f; column -t f; column -t -o ' | ' f; column -t -L f; printf '\33[1ma\33[0m b\nccc \377' | column -t; column -t </dev/null
#### separators
printf 'a,,c\n,b;d\nx x,yy,\n' >f; column -t -s, f; column -t -s ',;' -o '|' f; column -t -s, -l2 f; printf 'a|b→c\\d\n' | column -t -s '|→\'; printf 'a b\tc\nd\te\n' | column -ts $'\t'; echo 'a b c  d' | column -t -l 2
#### names, alignment and choice of columns
printf 'a 1 x\nbbb 22\nc 333 yy\n' >f; column -t -N ONE,TWO f; column -t -N A,B,C -R B,3 f; column -t -N LONGER,B,C -d f; column -t -H 2 f; column -t -N A,B,C -O C,A f; column -t -N A,B -H - f
#### filling a width
seq 30 | column; seq 11 | column -c 40; seq 11 | column -x -c 40; seq 7 | COLUMNS=30 column; printf '%s\n' a 'eight ch' b 日本語日本 c | column -c 50; seq 1000 1002 | column -c 3
#### errors
column none; echo $?; column -c x </dev/null; echo $?; echo a | column -t -R X; echo $?; echo a | column -N A; echo $?
#### JSON
printf 'a,1,\nbb "q",22,é\\\nc\n' >f; column -J -s, -N A,b,c f; column -J -s, -n Rows -N a,b,c -H b -O c f; column -J f; echo $?; column -J -s, -N a f; echo $?; column -J -N a </dev/null
