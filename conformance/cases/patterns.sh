#### globs
touch a b ab .h 'c d' B é; mkdir d; touch d/x; echo *; echo ? ??; echo .*; echo [ab] [!a] [[:upper:]] [a-b]?; echo */ */* ./a* d/../a?; echo no* "*" \* a["b"] [; x='a*'; echo $x "$x"; set -f; echo *
#### glob options
touch a A.TXT .h; (shopt -s nullglob; echo x no* y); (shopt -s dotglob; echo *); (shopt -s nocaseglob; echo *.txt); (shopt -u globskipdots; echo .*); (GLOBIGNORE='a:*.x'; echo *); shopt -s failglob; echo no*; echo same
echo $?
#### globstar
mkdir -p a/b/c .h; touch f a/g a/b/c/f .h/f; ln -s a l; echo **; shopt -s globstar; echo **; echo **/; echo **/f; echo a/**; echo a/**/; echo a/**/f; echo **/b/**; echo a/**/**/f; echo */**
#### links in globs
mkdir d; touch d/f; ln -s d l; ln -s none dead; echo *; echo */; echo */f; echo dea?; echo d//*
#### extglob on files
shopt -s extglob
touch a.c b.h ab.c c.txt .x.c; echo !(*.c); echo *.@(c|h); echo ?(a)b.*; echo +([ab]).c; echo *(a|b).!(c); echo @(.x|a).c; echo @(no|ne)
#### extglob in expansions
shopt -s extglob
x='  a  b  '; echo "[${x##+( )}] [${x%%*( )}] [${x//+( )/_}]"; n=00120; echo ${n##*(0)} ${n/@(1|12)/-} ${n#?(0)} ${n//!(0)/x}; case foo.tar in !(*.gz|*.zip)) echo plain;; esac
#### brackets
t() { case $1 in $2) printf y;; *) printf n;; esac; }; t ] '[]]'; t a '[!]]'; t - '[a-]'; t b '[c-a]'; t '[' '['; t '[a' '[a'; t ^ '[a^]'; t a '[^a]'; t '\' '[\\]'; t é '[[:alpha:]]'; t 5 '[[:digit:]x]'; t a '[[:nope:]]'; t - '[a\-z]'; t b '[a\-z]'; t a '[[=a=]]'; t _ '[[:word:]]'; t '$' '[[:punct:]]'; echo
#### many stars are quick
s=$(printf 'a%.0s' {1..28}); [[ $s == *a*a*a*a*a*b ]]; echo $?; [[ $s =~ ^(a*)*b$ ]]; echo $?; echo ${s##*a*a*b} | wc -c
#### nocasematch
shopt -s nocasematch; [[ ABC == a*c && É == é && XY =~ ^x[a-z]$ ]] && echo yes; case Q in q) echo q;; esac; x=AbA; echo ${x//a/-} ${x#a}
#### double brackets
x='a b' e=; [[ $x == a* && $x != "a*" && -z $e && ! $e && ( a < b || x ) ]]; echo $?; [[ b > a &&
  1+1 -eq 2 ]]; echo $?; [[ 010 -eq 8 ]]; echo $?; [[ abc == @(a|b)* ]]; echo $?; [[ '' ]]; echo $?; [[ -n -n ]]; echo $?; [[ a -eq 1/0 ]]; echo $?; [[ ! ! a ]]; echo $?
#### regular expressions
m() { [[ $1 =~ $2 ]]; echo "$? ${BASH_REMATCH[*]@Q}"; }; m ab12 '([a-z]+)([0-9]*)(x)?'; m abcd 'ab|abcd|abc'; m aaa 'a{2}'; m 'a.b' '^a\.b$'; m é '^.$'; m ab '(a|ab)(c|bcd)?'; m 'x y' '\w\s\w'; m abab '(ab)\1'; m a '('; m '' '^$'; m $'a\nb' 'a.b'; m 'a]' '[]a]+'; m '\' '[\d]'; m 1.2.3 '^([0-9]+\.){2}([0-9]+)$'; m foo '\<foo\>'; m ab 'a?(ab)?'
#### quoting in regular expressions
[[ a.c =~ "a.c" && ! abc =~ "a.c" && abc =~ a.c && ! abc =~ a\.c ]] && echo dots; [[ 'a b' =~ ^(a b|c)$ ]] && echo group; [[ '\' =~ ["."] ]]; echo $?; [[ 'x(1)' =~ \(([0-9])\) ]] && echo ${BASH_REMATCH[1]}; v='+'; [[ a+ =~ ^a"$v"$ ]] && echo plus; [[ a =~ a|b ]] && echo bar; [[ '[x]' =~ ^\[(.*)\]$ ]] && echo ${BASH_REMATCH[1]}; [[ '"' =~ [\"\'] ]] && echo quote
#### test by argument count
t() { test "$@" 2>&1; printf '%s ' $?; }; t; t ''; t -n; t ! ''; t -z ''; t a = a; t ! = !; t '(' a ')'; t ! a = b; t a -a ''; t '' -o a; t '(' -n a ')'; t a = a -a ! b = c -o x; t ' 1 ' -eq 1; t -1 -lt +1; t a '<' b; echo; t a b; t a b c; t 1 -eq x; t a = b c d; t 99999999999999999999 -gt 1; [ a 2>&1
#### file tests
echo x >f; : >e; mkdir d; ln -s f l; ln -s no dead; ln f h; mkfifo p; chmod 4755 f; chmod +t d; touch -d 2000-01-01 e
for op in e f d s L p x u g k c; do printf '%s:' $op; for n in f e d l dead p /dev/null no ''; do [ -$op "$n" ] && printf 1 || printf 0; done; echo; done; [ -O f -a ! -O no -a f -nt e -a e -ot f -a f -ef h -a l -ef f -a f -nt no -a ! no -nt f ] && echo compared; [ -t 0 ]; echo $?; echo | [ -p /dev/stdin ]; echo $?
#### tests of variables and options
e= a=(x); declare d; set -- p; for n in e u d a 'a[0]' 'a[1]' 'a[@]' 1 2; do [[ -v $n ]] && printf 1 || printf 0; done; [ -o errexit ]; echo " $?"
#### GLOBIGNORE and slashes
mkdir d; touch d/a d/b .h; GLOBIGNORE='*a'; echo d/*; GLOBIGNORE='*/a'; echo d/*; GLOBIGNORE='d*'; echo d/* *; GLOBIGNORE=; echo *; unset GLOBIGNORE; echo *
#### classes keep their case where a glob ignores case
shopt -s nocasematch nocaseglob; touch a B
for p in '[[:upper:]]' '[[:lower:]]' '[A-C]' '[![:upper:]]' '[É[:upper:]]'; do for c in a A é Ü; do [[ $c == $p ]]; echo -n $?; done; echo; done
[[ a =~ [[:upper:]] ]]; echo $? [[:upper:]]
#### a pattern that is matched again and again sees each change of its folder [real system]
mkdir d other
touch d/a other/z
look() { for i in 1 2 3; do found=(d/*); done; echo "${found[@]}"; }
settle() { sleep 0.1; look >/dev/null; }
settle; : >d/b; look
settle; /bin/mv d/a d/c; look
settle; rm d/b; touch -d 2001-01-01 d; look
settle; mv d gone; mv other d; look
settle; rm -r d; ln -s gone d; look
settle; rm d; look
#### case with a star at the end of a plain word
shopt -s extglob
for word in '' a ab 'a*' 'a\' 'a\b' '[a' '[ab' 'é' 'éa' '@(' 'A'; do
  printf '%s:' "$word"
  case $word in a*) printf ' 1' ;;& a\*) printf ' 2' ;;& "a*") printf ' 3' ;;& a\\*) printf ' 4' ;;& 'a\'*) printf ' 5' ;;&
    [a*) printf ' 6' ;;& é*) printf ' 7' ;;& ""*) printf ' 8' ;;& '@('*) printf ' 9' ;;& a**) printf ' 10' ;;& *) echo ;; esac
done
shopt -s nocasematch
case AB in a*) echo same ;; esac
