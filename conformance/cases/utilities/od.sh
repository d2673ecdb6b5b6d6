#### the short options
printf 'Hello, world\n\0\1\177\200\377\t\\ x' >f; od f; for option in -a -b -c -d -f -i -l -o -s -x; do od $option f; done; od </dev/null
#### types
printf 'Hello, world\n\0\1\177\200\377\t\\ x' >f; for type in {d,o,u,x}{1,2,4,8} dC uS xL x f4 fD x1z x4z; do od -t $type f; done; od -tx2 --endian=big f; printf '\0\0\300\77\0\0\200\377\1\0\0\0' | od -tfF
#### several types line up
printf 'abcdefghijklmnopqrs' >f; od -c -tx1 f; od -tx1z -td4 -to2 f; od -An -t cu8 f; od -w6 -tx2z -c f
#### offsets, widths and repeats
head -c 100 /dev/zero >f; echo end >g; od -Ad f g; od -Ax -v -w -tx4 f; od -An -w1 -tu1 g; od -j 98 -N 4 -c f g; od -j0x62 -N010 -c f g; od -j4 g; od -w3 -x g; { od -N1 -c; cat; } <g
#### errors
echo a >f; t() { od "$@"; echo $?; }; t -t q f; t -tx3 f; t -Az f; t -j9 f; t -Nx f; t none; t none f; t --endian=x f
#### a last operand may be an offset in octal
printf 0123456789 >f
od -c f 10
od -c +0x9 <f
#### -S shows the strings that end in NUL
printf 'abc\0de\0\1fghi\0jkl' | od -S3
#### --traditional shows a label beside each offset
printf 0123456789 >f
od --traditional -c f +2 +10
#### the old letters for four bytes
printf 'abcdefgh\377' >f
od -D f
od -X f
od -H f
#### --strings wants three characters unless it is told
printf 'ab\0abc\0\1abcde\0' >f
od --strings f
od --strings=4 f
