# POSIX. Sums a column of a file.
total=0
while IFS=, read -r day town item count; do
  case $item in t*) total=$((total + count)) ;; esac
done <short.csv
echo $total
