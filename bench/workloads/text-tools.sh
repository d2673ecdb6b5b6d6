# POSIX. Filters a million lines.
grep -c ',t[a-z]*,9' long.csv
cut -d, -f2,3 long.csv | sort | uniq -c | sort -rn | head -n 2
sed 's/town\([0-9]*\)/\1/' long.csv | tr a-z A-Z | md5sum
awk -F, '$4 > 50 { sold[$3] += $4 } END { print sold["tea"] }' long.csv
