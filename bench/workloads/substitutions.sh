# POSIX. A function that returns its result on standard output.
pad() { printf '%04d' "$1"; }
n=0 length=0
while [ $n -lt 5000 ]; do
  text=$(pad $n)
  length=$((length + ${#text})) n=$((n + 1))
done
echo $length
