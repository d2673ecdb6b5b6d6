# POSIX. Small tools for each of 400 files.
for file in shelves/s[12]/*; do
  title=$(basename "$file" .csv | tr ' ' -)
  echo "$title $(grep -c tea "$file") $(head -n 1 "$file" | cut -d, -f2)"
done | sort | md5sum
