# What depends most on the runtime: pipes, descriptors, signals, names and nested shells. It runs in an empty folder with
# a line on descriptor 5, and must print what bash prints.
set -u
read -r inherited <&5 && echo "inherited: $inherited"
echo "from .env: ${FROM_DOTENV-nothing}"

seq 100000 | /bin/cat | sed 's/1/x/' | /usr/bin/tr 2 y | md5sum
seq 5000 | while read -r number; do echo "$number"; done | /bin/cat | tail -1
diff <(/bin/echo a) <(echo b)

exec 3>&1 4>&3
captured=$(/bin/sh -c 'echo kept; echo passed >&3')
exec 3>&- 4>&-
echo "$captured"

mkfifo pipe
{ seq 50000 && echo; } >pipe &
wc -l <pipe
wait

mkdir -p 'été/empty'
ln -s été link
touch plain && ln -s plain plain-link
cd -P link && echo "${PWD##*/}" && cd ..
readlink link
find . -type p
[[ -x plain-link ]] || echo 'not executable'
rm été/empty 2>/dev/null || ls été
for number in {1..300}; do echo "$number" >"été/$number"; done
cat été/[0-9]* | sort -n | awk '{ sum += $1 } END { print sum }'
tar czf archive.tgz été && tar tzf archive.tgz | wc -l

trap 'echo trapped' USR2
/bin/sh -c 'kill -USR2 $0' $$
sleep 0.1
/bin/sleep 30 &
kill $! && wait $!
echo "killed: $?"
{ while :; do sleep 0.1; done; } >/dev/null 2>&1 &
/bin/sh -c 'kill $0' $! && wait $!
echo "job killed from outside: $?"
timeout 0.1 /bin/sleep 30
echo "timed out: $?"

greet() { echo "hello, $1"; }
export -f greet
printf '#!%s\n%s\n' "$BASH" 'greet "$1"' >nested
chmod +x nested
PATH=/nowhere ./nested here
PATH=/nowhere ./nested apart &
wait $!
exec /bin/sh -c 'exit 7'
