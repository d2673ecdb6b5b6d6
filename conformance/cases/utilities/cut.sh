#### fields
printf 'a:b:c:d\n:x\nplain\n\n1:2:3' >f; for list in 1 2 3,1 2- -2 1-2,2-3 9 '1 4'; do cut -d: -f "$list" f; done; printf 'a\tb\n' | cut -f2
#### lines without the delimiter, complements and other joiners
printf 'a:b:c:d\nplain\n' >f; cut -s -d: -f2 f; cut --complement -d: -f2,3 f; cut --complement -d: -f1- f; cut -d: -f1,3- --output-delimiter=', ' f
#### bytes
printf 'abcdefg\nab\n\né' >f; cut -c1 f; cut -b 2-3,6- f; cut -n -c -2 f; cut --complement -c2-3 f; cut -c1-2,3-4,4-5,7 --output-delimiter=_ f
#### NUL and newline as delimiters
printf 'a:b\nc\0d:e\0' | cut -z -d: -f2; printf 'a\0b\n' | cut -d '' -f2; seq 4 | cut -d $'\n' -f2,3; printf a | cut -d $'\n' -f2; seq 3 | cut -d $'\n' -f5
#### lines that lie across reads
seq -f 'a %g b' 40000 | cut -d' ' -f2 | tail -n 2; seq -s, 50000 | cut -d, -f49999-
#### errors
t() { cut "$@" <<<a; echo $?; }; t; t -f0; t -f 3-1; t -f-; t -fx; t -f ''; t -f 1,; t -c1 -f1; t -d ab -f1; t -d: -c1; t -s -c1; t -c1 none -
#### a position beyond 64 bits is refused
echo a | cut -b 99999999999999999999999
