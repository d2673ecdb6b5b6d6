# POSIX. Variables with computed names, as configure scripts have.
n=0
while [ $n -lt 40000 ]; do
  eval "seen_$((n % 50))=\$n; last=\$seen_0"
  n=$((n + 1))
done
echo $last
