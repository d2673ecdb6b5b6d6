# Ways to make change, then a tally of their last digits.
ways=(1)
for coin in 1 2 5 10 20 50; do
  for ((sum = coin; sum <= 50000; sum++)); do ways[sum]=$(((ways[sum] + ways[sum - coin]) % 9973)); done
done
declare -A tally
for count in "${ways[@]}"; do ((tally[${count: -1}] += 1)); done
echo "${ways[-1]} ${tally[7]}"
