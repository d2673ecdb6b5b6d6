#### operators
echo $((1+2*3)) $((-7/2)) $((-7%3)) $((2**3**2)) $((-2**2)) $((1<<4|3&2^1)) $((~5)) $((!0+!7)) $((1<2==1)) $((0||2&&3)) $((0?1:2?3:4)) $((1,2)) $[3*4] $(()) $((- -1)) $((1--1)) $((+ +2))
#### assignment operators
x=7; echo $((x+=3)) $((x-=1)) $((x*=2)) $((x/=4)) $((x%=3)) $((x<<=4)) $((x>>=1)) $((x|=3)) $((x&=6)) $((x^=7)) $((a=b=4)) $((x++)) $((++x)) $((x--)) $((--x)) $((x+++a)) $x
#### bases
echo $((010)) $((0x1F)) $((2#101)) $((36#Zz)) $((64#_@Z)) $((10#08)); n=09; echo $((10#$n + 1))
echo $((n))
echo $((2#2))
echo $((65#1))
echo $((1.5))
#### 64 bits wrap
echo $((2**63)) $((2**63-1)) $((2**64)) $((9223372036854775807+1)) $((-9223372036854775808/-1)) $((-9223372036854775808%-1)) $((3037000500*3037000500)) $((1<<63)) $((1<<64)) $((-1>>70)) $((2**53+1)) $((0xffffffffffffffff)) $((99999999999999999999)) $((2**40&2**40+5)) $((-2**40>>3)) $((~2**53))
#### variables are expressions
a='1+2' b=a c=' 4 ' e=; echo $((a*3)) $(($a*3)) $((b+c+e+u)) $(("1"+"$c")); op=+; echo $((1 $op 2)); m=-3; echo $((2-$m)) $(($m*$m)) $((m**2))
#### short circuits
x=0; echo $((0&&x++)) $((1||x++)) $((1?2:x++)) $((0&&1/0)) $x
#### errors abandon the line
echo $((1/0)); echo no
echo $((1+)); echo no
echo $((2**-1)); echo no
echo $((1=2))
x=x; echo $((x))
echo end $?
#### messages
exec 2>&1; n=0; echo $((5 / n + 1))
echo $((4 % $n))
echo $((1 +))
echo $((a b))
(( 08 ))
let 'x = (1'
#### statuses
((1)); echo $?; ((0)); echo $?; (( )); echo $?; ((1/0)); echo $?; let a=1 'b = a + 1'; echo $? $b; let a=0; echo $?; let 1/0; echo $?; readonly r=1; ((r++)); echo $? $r
#### array elements
a=(1 2 3); i=0; ((a[i++] += 10, a[-1]++, a[a[1]] *= 2)); echo ${a[@]} $i $((a)) $((a[7])); declare -A m; for k in 'a b' "it's" ']' '$(echo x)' '*'; do ((m[$k]++, m[$k] += 2)); echo "$k ${m[$k]} $((m[$k] * 2))"; done
#### the integer attribute
declare -i n=2+3 z; n+=n*2; z=abc; echo $n $z; declare -ai a=(1+1 2*3); a[1]+=1; a+=(n); echo ${a[@]}; read n <<<'6*7'; echo $n; declare +i n; n+=1; echo $n
#### substitutions inside
echo $(( $(echo 2) * `/bin/echo 3` + ${u:-4} + $((1+1)) )); a=(5 6); echo $((a[$(echo 1)])) ${a[$(/bin/echo 0)]}; x='a[$(echo 1)]'; echo $((x))
#### an empty subscript is no element
a=(3); z=; echo $((a[$z] + 1))
