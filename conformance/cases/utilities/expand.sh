#### tabs to spaces
printf '\ta\tbc\t\td\n \t x\ty\nab\b\tc\nend\t' >f; for options in '' -t4 -3 '-t 2,5' '-t 2 -t 7' '-t 3,/4' '-t 3,+4' -i; do expand $options f; echo '|'; done; printf a | expand - f
#### spaces to tabs
printf '%s\n' '          a       b c' '1234567 x1234567  y' $'  \t a \tb' '   ' ' x' >f; for options in '' -a -t4 -4 '-t 2,8' '-t 1' '-t 4 --first-only' '-a -3'; do unexpand $options f; done
#### errors
t() { "$@" </dev/null; echo $?; }; t expand -t0; t expand -t 3,2; t unexpand -t x; t expand -t /2,4; t expand none
#### a tab stop beyond 64 bits is refused
echo | unexpand -t 99999999999999999999
