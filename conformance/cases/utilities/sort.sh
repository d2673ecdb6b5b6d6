#### lines are in byte order
printf '%s\n' pear Apple '' ' fig' apple 10 9 _x é pear | sort; printf '%s\n' b a c | sort -r; sort </dev/null; echo $?
#### a last line gets its newline, in each file
printf 'c\na' >f; printf 'd\nb' >g; printf 'e' | sort f - g
#### NUL and other control bytes are data
printf 'a\0b\na\na\1\na\0\na\2\n\377\n' | sort | while IFS= read -rd '' part || [[ $part ]]; do printf '%q ' "$part"; done
#### -z
printf 'b\nx\0a\ny\0b\nx\0c' | sort -zu | while IFS= read -rd '' line; do printf '%q\n' "$line"; done
printf 'a\n2\0b\n1\0' | sort --zero-terminated -k2 | while IFS= read -rd '' line; do printf '%q\n' "$line"; done
#### -n
printf '%s\n' 10 9 -1 -10 ' 5' 0 -0 x '' 1.5 1.25 .5 -.5 007 +3 1e3 1,000 3. | sort -n; echo; printf '%s\n' 2 10 1 | sort -rn
#### -n is exact at any length
printf -v long '%0300d' 0
printf '%s\n' 9007199254740993 9007199254740992 "2$long" "1${long}0" -9007199254740992 -9007199254740993 0.10000000000000000002 0.10000000000000000001 | sort -ns | while read -r n; do echo "${n:0:22} ${#n}"; done
#### -g
printf '%s\n' 1e3 -inf 0x10 nan x 1e-3 +2 inf -1e400 1e400 0 15 17 | sort -g
#### -h
printf '%s\n' 1G 2K 1000 1.5K 2000K 1M -1K -2 0K 3k 1T x | sort -h; printf '%s\t%s\n' 4.0K a 12M b 512 c | sort -rh
#### -M
printf '%s\n' March ' feb' JAN dec other ma | sort -M
#### -V
printf '%s\n' v1.10 v1.2 v1.2~rc1 v1.2a v1.02 v1.2.1 a-1.0.tar.gz a-1.0.1.tar.gz a-1.0 .hidden .. . '' 1_0 1a | sort -V
#### -f, -d, -i and -b
printf '%s\n' b A a B _ | sort -f; printf '%s\n' a-c ab 'a d' '#z' | sort -d; printf 'a\1c\nab\n\2z\n' | sort -i; printf '%s\n' '  c' ' a' b | sort -b
#### --sort names a kind
for kind in numeric general-numeric human-numeric month version ver; do printf '%s\n' 1e2 3K 20 feb jan | sort --sort=$kind; echo; done; sort --sort=size </dev/null; echo $?
#### a key runs to the end of the line unless it has an end
printf '%s\n' 'x a 2' 'y a 1' 'w b 0' >f; sort -k2 f; echo; sort -k2,2 f; echo; sort --key=3n f; echo; sort -k9 f
#### blanks belong to the field after them
printf '%s\n' 'a   z' 'b  y' 'c x' $'d\tw' >f; sort -k2 f; echo; sort -k2b f; echo; sort -b -k2,2 f
#### keys with character positions
printf '%s\n' 'x 31/12/2020' 'y  01/02/2021' 'z 15/01/2021' >f; sort -k2.7b,2.10b -k2.4b,2.5b f; echo; sort -k1.3,1.5 f; echo; sort -r -k2.3,1.1 f
#### -t
printf '%s\n' root:0:x daemon:10: :5:y bin::z >f; sort -t: -k2,2n f; echo; sort -t : -k3 f; echo; printf '%s\n' 10.0.0.10 9.1.1.1 10.0.0.9 | sort -t. -n -k1,1 -k4,4; printf 'a\0002\nb\0001\n' | sort -t '\0' -k2 | { read -rn1 first; echo $first; }
#### only a key without modifiers takes the global ones
printf '%s\n' 'a 10' 'a 9' 'b 10' 'b 9' >f; sort -r -k2,2n f; echo; sort -n -k2,2 -k1,1r f; echo; sort -n -k2b,2 f; echo; sort -k2,2nr -k1 f
#### -s keeps the order of equal keys
printf '%s\n' 'b 1' 'c 0' 'a 1' >f; sort -k2,2 f; sort -s -k2,2 f; sort -sr -k2,2 f
#### -u keeps the first of equal keys
printf '%s\n' b a b a | sort -u; printf '%s\n' 'b 1' 'a 1' 'c 01' 'd 2' | sort -u -k2n; printf '%s\n' b B A a | sort -uf; printf '%s\n' x y | sort -un
#### many lines with long common prefixes
for ((i = 0; i < 600; i++)); do echo "/a/long/common/prefix/$((i * 37 % 101))/$((i % 3))"; done >f
sort f | { mapfile -t all; echo ${#all[@]} "${all[@]:0:4}" "${all[@]:300:3}" "${all[-1]}"; }; sort -u -t/ -k6,6nr f | { mapfile -t all; echo ${#all[@]} "${all[@]:0:3}"; }
#### -R keeps equal keys together
printf '%s\n' {1..30} {1..30} | sort -R >f; while read -r a && read -r b; do [[ $a == "$b" ]] || echo apart; done <f; sort -nC f; echo $?; sort -nu f | { mapfile all; echo ${#all[@]}; }
#### --random-source repeats a shuffle
echo 0123456789abcdefghij >seed; printf '%s\n' {1..30} >f; [[ $(sort -R --random-source=seed f) == "$(sort -R --random-source=seed f)" ]] && echo same; echo x >seed; sort -R --random-source=seed f; echo $?
#### -c and -C
printf '%s\n' a b b >f; sort -c f; echo $?; sort -cu f 2>&1; echo $?; printf '%s\n' 10 9 | sort -nc 2>&1; echo $?; sort -rC f; echo $?; sort --check=quiet -r f; echo $?; sort --check </dev/null; echo $?
#### -c's errors
: >f; sort -c f f; echo $?; sort -cC f; echo $?; sort -c -o g f; echo $?; sort -c none; echo $?
#### -m
printf '%s\n' a c e >f; printf '%s\n' b c d >g; sort -m f g; echo; sort -mu f - <g; echo; printf '%s\n' z y | sort -m f -; echo; printf '1 f\n' >f; printf '1 b\n' >g; sort -ms -k1,1 f g
#### -m with more inputs than one merge takes
for i in {1..9}; do printf '%s\n' "1 $((10 - i))" "$((i + 1)) x" >f$i; done; sort -ms -k1,1n --batch-size=2 -T . f?; echo *
#### -o may name an input
printf '%s\n' b a >f; sort -o f f; echo "$(<f)"; sort -r f --output=new; echo "$(<new)"; sort -m -T . -o f f f; echo "$(<f)"; sort -o f </dev/null; [[ -s f ]]; echo $? *; echo "$(sort -o /dev/stdout new)"
#### -o keeps links and the mode
printf '%s\n' c b a b >f; chmod 751 f; ln -s f soft; sort -o soft f; [[ -L soft && -x f ]] && echo "$(<f)"; ln f hard; sort -T . -ur -o hard f; echo "$(<f)" *
#### -o leaves the original whole after a failure
printf '%s\n' b a >f; sort -o f f none; echo $?; sort -o f f .; echo $?; sort -k0 -o f f; echo $?; echo "$(<f)" *; sort -o none/g f; echo $?; sort -o . f; echo $?
#### past its memory it uses temporary files, and removes them
for ((i = 0; i < 9000; i++)); do echo "$((i * 7919 % 1000)) line $i of a file that spans several blocks"; done >f
for options in '' -n '-s -k1,1n' '-u -k1,1' -r; do [[ $(sort $options f) == "$(sort $options -S 10K --batch-size=2 --parallel=1 -T . f)" ]] && echo same; done; echo *
sort -S 1 -T none f; echo $?; TMPDIR=none sort -S 1 f; echo $?; echo a | sort -S 50% -T none
#### --files0-from
echo b >'x y'; echo a >z; printf 'x y\0z\0' >list; sort --files0-from=list; printf z | sort --files0-from=-; sort --files0-from=list z; echo $?; printf 'z\0\0' | sort --files0-from=-; echo $?; sort --files0-from=/dev/null; echo $?
#### a file that cannot be read gives no result
echo a >f; sort f none 2>&1; echo $?; sort f . 2>&1; echo $?
#### wrong keys
for key in 0 1.0 x 1,x 1. 1,0 1x 1,2,3 1nM ''; do sort -k "$key" </dev/null 2>/dev/null; echo $?; done
#### wrong options
for options in -nh -dn '-t ab' '-t a -t b' '-S x' --batch-size=1 --parallel=0 '-o a -o b' -Q; do sort $options </dev/null; echo $?; done; sort -t '' </dev/null; echo $?
#### -o grows and shrinks a file that has two names
printf '%s\n' b a >f; ln f g; sort -T . -o f f f; cat g; echo; sort -T . -u -o f f; cat g; echo *
#### +POS counts fields from 0
printf 'a 2\nb 1\n' | sort +1
#### -POS ends an old key before that place
printf 'x b 1\ny a 2\nz b 0\n' | sort +1 -2 +2nr
printf 'ab\nba\nca\n' | sort -s +0.1 -0.2
#### the value of -o is not an old key
echo a | sort -o +1
cat ./+1
#### a compressor for temporary files changes no result
seq 3000 | sort -nr -S 16K --compress-program=gzip | sed -n '1p; 1500p; $p'
