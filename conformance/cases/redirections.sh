#### files
echo a >f; echo b >>f; cat <f; >f; wc -c <f; echo abc >f; echo X 1<>f; cat f; { echo o; echo e >&2; } &>g; { echo e2 >&2; } &>>g; ls no >&h; cat g; wc -l <h; >i echo first 2 >j; cat i j
#### order matters
e() { echo out; echo err >&2; }; e >a 2>&1; e 2>&1 >b | sed 's/^/piped /'; e 3>&1 1>&2 2>&3 2>/dev/null; e |& sort; cat a b
#### exec keeps descriptors
exec 3>f 4<&0 200>g; echo a >&3; echo b >&200; exec 5>&3-; echo c >&5; echo d >&3; exec 5>&- 200>&-; cat f g; f() { exec 6>h; }; f; echo e >&6; cat h; { exec 7>i; } 7>j; echo x >&7
#### descriptors that the shell picks
exec {a}>f {b}<f; echo $a $b; echo text >&$a; read -u $b l; echo $l; exec {a}>&-; echo x >&$a; : {c}>g; echo $c; echo kept >&$c; cat g; exec {arr[1]}>h; echo ${arr[1]}
#### noclobber
set -C; echo a >f; echo b >f; echo $?; echo c >|f; echo d >>f; echo e >/dev/null; cat f
#### failures
exec 2>&1; cat <none; echo $?; echo a >no/f; mkdir d; echo a >d; x='a b'; echo a >$x; echo a >$u; echo a >&9; { echo no; } <none; echo $?; f() { echo no; }; f <none; v=1 <none; echo $? $v; read l <d; echo $?
#### a glob as the target
touch only; echo a >on*; cat only; touch once; echo b >on*; echo $?; echo c >no*; ls
#### here-documents
x=1; cat <<EOF; cat <<'EOF'; cat <<-"E F"; cat <<\Z
$x \$x \\ \q "q" 'q' $(echo s) `echo b` $((x+1)) ${u:-"d"} ${u:-'d'} joined\
line
EOF
$x \
EOF
		tabs $x
	E F
$x
Z
#### here-documents in constructs
f() { cat; } <<EOF
in $1
EOF
f a; f b; x=$(cat <<EOF
) '
EOF
); echo "$x"; while read l; do echo "[$l]"; done <<A | cat - /dev/fd/3 3<<B
1
A
2
B
cat <<EOF &&
first
EOF
echo second
#### a here-document without its end
cat <<EOF
text
#### a large here-document
x=$(seq 50000); wc -l <<EOF
$x
EOF
head -1 <<<"$x"; true <<<"$x"; { read a; /bin/cat | tail -1; } <<<"$x"
#### here-strings
x='a  b'; a=(1 2); cat <<<$x; cat <<<"${a[@]}"; cat <<<*; cat <<<''; HOME=/h; cat <<<~; cat <<<{a,b}
#### names of descriptors
{ echo a >/dev/stdout; echo b >/dev/stderr; echo c >/dev/fd/3; } 2>&1 3>&1 | cat; echo d | cat </dev/stdin; echo 'echo e' | . /dev/stdin
#### readers share an offset
seq 6 >f; exec 3<f; read a <&3; (read b <&3); exec 4<&3; read c <&4; head -1 <&3; read d <&3; echo $a $c $d; cat <&4
#### a file that grows or is rewritten while it is read
echo 1 >f; while read n; do echo $n; ((n < 3)) && echo $((n + 1)) >>f; done <f; printf 'aa\nbb\n' >g; exec 3<g; read x <&3; printf 'cc\ndd\n' >g; read x <&3; echo $x
#### write errors
echo a >/dev/full; echo $?; printf a >&-; echo $?; pwd >/dev/full; echo $?; echo a </dev/null >&0; echo $?
#### command substitution
x=$(printf 'a\n\nb\n\n'); echo "[$x]"; echo "$(echo "in \"$(echo deep)\"")"; echo $(case a in a) echo c;; esac); echo "[$()]"; echo z >f; echo $(<f) `<f`; y=$(<none); echo $?; n=$(printf 'a\0b'); echo $n
#### command substitution waits for its jobs
x=$( (sleep 0.1; echo late) & echo early); echo $x; y=$(sleep 20 >/dev/null 2>&1 & echo $!); kill $y; z=$({ sleep 20; } >/dev/null 2>&1 & echo $!); kill $z; echo $((SECONDS < 20))
#### process substitution
cat <(echo a) <(/bin/echo b); diff <(seq 2) <(seq 2) && echo same; while read l; do n=$l; done < <(seq 3); echo $n; echo c > >(tr c C); wait $!; source <(echo v=1); echo $v; f() { cat "$1"; }; f <(echo d); : <(exit 3); wait $!; echo $?; echo <(:) <(:)
#### logging through tee
exec 3>&1 > >(tee log); p=$!; echo one; /bin/echo two; exec >&3; wait $p; cat log
#### moving a descriptor for one command
: 2>&1-; echo back; exec 3>f; : 4>&3-; echo x >&3; echo $?
#### $(<file) expands its name in the shell itself
echo one >1
i=0
text=$(<$((i += 1)))
echo "$? $i $text"
{ text=$(<$((i += 1))); } 2>/dev/null
echo "$? $i [$text]"
echo rest | { text=$(<1); cat; }
(text=$(<"${none?}"); echo not reached) 2>/dev/null
echo $?
#### $(<file) of a missing file under errexit
set -e
if text=$(<none); then echo found; else echo "missing $?"; fi 2>/dev/null
{ echo "[$(<none)]"; } 2>/dev/null
echo after
#### $(<file) of a process substitution leaves no descriptor open
before=$(echo <(:))
for i in 1 2 3; do text=$(< <(echo "text $i")); echo "$text"; done
cat <<EOF
$(< <(echo in a document))
EOF
[[ $(echo <(:)) == "$before" ]] && echo same
