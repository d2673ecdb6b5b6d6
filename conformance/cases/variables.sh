#### dynamic scope
x=g; f() { local x=f; g; echo $x; }; g() { echo $x; x=g2; local x; echo "[${x-unset}]"; }; f; echo $x
#### unset and locals
x=g; f() { local x=l; unset x; echo "${x-unset}"; x=again; }; f; echo $x; drop() { unset x; }; h() { local x=l; drop; echo $x; }; h
#### declare in a function
f() { declare a=1; declare -g b=2; local c=3; declare -g c=4; export d=5; readonly e=6; echo $c; local; }; f; echo "${a-no} $b $c $d $e"; local z; echo $?
#### assignments before a command
x=0; f() { echo $x; x=2; printenv x; }; x=1 f; x=3 y=$x printenv y; x=4 eval 'echo $x'; x=5 echo $x; x+=6 printenv x; x=7 :; echo $x; x=8 export x; echo $x; IFS=: read a b <<<p:q; echo $a; printf %q "$IFS"
#### an assignment before a call becomes the local
v=g; f() { local v; echo $v; drop; echo $v; }; drop() { unset v; }; v=t f; g() { f; }; v=t g
#### exporting
export a=1 b; b=2 c=3; export -n a; printenv a b c; f() { local b=l; printenv b; local -x n=new; printenv n; }; f; printenv b n; set -a; d=4; read e <<<5; for g in 6; do :; done; printenv d e g; export -p | grep ' [bd]='
#### an assignment has the status of its substitution
x=$(exit 3); echo $?; x=$(exit 3) y=1; echo $?; f() { local v=$(exit 4); echo $?; }; f; $(exit 5); echo $?; false; x=1; echo $?; x=$(false) y=$?; echo $y
#### declaration arguments are not split
v='a  b *'; export e=$v; declare d=$v; f() { local l=$v; echo "$l"; }; f; echo "$e|$d"; n=name; declare "$n=1" ${n}2=2; echo $name $name2
#### read-only
exec 2>&1; readonly r=1; r=2; echo no
r=3 echo runs; unset r; declare r=4; f() { local r; }; f; for r in a; do :; done; read r <<<x; printf -v r y; export r=5; declare +r r; echo $r
#### case attributes
declare -u u=abc; declare -l l=ABC; u+=d; declare -l u; u+=E; declare -al a=(X Y); declare -p u l a
#### listing
declare -irx i=1; declare n; e=; s='a b' t=$'\t' q="'"; declare -p i n e s t; set | grep -E '^[estq]='; readonly -p | grep ' i='; declare -p none; echo $?; declare -i | grep ' i='
#### bad names
exec 2>&1; declare 1a=x; export a-b; readonly ''; unset -v 'a b'; read 1 <<<x; printf -v a.b x; for 1 in a; do :; done; echo $?
#### name references
v=1; declare -n r=v; r=2; r+=3; echo $v $r ${!r}; declare -p r; unset r; echo ${v-gone}; r=(a b); echo ${v[1]} ${#r[@]} ${!r[@]}; unset -n r; echo ${r-none} ${v[0]}; declare -n e='v[1]'; e=z; echo ${v[@]} $e; [[ -R e ]] && echo ref
#### name references as results
fill() { local -n out=$1; out[key]=value; out+=([k2]=v2); }; bump() { local -n n=$1; ((n++)); }; outer() { local -A m; local c=1; fill m; bump c; echo ${m[key]} ${m[k2]} $c; }; outer
#### a loop over name references
a=1 b=2; declare -n r; for r in a b; do r=x$r; done; echo $a $b
#### faulty name references
declare -n s=s; echo $?; declare -n b='1 2'; echo $?; declare -n p=q q=p; echo "[$p]"; x=5; f() { local -n x=x; echo $x; }; f 2>/dev/null
#### local options
f() { local -; set -f -u; echo $-; }; f; echo $-
#### inheriting locals
x=g; declare -i n=1; f() { local -I x n; n+=1; echo $x $n; }; f; shopt -s localvar_inherit; g() { local x; echo $x; }; g
#### exported functions
f() { echo "f $1"; cat <<EOF
doc $1
EOF
}; export -f f; bash -c 'f child'; /usr/bin/bash -c 'f real'; printenv 'BASH_FUNC_f%%'; export -nf f; bash -c 'f' 2>/dev/null; echo $?; export -f none
#### text after an exported function does not run
env 'BASH_FUNC_f%%=() { :; }; echo hacked' 'x=() { :; }; echo hacked' bash -c 'type -t f x; echo end' 2>/dev/null
#### odd environment names pass through
env 'a.b=1' bash -c 'printenv a.b'
#### printing functions
f() {
  local a=(1  2) b="x  y" # comment
  if [ -n "$1" ]; then echo a; elif b; then c; else d; fi
  for i in 1 2; do echo $i & done; for j; do :; done; for ((i=0;i<2;i++)); do :; done
  while read -r l; do :; done <f 2>&1; until a; do b; done
  case $1 in a|b) x;; c) ;& *) y; z;;& esac
  ( a; b ) | { c; } && ! d || e &>/dev/null
  [[ -f $1 && ( a == b || ! c ) ]]; (( x + 1 )); time -p a |& b
  exec 3<&0 4>&- {v}>>f 5<>g <<<"s" >&2
  g() { :; }; select s in a; do :; done
}; declare -f f; type f | head -2
#### printing here-documents
f() { cat <<A | tr a b; cat <<-'B' && echo
$x
A
	y
	B
}; t=$(declare -f f); unset -f f; eval "$t"; x=a f
#### function attributes
f() { :; }; g() { :; }; readonly -f f; export -f g; declare -F; declare -F f; declare -F none; echo $?; f() { echo; }; echo $?; unset -f f; echo $?; declare -fx
#### declarations through name references
declare -n a=b b=c; c=3; echo ${!a}; f() { local -n r=$1; r=2; local r=3; echo $r; }; f x; echo $x; declare e[2]; declare -p e; set -u; declare -A m=([k]=v); echo ${m@a}
#### listings stay the same while nothing is assigned
a=$(set | grep -Ev '^(_|PIPESTATUS|BASH_ARG.)='); b=$(unset a; set | grep -Ev '^(_|PIPESTATUS|BASH_ARG.)='); [ "$a" = "$b" ] && echo same
