#### blanks, quotes and backslashes
x() { printf "$1" | xargs printf '<%s>'; echo " $?"; }
x 'a b\tc\n\n  d\n'; x '"a b" '\''c "d'\'' e\\ f \\"g\n'; x 'a"b c"d "" x\n'; x 'a\\\nb'; x '"a\\b"'; x 'a\r\nb\r\n'
x 'a "b c\nd"'; x "a 'b"; x 'a\\'; x '\xff\xfe é'

#### echo is the default, and runs once without input
echo a b | xargs; xargs echo once </dev/null; echo ' ' | xargs echo blank; xargs -r echo never </dev/null
printf '\n\n' | xargs --no-run-if-empty echo never; xargs -I{} echo never </dev/null; xargs -L1 echo lines </dev/null

#### -0 and -d take items as they are
show() { xargs "$@" printf '<%s>'; echo " $?"; }
printf 'a b\0"c\0\0d\ne' | show -0; printf 'a,b,,c\n' | show -d,; printf 'a b\n\nc\n' | show -d '\n'
printf 'aAb' | show -d '\x41'; printf 'aAb' | show --delimiter='\101'; printf 'a\0b' | show -d '\0'; printf 'a\\b' | show -d '\\'
printf 'a,b\0c' | show -d, --null; echo a | show -d ab; echo a | show -d '\q'; printf 'a\0b\0c\0' | xargs -0 -L2

#### -n and -L group items
seq 5 | xargs -n2; echo a b c | xargs --max-args=1 echo x; printf 'a b\nc\n\nd \ne\nf\n' >in
xargs -L1 <in; xargs -L 2 <in; xargs -l <in; xargs -l3 <in; xargs --max-lines=4 <in; xargs -L1 -n3 <in; xargs -n3 -L1 <in
for bad in -n0 -nx -L0 -P-1 -s0; do xargs $bad <in; echo $?; done

#### -I replaces text in the arguments
printf '  a b  \n\n"c  d" e\nx$&y\n' >in
xargs -I{} echo '<{}>' {}{} <in; xargs -i echo {}. <in; xargs -i% echo %{} <in; xargs --replace=@@ echo @@@ <in
xargs -I{} echo fixed <in; xargs -I{} -n1 echo {} <in; xargs -I{} -n2 echo {} <in; printf ' a\0\0' | xargs -0 -I{} echo '<{}>'
echo true | xargs -I echo echo echo

#### -E stops at an item
echo a b END c | xargs -E END; printf 'a\nEND\nb\n' | xargs -eEND -I{} echo {}; echo a _ b | xargs; echo a _ b | xargs -E_ --eof
echo a xEND | xargs -E END; printf 'a\0END\0' | xargs -0 -E END

#### -s and -x limit the size of a command
seq 8 12 | xargs -s 12; seq 8 12 | xargs -s 12 -n3; seq 8 12 | xargs -s 12 -n3 -x; echo $?
echo a bbbbbbbbbb c | xargs --max-chars=12; echo $?; echo a | xargs -s 3; echo $?; echo aaa bbb ccc | xargs -s 12 -L1; echo $?
echo aaaaaa | xargs -s 16 -I{} echo {}{}; echo $?; seq 50000 | xargs sh -c 'echo $#' sh

#### exit statuses
for code in 0 1 126 127 200 255; do seq 2 | xargs -n1 sh -c "echo \$0; exit $code"; echo "$code: $?"; done
seq 2 | xargs -n1 sh -c 'echo $0; kill $$'; echo $?; echo a | xargs no-such-command; echo $?
touch plain; echo a | xargs ./plain; echo $?

#### -a leaves standard input to the command
echo - >list; echo text | xargs -a list cat; echo - | xargs cat; echo a | xargs --arg-file=-; xargs -a missing; echo $?

#### -t shows each command
printf '%s\0' a 'b c' "it's" '' x:y | xargs -0 -t -n3 echo 2>&1

#### -P runs commands at once
mkfifo meet
printf '%s\n' 'read word <meet; echo $word' 'echo met >meet' | xargs -d '\n' -n1 -P2 sh -c
seq 6 | xargs -P0 -n1 | sort; seq 2 | xargs --process-slot-var=SLOT -n1 sh -c 'echo $SLOT'
printf '%s\n' 'sleep 0.1; echo late' 'exit 3' | xargs -d '\n' -n1 --max-procs=2 sh -c; echo $?

#### commands start before the input ends
mkfifo back
{ echo first; read -r word <back; echo "$word"; } | xargs -n1 sh -c 'echo $0; [ $0 != first ] || echo second >back'
yes | xargs -n2 2>/dev/null | head -n2

#### -p and -o need a terminal [posix host]
echo a | xargs -p echo || echo failed; echo a | xargs -o echo 2>/dev/null || echo failed
#### a NUL byte in quoted input gets one warning
printf 'a\0b c\0d\n' | xargs echo 2>err; wc -l <err
#### --show-limits goes on to run the command
echo a | xargs --show-limits
