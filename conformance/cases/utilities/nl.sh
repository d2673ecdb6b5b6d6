#### which lines get numbers
printf 'a\n\n\n\nbb\nc' >f; nl f f; nl -ba f; nl -bn f; nl -b 'pb\{2\}' f; nl -ba -l2 f
#### how they look
seq 2 >f; nl -nln f; nl -n rz -w3 -s ': ' f; nl -v -1 -i 5 -nrz f; nl -w1 -v 9 -s '' f; nl -v0 -i-1 f
#### sections
printf '%s\n' a '\:\:\:' head '\:\:' b c '\:' foot '@:@:' d >f; nl f; nl -ha -ft f; nl -p -fa f; nl -d @ f; nl -d '' f
#### errors
t() { nl "$@" <<<a; echo $?; }; t -bx; t -n x; t -w0; t -vx; t -b 'p\('; t none -
#### a number beyond 64 bits ends the output
printf 'a\nb\n' | nl -v 9223372036854775807
