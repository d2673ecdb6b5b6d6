#### literals
touch f1 f2; x='p q'; a=(one "$x" $x f* {1,2} # comment
  [9]=nine ten [2]+=! ''); declare -p a
#### sparse arrays
a[5]=a a[1000000000000]=b a[2]=c; a+=(d); echo ${!a[@]} ${a[@]} ${#a[@]} ${a[-1]}; unset 'a[-1]' 'a[5]'; a+=(e); declare -p a; a[2**62]=big; echo ${a[-1]} ${!a[*]}
#### element 0 is the variable
a=(x y); a=z; a+=w; echo $a ${a[@]}; s=v; echo ${s[0]} ${s[@]} ${#s[@]} ${!s[@]} "[${s[1]}]"; s[1]=w; declare -p s; t=1; t+=(2); declare -p t
#### bad subscripts
a=(1); echo "[${a[-5]}]"; a[-5]=x; echo no
declare -A m; m[]=1
k=; m[$k]=1
echo $?
#### copying and clearing
a=(1 '' 'b c'); b=("${a[@]}"); c=(${a[@]}); d=("${a[*]}"); echo ${#b[@]} ${#c[@]} ${#d[@]}; a=("${a[@]:1}" "${a[0]}"); declare -p a; a=(); declare -p a; unset 'b[@]'; declare -p b; declare -a e; declare -p e
#### associative arrays
declare -A m=([b]=2 ['a b']=1 [c]=); m[d]+=x; m+=([e]=5); k='$(x)]'; m[$k]=odd; declare -p m; echo "${!m[@]}" ${#m[@]}; unset 'm[a b]' "m[e]" 'm[$k]'; declare -p m; [[ -v m[c] ]] && [[ ! -v m[z] ]] && echo tested
#### associative order matches bash
declare -A m; for w in apple pear plum fig kiwi lime é 10 2; do m[$w]=1; done; echo ${!m[@]}; for i in {1..3000}; do m[k$i]=1; done; echo ${!m[@]} | md5sum
#### keys and values in turn
declare -A m=(a 1 'b c' 2 d); declare -p m
#### kinds do not convert
a=(1); declare -A a; echo $?; declare -A m; declare -a m; echo $?; declare +a a; echo $?; s=v; declare -A s; declare -p s
#### declare reads a list from text
x='a b'; declare -a a='(1 "2 3" $x)'; declare s='(1 2)'; declare -A m="([k]=v)"; declare -p a s m; eval "b=($x)"; eval c=( \"\$x\" ); declare -p b c
#### declarations read back
a=($'\n' "it's" '"$`\' é $'\xff' [7]=); declare -A m=([$'\t']=1 ['a"b']=2 ['*']=3 [@]=4); t=$(declare -p a m); echo "$t"; unset a m; eval "$t"; [ "$t" = "$(declare -p a m)" ] && echo same
#### local arrays
a=(g); f() { local a=("${a[@]}" l) b; local -A m=([k]=v); b+=(1); g; declare -p b; }; g() { a+=(inner); echo ${a[@]} ${m[k]}; }; f; echo ${a[@]} ${m[k]-gone}
#### a subshell's changes stay there
a=(1 2); declare -A m=([k]=v); (a[0]=x; m[k]=y; unset 'a[1]'; (a+=(z); echo ${a[@]} ${m[k]})); x=$(a=()); echo | a[1]=p; { sleep 0.1; echo ${a[@]} ${m[k]} ${n-none}; } & a[1]=new m[k]=new n=1; wait; echo ${a[@]}
#### a job outlives the subshell that started it
x=outer; (x=middle; { sleep 0.1; echo $x $y >f; } &); x=changed y=late; until [ -s f ]; do sleep 0.05; done; cat f
#### read-only arrays
readonly -a a=(1 2); (a[0]=3); (a+=(4)); (unset 'a[0]'); echo $? ${a[@]}
#### mapfile
printf 'a\nb c\n\nd' >f; mapfile <f; declare -p MAPFILE; mapfile -t -s 1 -n 2 x <f; declare -p x; readarray -t -O 5 x <<<z; declare -p x; mapfile -td, y < <(printf 1,2,); declare -p y; mapfile -t -C 'echo at' -c 2 z <f; { mapfile -n 1 w; cat; } <f
#### the length of an element that is not set
declare -A m=([k]=abc); a=(1 22); e=
(set -u; echo ${#m[k]} ${#m[z]} ${#a[7]} ${#a[-1]}); (set -u; echo ${#none[1]}); echo $?; echo ${#none[i++]} "[$i]"
(echo ${#m[$e]}; echo not reached); echo $?; (echo ${#a[-3]}; echo not reached); echo $?
#### under errexit a bad subscript ends the shell, even in a condition
declare -A m; a=(1 2); e=
for command in ': ${a[-5]}' ': ${m[$e]}' '((a[$e]))' 'b=([-5]=1)' 'm=([$e]=1)'; do (set -e; eval "if $command; then :; fi"; echo not reached); echo $?; done
