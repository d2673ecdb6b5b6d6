# POSIX. Searches 10,000 files.
for item in cocoa tea rusk; do
  grep -rl $item shelves | wc -l
  find shelves -name '*1*.csv' -size +1 | wc -l
done
