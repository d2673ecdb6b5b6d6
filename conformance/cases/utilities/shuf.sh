#### every line comes once
seen=(); for n in $(seq 500 | shuf); do ((seen[n]++)); done; echo ${#seen[@]} "$(printf '%s\n' "${seen[@]}" | uniq -c)"; [ "$(shuf -i 1-500)" != "$(seq 500)" ] && echo mixed; printf a | shuf; shuf </dev/null; shuf -e; shuf -i 3-2
#### counts and repeats
shuf -n 3 -i 1-1000000000000 | wc -l; seq 9999 | shuf -n 7 -n 9 | wc -l; shuf -n 5 -e a a; shuf -r -n 3 -e x; shuf -r -i 7-7 | head -n 2; shuf -n0 -e a; printf 'a\nb\0' | shuf -z
#### a source of random bytes decides the order
seq 1000 >random; seq 12 >f; t() { shuf --random-source=random "$@" | paste -sd' '; }; t f; t -n3 f; t -i 1-100000 -n 4; t -e a b c d; t -r -n 9 f; cat f | t -n 4; cat f | t -n 20; shuf --random-source=random -o f f; cat f
#### errors
t() { shuf "$@" </dev/null; echo $?; }; t -i 5-1; t -i x; t -n x; t -e -i 1-2; t a b; t none; t -r; t -i 1-9 --random-source=/dev/null
#### a short range may lie beyond the exact doubles
shuf -i 18446744073709551613-18446744073709551615 | sort
#### two ranges or two outputs are refused
shuf -i 1-1 -i 1-1 || shuf -e x -o a -o b
