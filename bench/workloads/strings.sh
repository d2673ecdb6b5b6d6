# Takes addresses apart with parameter expansions and patterns.
found=0
for ((n = 0; n < 80000; n++)); do
  url="https://shop$((n % 13)).example/items/Blue Mug-$n.html?ref=$n"
  rest=${url#*://} page=${url%%\?*}
  host=${rest%%/*} page=${page##*/}
  slug=${page// /-}
  [[ $host == shop1* ]] && slug=${slug^^}
  [[ ${slug%.*} =~ -([0-9]+)$ ]] && ((found += ${#BASH_REMATCH[1]}))
done
echo $found
