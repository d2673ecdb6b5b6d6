# POSIX. Collatz steps with `[` and $(( )).
n=1 steps=0
while [ $n -le 5000 ]; do
  x=$n
  while [ $x -ne 1 ]; do
    x=$((x % 2 ? 3 * x + 1 : x / 2))
    steps=$((steps + 1))
  done
  n=$((n + 1))
done
echo $steps
