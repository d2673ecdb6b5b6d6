# POSIX. Prints from a loop.
n=0
while [ $n -lt 100000 ]; do
  printf '%05d %s\n' $n "line $n"
  n=$((n + 1))
done >printed
wc -c <printed
