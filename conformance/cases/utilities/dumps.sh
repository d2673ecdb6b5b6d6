#### xxd prints in each of its layouts
printf 'Hello,\0\1\377 binary world, and more' >f
for options in '' -u -b -e '-g 1' -g0 '-c 5' '-cols 8 -g 3' '-s 3 -l 4' '-s -5' '-o 0x100' -d -p '-ps -c 4' '-p -c0' -i '-i -C -u' '-i -n x -c 4' '-l 0'; do
  echo "$options:"; xxd $options f
done
xxd -i <f; xxd missing; echo $?
#### xxd -a shortens runs of zeros
for size in 16 32 48 64 70 80; do
  echo $size; head -c $size /dev/zero | xxd -a
  { head -c $size /dev/zero; echo x; } | xxd -a
done
#### xxd -r turns dumps back, and patches a file
printf 'cafe 12\0\377 and the rest of it' >f
xxd f | xxd -r | cmp - f; xxd -p f | xxd -r -p | cmp - f; xxd -g1 -c 7 f | xxd -r -c 7 | cmp - f
echo '0x41 0x42,4 3' | xxd -r -p; echo
echo '00000002: 5858' | xxd -r - f; cat f; echo
echo '4: 41' | xxd -r | od -An -c
#### hexdump has its usual formats
printf 'Hello,\0\1\377 binary\tworld\n' >f
for options in '' -C -b -c -d -o -x '-C -s 3 -n 5' '-bc' '-C -s 0x10'; do hexdump $options f; done
hexdump -C f f; hexdump -C /dev/null; hexdump missing; echo $?
#### hexdump marks repeated lines
head -c 70 /dev/zero | hexdump -C; head -c 48 /dev/zero | hexdump; head -c 33 /dev/zero | hexdump -v
#### hexdump -e takes formats
printf 'Hello,\0\1\377 world' >f
hexdump -v -e '/1 "%02x"' f; echo
hexdump -e '4/1 "%02X " "\n"' f
hexdump -n 8 -e '2/4 "%08x" 1 "\n"' f
hexdump -v -e '"%_ad: " 2/2 "%6d " " | "' -e '4/1 "%_p" "\n"' f
hexdump -v -e '1/1 "%_u,"' -e '"end %_Ao\n"' f
hexdump -n 4 -e '"%u\n"' f; hexdump -n 5 -e '1/5 "%s\n"' f; hexdump -n 8 -e '1/8 "%x\n"' f
hexdump -e '1/3 "%d"' f; echo $?; hexdump -e 'nonsense' f; echo $?
#### strings finds runs of text
printf 'abc\0long\tenough\1\nsecond one\n\351t\351 ici\0w\0i\0d\0e\0r\0\0last' >f
for options in '' '-n 3' -8 '-t x' '-o -f' '-e l' '-e b' '-e S' -w '-s ,'; do echo "$options:"; strings $options f; done
strings missing; echo $?
#### strings keeps a run whole across reads
{ head -c 65534 /dev/zero; printf 'across\0'; head -c 200000 /dev/zero | tr '\0' x; printf '\0ab'; } >f
strings -t d f | awk '{ print $1, length($2) }'
#### base32 encodes and decodes
for text in '' f fo foo foob fooba foobar; do printf "$text" | base32; printf "$text" | base32 | base32 -d; echo; done
seq 40 | base32; seq 9 | base32 -w 10; seq 9 | base32 -w0; echo
seq 30000 | base32 | base32 -d | cksum
echo 'MZ-XW6===' | base32 -di; echo; echo 'MZXW6' | base32 -d >/dev/null; echo $?; echo 'mzxw6===' | base32 -d; echo $?
#### cksum prints a CRC or a named checksum
seq 1000 >a; : >empty
cksum a empty; cksum <a; cksum -a sha256 a | tee sums; cksum -a md5 --untagged a; cksum -a sha1 empty >>sums; cksum -c sums
cksum missing; echo $?
#### shasum prints and checks
echo data >a
for bits in 1 224 256 384 512 512224 512256; do shasum -a $bits a; done
shasum -b a; shasum --tag -a 256 a; shasum <a
{ shasum a; shasum -a 256 a; shasum -a 512 --tag a; } >sums; shasum -c sums
echo changed >a; shasum -c sums; echo $?; shasum -s -c sums; echo $?; shasum -a 3 a; echo $?
#### hexdump reads formats from a file
echo '2/1 "%02x" "\n"' >format; printf abcd | hexdump -f format
#### strings -a looks at a whole file
printf '\0text\0' | strings -a
#### cksum checks lists as the other checksum commands do
echo 1 >a; echo 2 >b; cksum -a sha1 --tag a b >list; rm b; cksum -z a | tr '\0' '\n'
cksum -c --ignore-missing --quiet list; echo $?
cksum -c --status list; echo $?
echo junk >>list; cksum -c --ignore-missing --strict list; echo $?
#### shasum checks lists as the other checksum commands do
echo 1 >a; echo 2 >b; shasum -t a b >list; rm b
shasum -c --ignore-missing --quiet list; echo $?
echo junk >>list; shasum -c --ignore-missing --warn --strict list; echo $?
