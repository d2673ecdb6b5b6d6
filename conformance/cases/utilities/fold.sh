#### widths
printf 'abcdefgh\nabc\n\nabcd' >f; fold -w3 f; fold -4 f f; echo; seq -s '' 60 | fold; echo abc | fold -w1
#### at blanks
echo 'the quick brown fox  jumps overthelazydog x' >f; fold -s -w 10 f; fold -s4 f; printf 'a\tb c\td\n' | fold -sw9
#### tabs, backspaces and returns
printf 'a\tb\tc\nabc\b\bdefg\nabc\rdefgh\n' >f; fold -w4 f; fold -w9 f; fold -b -w4 f
#### a line with no end
yes abc | tr -d '\n' | fold -w 7 | head -n 2; seq -s ' ' 40000 | fold -s -w 33 | tail -n 2
#### errors
fold -w0 </dev/null; echo $?; fold -wx </dev/null; echo $?; fold none; echo $?
