#### echo
echo -n a; echo -e 'b\tc\0101\x41\101\q' 'd\ce' f; echo -E 'g\n' -n; echo -- -x; echo -nx; echo -ne; echo - ; shopt -s xpg_echo; echo 'h\ti'
#### printf strings
printf '%s|%5s|%-5s|%.2s|%*s|%-*.*s|%c|%%\n' a b c def 3 e 4 1 fg hi; printf '%s=%s\n' a 1 b; printf 'none\n' x; printf '%b|%5b\n' 'a\tb\0101\101' '\n'; printf '%b%s' 'x\cy' z; printf '\101\x41\u00e9\q\n'; printf -- '-%s\n' x; printf '%5s|\n' é
#### printf integers
printf '%d %i %5d|%-5d|%05d %+d % d %.3d %x %X %#x %o %#o %u\n' 1 -2 3 4 -5 6 7 8 255 255 255 8 8 -1; printf '%d ' 0x10 010 "'a" '"é' '' ' 5' 9223372036854775807; echo; printf '%d\n' 1x abc 08 1.5 99999999999999999999; echo $?
#### printf floats
printf '%f %.2f %.0f %.0f %8.3f|%-8.1f|%08.2f %+.1f %e %.2E %g %g %g %G %#g %.20f\n' 1.5 2.675 0.5 1.5 3.14159 2.25 -1.5 2 12345.678 0.00012 100000 1000000 0.0001 1e-5 1 0.1; printf '%f %5.1F %a %.1a %.0f %g\n' inf nan 1 0.3 1e22 0x1p4; printf '%f\n' 1x; echo $?
#### printf quoting
printf '%q ' '' a 'a b' "it's" '$x*' '~a' '#a' a,b $'\n' é 'a=b:c/d.e-f+g@h%'; printf '%.2Q|%6q\n' 'a b' 'a b'
#### printf -v and times
printf -v x '%03d' 7; printf -v 'a[2]' %s y; echo $x ${a[2]}; printf '%(%F %T %a %b %j %U %V %e %y %I%p %z %Z)T\n' 1700000000; TZ=Asia/Kolkata printf '%(%H:%M %z %Z)T\n' 0; TZ=America/New_York printf '%(%H %Z)T\n' 1690000000; TZ=XYZ-3 printf '%10(%H %Z)T|\n' 0
#### printf errors
exec 2>&1; printf; echo $?; printf 'a%'; echo $?; printf '%y'; echo $?; printf '%d\n' z
#### read splits
r() { IFS=$1 read -r a b c <<<"$2"; echo "[$a][$b][$c]"; }; r ' ' '  p  q  r  s  '; r : 'p::q:r:'; r : 'p:q:r:'; r ': ' ' p : q :: r '; r '' ' p q '; r , p; read <<<'  raw  '; echo "[$REPLY]"; IFS=, read -ra arr <<<',p,,q,'; declare -p arr
#### read and backslashes
printf 'a\\ b c\\\nd \\\\e\n' >f; read x y <f; echo "[$x][$y]"; read -r x y <f; echo "[$x][$y]"
#### read counts and delimiters
printf 'héllo\nworld;rest' | { read -n 2 a; read -n 9 b; read -N 3 c; read -d ';' d; read e; echo "$? $a $b $c $d $e"; }; printf 'a\0b\n' | { read -d '' x; read y; echo $x $y; }; read -N 4 z <<<$'a b\nc'; echo "[$z]"; read -n 0 z </dev/null; echo $?; read -d '' all <<<$'1\n2'; echo $? "$all"
#### read with a time limit
{ printf part; sleep 0.6; } | { read -t 0.3 x; echo $? $x; }; read -t 0 <<<a; echo $?; sleep 0.2 | read -t 0; echo $?; read -t x; echo $?; read -u 9; echo $?; read -p no -s v <<<quiet; echo $v
#### getopts
p() { local OPTIND o; while getopts "$1" o "${@:2}"; do echo -n "$o(${OPTARG-})$OPTIND "; done; echo "end $OPTIND"; }; p ab:c -ac -bval -b x -- -a; p ab: -x -b 2>&1; p :ab: -x -b; p a op -a; p a - -a; set -- -q; OPTERR=0 getopts a o; echo $o
#### cd
mkdir -p a/b c; ln -s a/b l; h=$PWD; s() { echo "${PWD#$h} ${OLDPWD#$h}"; }; cd l; s; pwd -P | sed "s|$h||"; cd ..; s; cd -P l; s; cd - >/dev/null; s; CDPATH=$h/a; cd b | sed "s|$h||"; unset CDPATH; cd c; s; cd; s; cd ''; echo $?; cd none 2>&1; cd a c 2>&1; : >f; cd f 2>&1; cd none/.. 2>&1; unset HOME; cd 2>&1
#### the directory stack
mkdir a b c; pushd a; pushd ../b; pushd -n ../c; dirs -v; pushd; pushd +1; dirs +1; dirs -0; echo ~1 | sed "s|$HOME||"; popd +1; popd; dirs -p; echo ${#DIRSTACK[@]}; dirs -c; popd 2>&1; pushd none 2>&1; pushd 2>&1
#### eval
eval 'a=1;' 'echo $a'; false; eval; echo $?; false; eval 'echo $?'; eval 'if'; echo $?; f() { eval 'return 3'; echo no; }; f; echo $?; eval 'echo $((1/0)); echo no'; echo on $?
#### source
echo 'echo "$# $1"; v=set; return 4; echo no' >s; set -- outer; . ./s; echo $? $v; source s a b; echo $1; mkdir bin; echo 'echo path' >bin/s; PATH=bin:$PATH . s; . ./none; echo $?; : >e; false; . ./e; echo $?; echo 'set -- new' >t; . ./t x; echo $1; . .; echo $?; return; echo $?
#### type and command [real system]
shopt -s expand_aliases; alias al='ls -l'; f() { :; }; PATH=/usr/bin; type al if cd env; type -t al if f cd env none; type -p cd env; type -P echo; type -a echo; type none; echo $?; command -v al if f cd env ./none; command -V cd; command -v none; echo $?; echo() { builtin echo "wrapped $*"; }; echo a; command echo b; builtin none; PATH= command -p env true
#### enable
enable -n echo; type -t echo; enable -n; enable echo; type -t echo; enable none; echo $?; enable -s | head -3
#### exit statuses
(exit 256); echo $?; (exit -1); echo $?; (exit x); echo $?; (false; exit); echo $?; f() { return x; }; f; echo $?
#### help names the usage
help -s pwd; help none; echo $?; cd --help >/dev/null; echo $?; cd -z 2>/dev/null; echo $?
#### times
times | sed 's/[0-9]/N/g'
#### compgen
touch a.txt b.txt; mkdir ad; fn_a() { :; }; var_a=1; compgen -G '*.txt' | sort; compgen -G 'z*'; echo $?; compgen -W 'one two "t w" $var_a' -- t; compgen -A function fn; compgen -v var_; compgen -d a; compgen -f a | sort; compgen -P '<' -S '>' -X 'b*' -W 'a b'; compgen -k th; compgen -b ech
#### complete and compopt
complete -o nospace -W 'a b' -F fn -d -A signal x; complete -p x; compopt +o nospace -o default x; complete; complete -D -F dflt; complete -p -D; complete -r x; complete -p x; echo $?
#### the same text for eval follows each change of the dialect
run() { eval 'say "$LINENO"; case b in @(a|b)) echo hit;; esac'; }; say() { echo "function $1"; }
shopt -s extglob; run; run; run; shopt -s expand_aliases; alias say='echo alias'; run; unalias say; shopt -u extglob; run; run; run; echo $?
#### read splits at white space alike with and without a backslash in the line
for IFS in ' ' $' \t\n' $'\t' ''; do for line in '' '  ' 'x' $' x \t y  z ' $'\tx\t\ty z\t' 'x y'; do for text in "$line" "${line/x/\\x}"; do
  read a b <<<"$text"; read -a all <<<"$text"; read one <<<"$text"; printf '[%s]' "$a" "$b" "$one" "${all[@]}"; done; echo; done; done
