#### grep into /dev/null lets the writer finish
set -o pipefail
seq 100000 | tee copy | grep 7 >/dev/null
echo "$? $(wc -l <copy)"
#### grep -l into /dev/null lets the writer finish
seq 100000 | grep -l 7 >/dev/null
echo "${PIPESTATUS[*]}"
#### grep lets the writer finish after a match in binary data
{ printf 'key\0\n'; seq 100000; } | grep key
echo "${PIPESTATUS[*]}"
#### grep -I lets the writer of binary data finish
{ printf 'key\0\n'; seq 100000; } | grep -I key
echo "${PIPESTATUS[*]}"
#### grep -q, -l and -m end on an endless input
yes | grep -q y
yes | grep -l y
yes | grep -m1 y
#### grep into /dev/null does not read an endless device to its end
grep -a . </dev/urandom >/dev/null
echo $?
#### grep into /dev/null leaves nothing of a shared file
seq 30000 >f
{ grep 2 >/dev/null; wc -l; } <f
#### grep -m leaves a shared file after the last selected line, not after its context
seq 6 >f
{ grep -m1 -A2 2; echo --; cat; } <f
#### grep -m that finds too few lines leaves nothing of a shared file
seq 6 >f
{ grep -m2 2; echo --; cat; } <f
#### grep -m in a loop goes through a shared file
seq 30 >f
while grep -m1 5; do echo next; done <f
#### head -n -N leaves the last lines of a shared file
seq 30000 >f
{ read -r; head -n -2 | tail -n 1; echo --; cat; } <f
#### head -c -N leaves the last bytes of a shared file
echo abcdef >f
{ head -c -3; echo --; cat; } <f
#### sed q leaves a shared file after its line, though it looked for the last one
seq 5 >f
{ sed -n '$p;2q'; cat; } <f
#### sed q far into a shared file leaves the rest
seq 30000 >f
{ sed -n 29998q; cat; } <f
#### cmp -n takes no more than it compares
echo abXdef >f
echo abcdef | { cmp -i1 -n1 - f; cat; }
#### xargs -E leaves what follows the marker in a shared file
printf '%s\n' a b END c >f
{ xargs -E END echo; cat; } <f
