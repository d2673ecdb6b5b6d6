#### defaults
e= s=v; for o in - :- + :+; do eval "echo \"$o [\${u${o}w}] [\${e${o}w}] [\${s${o}w}]\""; done; echo ${u=a} ${e:=b} $u $e ${s?} ${s:?}
#### a missing parameter ends the script
(: "${u?}") 2>&1; (e=; : "${e:?must be $HOME_UNSET set}") 2>&1; echo $?; : ${u:?}; echo no
#### the word is expanded only when it is needed
s=v; echo ${s:-$(echo no >f)} ${u:+$((n = 1))}; ls; echo "${n-unset}"
#### fields of a default word
show() { printf '<%s>' "$@"; echo " $#"; }; set -- 'a b' c; show ${u:-x y} ${u:-"x y"} "${u:-"$@"}" ${u:-"$@"} ${u:-} "${u:-}" ${u:-""} ${1+"$@"}
set --; show ${1+"$@"}; show "${1+"$@"}"; show "${u:-"$@"}"; show "${@:-}"; show "${@:+x}"; a=(); show "${a[@]+"${a[@]}"}"; show ${a[@]+"${a[@]}"}; show "${a[@]:-}"
#### lengths
x=héllo; set -- a bcd; a=(x yz); echo ${#x} ${#u} ${#} ${#@} ${#*} ${#2} ${#a} ${#a[1]} ${#a[@]} ${##} ${#?}; LC_ALL=C; echo ${#x}
#### trimming
p=/a/b.c/d.tar.gz; echo ${p#*/} ${p##*/} ${p%.*} ${p%%.*} ${p#x} ${p%} ${p##*} ${p#/?/} ${p%[a-z]?} ${p##*[./]} ${p%%/*/*} ${p%/*/*}; x=éàü; echo ${x#?} ${x%?} ${x#[é]} ${x%[!a]}
#### replacing
x=banana; echo ${x/a/o} ${x//a/o} ${x/#b/B} ${x/%a/A} ${x/#/>} ${x/%/<} ${x//a} ${x/a*n/-} ${x//[an]/} ${x//} ${x//?/.} ${x/x/y} ${x//*/all}; e=; echo "[${e/*/z}] [${u/*/z}] [${e//a/z}] [${e/#/z}]"
#### replacing slashes and ampersands
p=/a/b; r='[&]'; echo ${p////:} ${p//\//\\} ${p/a/$r} ${p/a/"$r"} ${p/a/\&} ${p//[ab]/&&}; b='\\&'; echo ${p/a/$b}; shopt -u patsub_replacement; echo ${p/a/$r} ${p/a/$b}
#### slices
x=abcdéf; i=1; echo ${x:2} ${x:2:2} ${x: -2} ${x:(-3):1} ${x:1:-1} ${x:i+1:i*2} "[${x:9}] [${x: -9}] [${x::0}]" ${x::2} ${x:i>0?1:2:1} ${x:$i:$i}
echo ${x:4:-3}; echo no
echo $?
#### slices of lists
set -- a b c d; a=([1]=p [5]=q [9]=r); echo ${@:2} / ${@:2:2} / ${@: -1} / ${@:0:2} / ${*:5} / ${a[@]:2} / ${a[@]: -5:1} / ${a[@]:0:2} / ${a[9]:0:1}; IFS=-; echo "${*:2}" "${a[*]:1}"
#### changing case
x='élan vital'; y=ABC; echo ${x^} ${x^^} ${y,} ${y,,} ${x^^[al]} ${y~} ${x~~} ${x@U} ${x@u} ${y@L}; a=(ab cd); echo ${a[@]^}
#### operators on every item
set -- a.c 'b c.c'; printf '<%s>' "${@%.c}" "${@/#/-I}" "${*^^}" ${@#?}; echo
#### indirection
v=val r=v a=(x 'y z') e='a[1]' all='a[@]' n=2; set -- p q; printf '<%s>' "${!r}" "${!r:1}" "${!e}" "${!all}" "${!n}" "${!#}" "${!r/a/o}"; r=u; echo "${!r:-d}" "${!r:=set}" $u
r='a b'; echo ${!r}
echo ${!nothing}
echo $?
#### names with a prefix
pre_b=1 pre_a=2; declare pre_c; pre_d=(); printf '<%s>' "${!pre_@}" "${!pre_*}" ${!nope*}; echo
#### transforms
x="it's"; n=$'a\nb'; e='a\tb'; declare -ir i=3; a=(p 'q r'); declare -A m=([k]='v w'); echo ${x@Q} ${n@Q} "${e@E}" ${i@a} "${i@A}" "${x@A}" "[${u@Q}]"; echo "${a[@]@Q}"; echo "${a[@]@A}"; echo "${a[@]@K}" "${m[@]@K}"; printf '<%s>' "${m[@]@k}" "${m[@]@A}" "${m@a}"; set -- 'a b'; echo "${@@A}"
#### prompt transform
mkdir -p d/e; cd d/e; v=1; p='\w \W \\ \101 $v $(echo c) \[x\]'; echo "${p@P}"
#### bad substitutions
echo ${a b}
echo ${}
echo ${x:}
echo ${#x:1}
if false; then echo ${%}; fi; echo fine
#### positional parameters past nine
set -- {a..l}; echo $10 ${10} ${12} ${13-none} $#; shift 10; echo "$*"; shift 3; echo $? $#
#### at and star
show() { printf '<%s>' "$@"; echo " $#"; }; set -- 'a b' '' c; show $@; show $*; show "$@"; show "$*"; show "x$@y"; show x$@y; IFS=:; show $@; show "$*"; x=$@ y=$*; show "$x" "$y"; IFS=; show $*; show "$*"; unset IFS; show "$*"
set --; show "$@"; show "$*"; show "$@$e"; show "$@"""; show "x$@"
#### nounset
set -u; a=(); echo "${a[@]}" "$@" "$*" ${u-} ${#a[@]}; for w in '$u' '$1' '${a[0]}' '${#u}' '${u%x}' '${u:1}' '$((u))' '$!' '${#u[@]}' '${u@Q}' '${u[@]}'; do (eval "echo $w") 2>&1; done
#### special parameters
true a b; echo $_; (exit 7); echo $?; echo $-; set -eu; echo $-; [ $$ = $(echo $$) ] && [ $$ != $(echo $BASHPID) ] && echo pids; echo $BASH_SUBSHELL $(echo $BASH_SUBSHELL) $( (echo $BASH_SUBSHELL) )
#### version variables
echo ${BASH_VERSION%.*} ${BASH_VERSINFO[@]:0:2}; ((BASH_VERSINFO[0] >= 4)) && echo new; BASH_VERSINFO=1
#### RANDOM follows its seed
RANDOM=42; echo $RANDOM $RANDOM $RANDOM; RANDOM=1; echo $((RANDOM % 100)); unset RANDOM; RANDOM=5; echo $RANDOM
#### clocks
SECONDS=100; echo $((SECONDS / 10)); [[ $EPOCHREALTIME =~ ^[0-9]{10}\.[0-9]{6}$ ]] && (( EPOCHSECONDS - $(date +%s) < 2 )) && echo ok
#### the call stack
cat >lib.sh <<'EOF'
inner() { echo "${FUNCNAME[*]} | ${BASH_SOURCE[*]} | ${BASH_LINENO[*]} | $LINENO"; caller; caller 0; caller 1; caller 5 || echo none; }
echo "top ${FUNCNAME[*]} | ${BASH_SOURCE[*]} | ${BASH_LINENO[*]}"
EOF
. ./lib.sh
outer() {
  inner
}
outer; echo "[${FUNCNAME[*]}] ${BASH_SOURCE[0]}"
#### LINENO
echo $LINENO \
  $LINENO
for i in $LINENO; do
  echo $i $((LINENO)) $(echo $LINENO) `echo $LINENO`
done
eval 'echo $LINENO
echo $LINENO'
[[ $LINENO = 8 ]] && echo eight
#### PIPESTATUS
true | false | (exit 3); echo ${PIPESTATUS[@]}; echo ${PIPESTATUS[@]}; false | true; x=1; echo ${PIPESTATUS[@]}; if false | true; then echo ${PIPESTATUS[@]}; fi; { false | true; }; echo ${PIPESTATUS[@]}
#### tilde [real system]
HOME=/h; cd /; cd /usr; x=~/a:~/b; echo ~ ~/a "~" \~ ~"/a" a~ ~+ ~- ~root ~nobody_here $x y=~/c --o=~/d ${u:-~} "${u:-~}"; export z=~:~; echo $z; HOME='/a b*'; printf '<%s>\n' ~
#### braces
echo {a,b}{1,2} a{,b} {a} {} {a,{b,c}d} {1..3} {3..1} {01..10..4} {-2..2..2} {a..e..2} {1..a} "{a,b}" \{a,b} {a\,b} {a,b\}c} {"a b",c} x{a,b}{ {{a,b} {a,b}} {1..2}{a..b}; v=V va=A; echo {$v,w}a ${v}{1,2} {$(echo p,q),r}; set +B; echo {a,b}
#### field splitting
show() { printf '<%s>' "$@"; echo " $#"; }; x=' a  b '; show $x; show p${x}q; show ""$x""; IFS=:; x=':a::b:'; show $x; show p${x}q; IFS=': '; x=' a : b :: c  '; show $x; IFS=; show $x; IFS=1; show $((212)) a1b; IFS=é; x=aébèc; show $x
#### carriage returns in IFS are white space
IFS=$'\r\n'; x=$'a\r\nb\r\n\r\nc\r'; printf '<%s>' $x
#### a faulty prompt is used as it is
p='a \" ${u'; echo "${p@P}" | wc -l; p='\"$((1+1))'; echo "${p@P}"
#### an empty pattern changes the case of every letter, unless it is quoted
s=ab e=; echo ${s^^""} ${s^^$e} ${s^^"$e"} "${s^^$e}"
