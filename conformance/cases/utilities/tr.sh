#### translating
t() { echo 'Hello, World-42 [a]\' | tr "$@"; }; t a-z A-Z; t '[:upper:][:lower:]' '[:lower:][:upper:]'; t '[a-z]' '[A-Z]'; t A-Za-z N-ZA-Mn-za-m; t a-z xy; t -t elo x; t ll 12; t ' ,-' _; t '\\' /; t '[:punct:]' .; t -- -4 +5; t '[=l=]' L; t '' ''
#### escapes and repeats
echo abcdef | tr a-f '[x*2][y*]z'; echo abcdefghij | tr a-j '[x*010]y'; printf 'a\tb\0c\n' | tr '\t\0\143' '\n\101\-'; echo 'a-c b' | tr 'a\-c' 123; echo ' 0' | tr '\400' xy; echo '[*]:' | tr '*[:]' abcd
#### deleting and squeezing
t() { echo 'aa  bb--11  cc' | tr "$@"; echo; }; t -d ' -'; t -d '[:space:][:digit:]'; t -s ' '; t -s a-c x; t -ds a ' b'; t -cd '[:alpha:]'; t -cs '[:alnum:]' '\n'; t -C 'a\n' '[_*]'; t -sc a
#### every class
for class in alnum alpha blank cntrl digit graph lower print punct space upper xdigit; do printf "$(printf '\\%o' {0..255})" | tr -cd "[:$class:]" | od -An -c; done
#### it works on bytes, and across reads
echo 'é' | tr '\303' x | od -An -tx1; yes | head -c 300000 | tr -s 'y\n' x; seq 30000 | tr 0-4 '\200-\204' | tr '\200-\204' a-e | tail -n 1; yes é | head -n 99 | tr -d '\n' | wc -m
#### errors
t() { tr "$@" </dev/null; echo $?; }; t; t a; t a b c; t -d a b; t -ds a; t z-a x; t a ''; t '[:no:]' x; t a '[:digit:]'; t a-z '[:upper:]'; t '[a*]' x; t ab '[x*][y*]'; t a '[x*y]'; t a '[=a=]'; t -c '[:alpha:]' xy; t '[=ab=]' x
