#### iconv converts between the forms of Unicode
for to in UTF-16 UTF-16LE utf16be UTF-32 UTF-32BE UCS-4; do
  printf 'aé€😀' | iconv -f utf-8 -t $to | od -An -tx1
  printf 'aé€😀' | iconv -t $to | iconv -f $to; echo
done
printf '\376\377\0a' | iconv -f UTF-16; echo
#### iconv knows single-byte and East Asian encodings
for from in latin1 ISO-8859-2 ISO_8859-15 CP1252 windows-1251 KOI8-R CP437 IBM850 MACINTOSH; do printf 'a\244\351\200' | iconv -f $from -t UTF-8; echo; done
for to in SHIFT_JIS EUC-JP GBK GB18030 BIG5 EUC-KR; do printf 'a日本' | iconv -t $to | od -An -tx1; printf 'a日本' | iconv -t $to | iconv -f $to; echo; done
#### iconv stops at what it cannot convert, or leaves it out
printf 'ab\377c' | iconv -f utf-8 -t utf-8 2>&1; echo $?
printf 'a€b' | iconv -t latin1 2>&1; echo $?
printf 'a\303' | iconv -f utf-8 -t latin1 2>&1; echo $?
printf 'a€\377b' | iconv -c -t ascii; echo $?
printf 'a€b' | iconv -t ascii//IGNORE; echo $?
iconv -f nonsense </dev/null; echo $?
#### iconv transliterates
echo 'Crème brûlée, Straße, Łódź, Æsir – “5 €” … ½ ﬁn © 日' | iconv -f utf-8 -t ascii//TRANSLIT
#### iconv keeps characters whole across reads, and writes to a file
yes 'é€😀' | head -n 20000 >in; iconv -t utf-16 in -o out; iconv -f utf-16 out | cmp - in; wc -c <out
#### iconv lists its sets, and can drop characters silently
iconv -l | grep -ci '^utf-8/*$'
echo 'café' | iconv -cs -f utf-8 -t ascii
