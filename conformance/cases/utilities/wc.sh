#### counts and their order
printf 'one two\n\tthree  é\nlast' >f; wc f; wc <f; cat f | wc; wc -l f; wc -w <f; wc -c f; wc -m f; wc -L f; wc -Lcmwl f; wc </dev/null
#### columns and totals
seq 1000 >a; echo b >b; wc a b; wc -l a b; wc -L a b; echo x | wc -l - b; : >e; wc e; echo >$'x\ny'; wc -l x*
#### characters, words and widths
for text in '日本 語' 'a\302\240b' 'a\377b \377' '\1 \2' 'e\314\201' 'abc\rd' 'a\tb\vc\fd' '\360\237\230\200' 'x\342\202'; do printf "$text" | wc -wmcL; printf "$text" | LC_ALL=C wc -wmL; done
#### words and characters that lie across reads
yes 'añ€ b' | head -n 50000 >f; wc -lwmcL f; wc -m <f; wc -c f
#### names from a file
echo a >a; seq 9 >b; printf 'a\0b\0' >names; wc --files0-from=names; cat names | wc --files0-from=-; wc --files0-from=names a; echo $?; wc --files0-from=none; echo $?
#### errors
echo a >f; wc none f; echo $?; wc -l .; echo $?
#### a list from standard input cannot name standard input
echo a >f
printf '%s\0' - '' f | wc -l --files0-from=- 2>&1
