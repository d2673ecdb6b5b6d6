#### patterns, ranges and default actions
printf '%s\n' one two three four five one six >f
awk '/o/' f; awk 'NR % 3 == 0' f; awk '/two/, /four/ { print NR }' f; awk '/one/,/one/' f; awk '/five/,0' f
awk '!seen[$0]++ && !/t/; END { print NR, $0 }' f; awk '' f; awk 'BEGIN { print "a" } BEGIN { print "b" }' missing
awk '/t/ { next } { print } NR == 5 { exit 3 } END { print "end" }' f; echo $?
#### fields, and changing them
echo '  a b	 c  ' | awk '{ print NF, $1, $NF, $(NF-1), $4 "|"; $2 = "X"; print; $6 = "f"; print NF, $0; NF = 2; print; $0 = "p q r"; print $3; NF++; print $0 "|" }'
echo 'a b c' | awk -v OFS=- '{ print; $1 = $1; print; $2 = ""; OFS = ":"; print; $1 = 3.14159265; print; print $1 }'
echo '5 6' | awk '{ i = 1; print $i++, i, $++i, $(1.9), -$1, $1^2; $1++; $2 += 2; print; print $$0 "|" }'
echo 'a b' | awk '{ NF = 0; print "[" $0 "]"; print $(-1) }'; echo $?
#### field separators
s() { local text=$1; shift; printf '%s\n' "$text" | awk "$@" '{ printf "%d", NF; for (i = 1; i <= NF; i++) printf "<%s>", $i; print "" }'; }
s ':a::b:' -F:; s 'a|b.c' -F'|'; s 'a|b.c' -F.; s $'a\t\tb c' -F'\t'; s ' a  b' -F'[ ]'; s 'a, b,c' -F', *'; s ',a,,b' --field-separator=',+'
s abc -v FS=; s 'atb' -Ft; s '' -F:; s 'a\b' -F'\\'; s 'abxxc' -F'x*'; s 'a[1]b' -F'[][]'; s 'a||b' -F'\\|\\|'; s 'k="v"' -F'"'; s 'aab' -F'^a'
printf 'a:b c\nd:e f\n' | awk '{ FS = ":"; print $1 }'; echo 'a:b c' | awk '{ FS = ":"; $0 = $0; print $2 }'
#### FPAT and FIELDWIDTHS
echo 'a,,"b,c",' | awk -v 'FPAT=([^,]*)|("[^"]+")' '{ print NF, $3; FS = ","; $0 = $0; print NF }'
echo 'abcdéfg' | awk -v 'FIELDWIDTHS=2 1:2 5 3' '{ print NF, $2, $3; FIELDWIDTHS = "1 *"; $0 = $0; print $2, PROCINFO["FS"] }'
awk 'BEGIN { print patsplit("x12y3", a, /[0-9]+/, s), a[1], a[2], s[0], s[1], "[" s[2] "]"; FIELDWIDTHS = "x" }'; echo $?
#### record separators
r() { printf "$1" | awk -v "RS=$2" "${@:3}" '{ printf "%d<%s>%d,%d ", NR, $0, NF, length(RT) } END { print "" }'; }
r 'a;b;;c' ';'; r 'a\nb' '\n'; r '\n\na b\nc\n\n\n\nd\n' ''; r 'a:b\nc\n\nd' '' -F:; r 'a:b\nc\n\n' '' -F':+'; r 'a12b3' '[0-9]+'
r 'a\r\nb\r\n' '\r\n'; r 'a\0b\0' '\0'; r 'a\nb\n' '^$'; r 'a.b' .; r 'aéb' é; r '' x; r '\n\n' ''; r 'aab' '^a'
printf 'a\nb;c\n' | awk '{ print NR, $0; RS = ";" }'
#### records that span blocks of input
awk 'BEGIN { for (i = 1; i <= 30000; i++) printf "line %d\nmore\n\n\n", i }' >f
awk '{ n += $2 } END { print NR, n }' f; awk -v RS= '{ n += NF; t += length(RT) } END { print NR, n, t }' f
awk -v 'RS=\n+' '{ t += length(RT) } END { print NR, t }' <f; awk 1 f | awk -v 'RS=^$' '{ print length(), NF }'
#### numeric strings and unset values
echo '10 9 1e1 0x1 +5 .5 abc 0.0' | awk '{ print ($1 > $2), ($1 == $3), ($1 "" > $2), ($1 > "9"), ($4 == 0), ($5 == 5), ($7 > 5), !$8, !$7, !"0", ($9 == 0), ($9 == "") }'
awk 'BEGIN { print (x == 0), (x == ""), length(x), x + 1, "[" x "]", !x, (a[1] < 1), ("10" < 9), "3x" + 1, " 1e2z" * 1, "." + 0, "+inf" + 0, "inf" + 0 }'
awk -v n=010 -v 's= 2 ' 'BEGIN { print (n == 10), (s == 2), n, n + 0; split("10 9", p); print (p[1] > p[2]); y = p[1]; print (y > 9) }'
echo '1 a' | awk '{ a[1][1]; z = 1; print typeof($1), typeof($2), typeof(z), typeof(z ""), typeof(u), typeof(a), typeof(a[1]), typeof($3) }'
#### arithmetic and precedence
awk 'BEGIN { print 1 + 2 * 3, -2 ^ 2, 2 ^ 3 ^ 2, 2 ** -1, 7 % 3, -7 % 3, 5.5 % 2, 1 - -1, 1 " " -1, 1 2 + 3, !0 + 1, 1 !0, 10 / 4, 010, 0x1F, 1e3, .5, 1.1 ^ 50
  x = y = 2; x += 3; x -= 1; x *= 3; x /= 2; x %= 4; x ^= 3; x **= 2; print x, y++ + ++y, y--, --y
  print 1 ? 2 ? "a" : "b" : "c", 0 || "x", 1 && "", (1 < 2) (2 < 1); 1 && z = 5; print z; i = 1; d[i++] = i++; print d[2], i }'
awk 'BEGIN { x = 0; print "before"; print 1 / x }'; echo $?; awk 'BEGIN { print 1 % x }'; echo $?; awk 'BEGIN { print 1 / 0 }'; echo $?
#### numbers as text
awk 'BEGIN { print 1e6, 1e15, 2 ^ 53, 2 ^ 64, 1e30, 0.1 + 0.2, 1 / 3, 100000.5, 1234567.8, 1e-5, -0, 2 ^ 1024, -2 ^ 1024
  x = 3.14159265; CONVFMT = "%.2f"; OFMT = "%.4f"; a[x]; print x, x "", 17 "", ("3.14" in a), (x == "3.14") }'
#### numeric functions
awk 'BEGIN { print int(3.9), int(-3.9), int("4x"), sqrt(16), exp(1), log(10), sin(1), cos(0), atan2(0, -1)
  print strtonum("0x1A"), strtonum("017"), strtonum("018"), strtonum("1e2x"); print srand(5), srand(7)
  r = rand(); srand(7); print (r == rand()), (r != rand()), (r >= 0 && r < 1) }'
awk 'BEGIN { print and(7, 6, 12), or(1, 8), xor(5, 1), lshift(1, 40), rshift(2 ^ 40, 38), compl(0), compl(5), and(4294967295, 3232235777), lshift(255, 24); and(-1, 1) }'; echo $?
awk 'BEGIN { print log(-1), log(0) }'
#### printf
awk 'BEGIN { printf "%d|%5d|%-5d|%05d|%+d|%.3d|%i|%o|%x|%#X|%u|%d|%x\n", 3.9, 1, 2, -3, 4, 5, "6x", 8, 255, 255, 7, 2 ^ 70, -1
  printf "%f|%.2f|%8.3f|%.0f|%e|%.2E|%g|%G|%#g|%f\n", 1.5, 2.675, -1 / 3, 2.5, 1234.5, 0.00012, 1e10, 1e-10, 1, -2 ^ 1024
  printf("%s|%5s|%-5s|%.2s|%*d|%-*s|%.*f|%%|%5%|%c%c%c|%3c|%ld|%k\n", 1e6, "é", "b", "éèe", 4, 1, 3, "x", 1, 2.25, 65, "hey", 233, "z", 9)
  printf "%2$s %1$s\n", "a", "b"; printf "no newline"; printf "\n%s\n", "a", "extra"; print sprintf("%03d%s", 7, u) }'
echo 66 | awk '{ printf "%c%c\n", $1, $1 "" }'; awk 'BEGIN { printf "%s %s\n", 1 }'; echo $?
#### string functions
awk 'BEGIN { s = "hello"; print length(s), length(12345), substr(s, 2), substr(s, 2, 3), substr(s, 0, 2), substr(s, 1.9, 2.9), substr(s, 9) "|" substr(s, 2, -1) "|"
  print index(s, "l"), index(s, "z"), toupper(s), tolower("ABC1"); print "a\tb\\c\"d\101\x42" }'
echo 'four' | awk '{ print length, length(), length $0 } length > 3'; awk 'BEGIN { print "a\.b" }'
#### characters in UTF-8 and as bytes
p='{ print length(), substr($0, 2, 2) == "él", index($0, "l"), match($0, /l+/), RLENGTH, split($0, c, ""), toupper($0) }'
echo héllö | awk "$p"; echo héllö | LC_ALL=C awk "$p"; echo héllö | awk -b "$p"; echo é | awk '{ gsub(/./, "<&>"); print }'
#### split
awk 'function show(n, i) { printf "%d", n; for (i = 1; i <= n; i++) printf "<%s>", a[i]; print "" }
BEGIN { show(split(" a  b ", a)); show(split("a.b", a, ".")); show(split("a.b", a, /./)); show(split("a  b", a, / /)); show(split("abc", a, ""))
  show(split("", a)); print length(a); show(split("a1b22c", a, /[0-9]+/, s)); print s[1], s[2], length(s); split(" a b", a, " ", s); print length(s), (0 in s)
  FS = ","; show(split("x,y", a)); a[1] = "p,q,r"; show(split(a[1], a)) }'
#### sub and gsub
awk 'function g(r, s) { s = "abc"; gsub(/b/, r, s); print s }
BEGIN { g("[&]"); g("\\&"); g("\\\\&"); g("\\\\\\&"); g("\\q"); g("\\\\"); g("\\\\\\\\"); g(""); s = "abc"; print gsub(/b*/, "-", s), s; s = "aaa"; print sub("a", "b", s), s, gsub(/^./, "X", s), s, gsub(/$/, "!", s), s, sub(/z/, "", s) }'
echo 'a.b  c.d' | awk '{ sub(/z/, "", $1); print; gsub(/\./, " "); print NF; sub(/c/, "X Y", $3); print NF, $0; a["k"] = 11; gsub(1, 2, a["k"]); print a["k"] }'
#### gensub and match
echo 'one two three' | awk '{ print gensub(/(\w+) (\w+)/, "\\2 \\1", 1), gensub(/e/, "[&\\0\\&]", "g"), gensub(/o/, "0", 2), gensub(/(x)?b/, "<\\1>", "G", "abab"); print
  print match($0, /t[a-z]+/), RSTART, RLENGTH; print match($0, "z"), RSTART, RLENGTH
  match($0, /(x)?(t.)o (.*)/, m); print m[0], (1 in m), m[2], m[3], m[3, "start"], m[3, "length"]; match("", /a/, m); print length(m) }'
#### regular expressions
awk -r 'BEGIN { print ("a/b" ~ /a\/b/), ("a/b" ~ /a[/]b/), ("a=b" ~ /=/), ("aaa" ~ /^a{3}$/), ("a.b" ~ "a\\.b"), ("axb" !~ "a\\.b"), ("a\tb" ~ /a\tb/), ("a]" ~ /[a\]]{2}/), ("a b" ~ /\<b\>/), ("a b" ~ /a\y/), ("A" ~ /^[[:upper:]]$/), ("a\nb" ~ /^b/), ("a\nb" ~ /a.b/), ("{" ~ /{/), ("" ~ //)
  match("abcd", /a|ab|abc/); print RLENGTH; $0 = "x"; v = /x/; print v, /y/ + 1, 6 /2/ 3 }'
awk '/(/' </dev/null; echo $?; awk 'BEGIN { print "a" ~ "(" }'; echo $?
#### IGNORECASE
echo 'FooXbar' | awk -v IGNORECASE=1 '/^foo/ { print ($0 == "fooxBAR"), index($0, "BAR"), split($0, a, /x/), split($0, a, "x"), gsub("O", "0"), $0; IGNORECASE = 0; print /^f/ }'
#### arrays
awk 'BEGIN { a["x"] = 1; a[1, 2] = 3; a[01]; a["01"]; a[1.0]++; print length(a), ("x" in a), ("y" in a), ((1, 2) in a), (1 SUBSEP 2) in a, a["1"]
  if (a["y"] == "") print length(a); delete a["x"]; delete a[1, 2]; delete a["none"]; print length(a); delete a; print length(a)
  SUBSEP = ":"; a["p", "q"]; for (k in a) print k; for (i = 0; i < 3; i++) b[i]; for (k in b) { delete b; printf "%s", k }; print "" }'
awk 'BEGIN { a[1]; print a }'; echo $?; awk 'BEGIN { x = 1; x[1] = 2 }'; echo $?; awk 'BEGIN { a[1]; a = 1 }'; echo $?
#### the order of keys is gawk's
awk 'function show(k) { for (k in a) printf "%s ", k; print ""; delete a }
BEGIN { a[10]; a[2]; a[0]; a[404]; a[100000]; show(); a[3]; a["x"]; a[1]; a["b"]; show(); a["x"]; a[3]; a[1]; a["é"]; show()
  n = split("apple banana cherry date elder fig grape", w); for (i = 1; i <= n; i++) a[w[i]]; show()
  for (n = 37; n <= 41; n++) { for (i = 0; i < n; i++) a["k" i]; show() }
  for (i = 0; i < 4000; i++) a["key" i]; for (k in a) if (++seen % 400 == 0) printf "%s ", k; print "" }'
#### arrays of arrays
awk 'function walk(node, path, k) { if (!isarray(node)) { print path, node; return }; for (k in node) walk(node[k], path "/" k) }
function fill(target) { target[1] = "filled" }
BEGIN { t[1][1] = "a"; t[1][2][3] = "b"; t[2] = "c"; t[3][1]++; split("x y", t[4]); fill(t[5]); walk(t, ""); print length(t[1]), (2 in t[1]); delete t[1][2]; print length(t[1]); t[2][1] = 1 }'; echo $?
#### asort, asorti and sorted_in
awk 'function show(k) { for (k in a) printf "%s ", k; print "" } function shorter(k1, v1, k2, v2) { return length(v1) - length(v2) }
BEGIN { a["x"] = 10; a["y"] = 9; a[10] = "pear"; a[9] = "Fig"; a["z"] = -1.5000001
  n = asort(a, b); for (i = 1; i <= n; i++) printf "%s ", b[i]; n = asorti(a, b); for (i = 1; i <= n; i++) printf "%s ", b[i]
  asort(a, b, "shorter"); print b[1], b[4]; asorti(a, b, "@val_num_desc"); print b[1]
  n = split("@ind_str_asc @ind_num_desc @val_num_asc @val_str_desc @val_type_asc shorter", orders)
  for (i = 1; i <= n; i++) { PROCINFO["sorted_in"] = orders[i]; show() }; print asort(a), a[1], ("x" in a); PROCINFO["sorted_in"] = "none"; show() }'; echo $?
#### control flow
awk 'BEGIN { for (i = 0; i < 9; i++) { if (i == 1) continue; else if (i == 4) break; printf "%d", i }
  while (j++ < 2) for (;;) { printf "w"; break }; do printf "d"; while (0); do { if (++k == 1) continue; printf "k" } while (k < 3)
  for (; n < 3; n++); print n; if (0) ; else print "else"; if (1) if (0) print 1; else print 2 }'
printf '%s\n' 1 -2 abc x q | awk '{ for (;;) { switch ($1) { case 1: printf "one "; case -2: print "number"; break; case /^a/: print "a"; break; default: print "other"; case "q": next }; break } print "after" }'
#### layout of programs
awk '# comment
function add(a,
             b)
{
  return a + \
    b   # another
}
BEGIN {
  if (1 &&
      1 ||
      0)
    print add(1,
      2)

  else
    print "no"
  for (i = 0;
       i < 1;
       i++)
  { print "a#b", (1 ?
      "y" :
      "n") }
  print (1)(2); print (1, 2); print (1 > 2), 3; print(1) (2), 3
} ; END { } func f() {}' </dev/null
#### functions
awk 'function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2) } function put(a, k) { a[k] = k } function pass(a) { put(a, "p") } function bump(x) { x++ } function none() { return }
function fresh(   own) { own[length(own) + 1]; return 1 } function count(a) { return length(a) } function depth(n) { return n ? 1 + depth(n - 1) : 0 }
function local(n,   t) { put(t, n); if (n) local(n - 1); return count(t) }
BEGIN { print fib(15); pass(made); print made["p"], count(made), count("abc"); v = 1; bump(v); print v, "[" none() "]", none() + 1, local(3), depth(50000) }'
awk 'BEGIN { print "a"; missing() }'; echo $?; awk 'function f(a) { return a } BEGIN { print f(1, x++), x }'
printf '1\n2\n3\n' | awk 'function skip() { next } function stop() { exit 4 } NR == 1 { skip() } NR == 3 { x = 1 + stop() } 1; END { print "end" }'; echo $?
#### operands are evaluated in order around calls
awk 'function next_() { return ++n } function say(s) { printf "%s", s; return s }
BEGIN { print n + 0, next_(), n, next_() n; n = 1; print n++ * next_() - n; a[n++] = next_(); print a[4]; print substr(n "23456", next_() - 5, 2)
  print 0 && say("a"), 1 || say("b"), 1 && say("c"), 0 ? say("d") : say("e"); while (next_() < 9) printf "."; b[n, next_()]; for (k in b) print k == 9 SUBSEP 10 }'
#### exit
awk 'BEGIN { exit 3 } END { print "end"; exit }'; echo $?; awk 'BEGIN { exit 1 } END { exit 258; print "no" } END { print "no" }'; echo $?; awk 'BEGIN { exit -1 }'; echo $?
printf 'a\nb\n' | awk '{ exit } END { print $0, NR; print getline, $0 }'
#### files, assignments among them, and nextfile
printf 'a\nb\n' >1; printf 'c\nd' >2; : >empty
awk '{ print FILENAME, NR, FNR, ARGIND, x, $0 } END { print x, FILENAME }' x=1 1 empty 'x=a\tb' '' 2 x=3; awk 'NR == FNR { k[FNR] = $0; next } { print k[FNR] $0 }' 1 2
awk '{ print; nextfile }' 1 2; echo in | awk '{ print FILENAME, $0 }' 1 - /dev/null; echo 'p:q' | awk '{ print $2 }' FS=:; awk 'NR == 1 { NR = 10 } END { print NR }' 1
awk 1 1 missing 2; echo $?; awk 'END { print NR }' . 1; echo $?
#### BEGINFILE and ENDFILE
printf 'a\nb\n' >1; : >empty
awk 'BEGINFILE { print "open", FILENAME, FNR, ERRNO; if (ERRNO) nextfile } ENDFILE { print "close", FILENAME, FNR } { print }' 1 missing empty
awk 'ENDFILE { print "done"; if (++n == 2) exit 5 } BEGIN { while ((getline) > 0) print } END { print NR }' 1 1 1; echo $?
#### ARGV and ENVIRON
echo a >1; echo b >2; awk 'BEGIN { for (i = 1; i < ARGC; i++) print ARGV[i]; print ARGC }' -x 'y z' v=1
awk 'BEGIN { ARGV[1] = ""; delete ARGV[2]; ARGV[ARGC++] = "2" } 1' no none 1; echo in | awk 'BEGIN { ARGC = 1 } 1' no
A='x\ty' N=10 awk 'BEGIN { print ENVIRON["A"], (ENVIRON["N"] > 9), ("NONE" in ENVIRON); ENVIRON["B"] = "new"; delete ENVIRON["A"]; system("echo $B$A$N") }'
#### programs from files and options
echo 'function twice(x) { return 2 * x }' >lib.awk; echo '{ print twice($1) n }' >main.awk; echo 4 | awk -v n=! -f lib.awk --file=main.awk
awk -f lib -e 'BEGIN { print twice(1) }' --source 'BEGIN { print ARGV[1] }' -- -a; echo 'BEGIN { print "piped" }' | awk -f -
awk --assign 'a=1\n2' -vb=x=y -F, -v FS=: 'BEGIN { print a, b, FS }'
awk -f none; echo $?; awk; echo $?; awk -v a 1; echo $?; awk -v 1a=2 1; echo $?; awk -v length=2 1; echo $?
#### getline
printf '1 a\n2 b\n3 c\n4 d\n' >f
awk 'NR == 1 { getline; print NR, $2; getline v; print NR, v, $2; getline $2; print; print getline, $0 }' f
awk 'BEGIN { while ((getline line < "f") > 0) n++; print n, NR, line; close("f"); getline < "f"; print $2, NF, NR; getline a["k"] < "f"; print a["k"]
  print (getline x < "none"), ERRNO, (getline x < "."); while (getline < "f" > 0) print }'
awk 'BEGIN { c = "echo 10 x; echo 9"; c | getline; print $2; c | getline v; print (v < $1), (c | getline), close(c); "echo " "joined" | getline v; print v; while ("echo a; echo b" | getline v > 0) print v }'
echo in | awk 'BEGIN { getline v < "-"; print v }'; echo in | awk 'BEGIN { getline v < "/dev/stdin"; print v }'
#### output to files
echo old >a; echo old >b; printf '1 a\n2 b\n3 a\n' | awk '{ print $1 > $2; printf "%s;", $1 >> "b" ".log" } END { print close("a"), close("a"); print "more" >> "a" }'; echo "$(<a)" "$(<b)" "$(<b.log)"
awk 'BEGIN { print "x" > "f"; fflush("f"); getline v < "f"; print v, fflush(), fflush("none") }'
awk 'BEGIN { print "kept" > "k"; print "x" > "no/such" }'; echo $? "$(<k)"; awk 'BEGIN { print > u }'; echo $?
#### standard output and error by name
echo first >log; awk 'BEGIN { print "e" > "/dev/stderr"; print 1; print 2 > "/dev/stdout"; print 3 > "-"; print 4 > "/dev/fd/3"; print 5 }' 2>>log 3>>log; echo "$(<log)"
#### pipes and system
awk 'BEGIN { c = "while read x; do echo got $x; done; exit 3"; print "head"; print 1 | c; print 2 | c; print close(c); print 3 | c; print "tail" }'
awk 'BEGIN { printf "a"; print system("echo b; exit 2"); print system("kill -9 $$"); "exit 4" | getline; print close("exit 4"); print "x" > "f"; system("read v <f; echo $v") }' 2>/dev/null
awk 'BEGIN { c = "awk \"END { print NR }\""; for (i = 0; i < 50000; i++) print i | c; close(c); c = "awk \"BEGIN { while (i++ < 50000) print i }\""; while ((c | getline) > 0) n++; print n }'
#### a reader that leaves ends awk
awk 'BEGIN { for (;;) print "y" }' | { read -r line; echo "$line"; }; echo "${PIPESTATUS[0]}"
awk 'BEGIN { for (;;) print "y" | "read x" }'; echo $?
#### an endless program can be ended
timeout 0.2 awk 'BEGIN { while (1); }'; echo $?; timeout 0.2 awk 'function f(n) { if (n) { f(n - 1); f(n - 1) } } BEGIN { f(99) }'; echo $?
#### time
awk 'BEGIN { t = mktime("2024 02 29 13 14 15"); print t, strftime("%F %T %a %j", t), mktime("2023 14 1 0 0 0"), mktime("2020 1"), (systime() > 1e9), (length(strftime()) > 20) }'
TZ=EST5 awk 'BEGIN { print strftime("%H %Z", 0), strftime("%H", 0, 1), mktime("1970 1 1 0 0 0"), mktime("1970 1 1 0 0 0", 1); ENVIRON["TZ"] = "JST-9"; print strftime("%H", 0) }'
#### syntax errors
for program in '{' 'BEGIN { print "a }' '/a' 'BEGIN { x = }' 'BEGIN { 1 = 2 }' 'BEGIN { print 1 < 2 < 3 }' 'BEGIN { break }' 'BEGIN { next }' 'BEGIN { return }' 'BEGIN' \
  'BEGIN { substr("a") }' 'function f(a, a) {}' 'function f() {} function f() {}' 'function f() {} BEGIN { f = 1 }' 'BEGIN { x = (1, 2) }' 'BEGIN { print 1 print 2 }' 'BEGIN { x = `a` }' 'BEGIN { sub(/a/, "b", x y) }'; do
  awk "BEGIN { print \"ran\" } $program" </dev/null; echo $?
done
#### editing in place
printf '1 a\n2 b\n' >f; printf '3 c\n' >g; : >empty; chmod 640 f
awk -i inplace 'BEGIN { print "begin" } BEGINFILE { print "<" } { print $2, NR } ENDFILE { print ">" } END { print "end" }' f empty g
head f empty g; stat -c %a f
awk --include=inplace -v inplace::suffix=.bak '{ print "x" > "/dev/stdout"; system("echo y") } FNR == 2 { nextfile }' f g; head f f.bak g
awk -i inplace -v INPLACE_SUFFIX='~' 'NR == 2 { exit 3 } 1' f g; echo $?; head f 'f~'; ls
echo piped | awk -i inplace 1 2>/dev/null
#### an error while editing in place leaves the file whole
echo 1 >f; printf '2\n0\n' >g
awk -i inplace '{ print 4 / $1 }' f g; echo $?; head f g; ls
awk -i inplace '{ print $1 + 1 }' f none g; echo $?; head f g; ls
#### fields as numbers and as printed values
echo '007 12x 1234567890123456789 -3 1e2' | awk '{ print $0 + 0, $1 + 0, $2 + 0, $3 + 0, $4 + 0, $5 + 0, $6 + 0, $1 }'
echo 'a,,5' | awk -F, '{ print $2 + $3; OFMT = "%.1f"; CONVFMT = "%.3f"; $1 = 1 / 3; print $1, $1 "", $3 + 1; print }'
#### getline evaluates its target at the end of the input too
echo a >f
awk 'BEGIN { while ((getline line[++n] <"f") > 0); print n, length(line) }'
#### getline evaluates its target before it counts the record
printf 'a\nb\n' | awk '{ getline line[NR] } END { for (k in line) print k, line[k] }'
#### reading an unset variable makes it a scalar
awk 'BEGIN { copy = x; print typeof(x); x[1] = 1 }'
#### a parameter that is used as a scalar makes its argument one
awk 'function f(v) { v = 1 } BEGIN { f(x); x[1] = 1; print "ran" }'
#### two parameters for one unset variable see the same array
awk 'function f(a, b) { a[1]; return length(b) } BEGIN { print f(x, x) }'
#### ++ after a signed field index goes to the variable
echo 5 6 | awk '{ k = 1; $+k++; print k, $0 }'
#### ++ after a field of a field goes to the inner one
echo 2 3 4 | awk '{ print $$1++; print }'
#### a seed gives the numbers that gawk gives
awk 'BEGIN { print rand(); srand(42); for (i = 0; i < 1000; i++) x = rand(); printf "%.17g\n", x }'
#### a typed regular expression is a value
awk 'BEGIN { r = @/a+/; s = "baa"; sub(r, "-", s); print typeof(r), r, s, split("1.2", parts, @/./) }'
#### -v can give a typed regular expression
awk -v 'r=@/a/' 'BEGIN { print typeof(r), r }'
#### an indirect call reaches a function of the program
awk 'function twice(x) { return x x } BEGIN { f = "twice"; print @f("a") }'
#### an indirect call reaches a built-in function
awk 'BEGIN { f = "split"; print @f("a b", parts), parts[2] }'
#### an indirect call of what is no function fails
awk 'BEGIN { f = "nothing"; print @f() }'
#### a file is included once, at its first mention
echo 'BEGIN { print "library" }' >lib.awk
awk -i lib 'BEGIN { print "main" }; @include "lib.awk"'
#### a coprocess is written to, closed at one end, and read
awk 'BEGIN { print "b\na" |& "sort"; close("sort", "to"); while (("sort" |& getline line) > 0) print line }'
#### -E takes all that follows as files
echo '{ print FILENAME }' >prog; echo a >x=1; echo a >-v
awk -E prog -v x=1
#### -W version names the dialect
awk -W version | grep -c 'GNU Awk'
#### /dev/stdin goes on where the shell has read to
printf 'a\nb\n' >f
{ read -r; awk 1 /dev/stdin; } <f
#### a special variable cannot be a parameter
awk 'function f(NR) {} BEGIN { print "ran" }'
#### a switch cannot have a case twice
awk 'BEGIN { switch (1) { case 1: case 1: print "ran" } }'
#### an unknown escape in a regular expression gets a warning
echo d | awk '/\d/'
#### split refuses one array for the fields and the separators
awk 'BEGIN { split("a b", x, " ", x); print "ran" }'
#### printf cannot mix numbered and plain directives
awk 'BEGIN { printf "%2$s %s\n", "a", "b" }'
#### printf without arguments fails only when it runs
awk 'BEGIN { print "ran"; printf }'
#### a namespace holds the names that are not all capitals
awk -v lib::n=2 '
@namespace "lib"
function twice(x) { return n * x + TOTAL + awk::n }
@namespace "awk"
BEGIN { n = 10; TOTAL = 100; name = "lib::twice"; print lib::twice(1), @name(2), lib::x "." }'
#### each source starts in the default namespace
awk -e '@namespace "lib"; BEGIN { x = 1 }' -e 'BEGIN { print x + 0, lib::x }'
#### a function in a namespace may have the name of an extension
awk '@namespace "lib"; function and(a, b) { return "own" } BEGIN { print and(3, 1), awk::and(3, 1) }'
#### a reserved word is no namespace
awk '@namespace "if"'
awk 'BEGIN { lib::length = 1 }'
#### SYMTAB reads and assigns the globals
echo a:b | awk -v given=7 'BEGIN { x = 1; SYMTAB["x"]++; SYMTAB["OFS"] = "-"; list[0]; SYMTAB["list"][1] = 5 }
  { printf "%s\n", x OFS SYMTAB["NR"] OFS list[1] OFS SYMTAB["given"] OFS ("none" in SYMTAB) }'
#### SYMTAB gets no new element and loses none
awk 'BEGIN { SYMTAB["new"] = 1 }'; echo $?
awk 'BEGIN { delete SYMTAB["NR"] }'
#### FUNCTAB names the functions
awk 'function own() {} BEGIN { print FUNCTAB["own"], ("split" in FUNCTAB), ("x" in FUNCTAB), length(FUNCTAB) }'
#### PROCINFO tells the kinds of names
awk 'function f() {} BEGIN { n = split("f x NR ARGV sin", names); x = 1
  for (i = 1; i <= n; i++) print PROCINFO["identifiers"][names[i]] }'
#### NONFATAL lets the program go on after a failed output
awk 'BEGIN { PROCINFO["no/a", "NONFATAL"]; print 1 > "no/a"; print ERRNO, PROCINFO["errno"]; print 2 > "no/b" }'
#### mkbool gives numbers that typeof can tell
awk 'BEGIN { b = mkbool("x"); print b, mkbool(0), typeof(b), typeof(b + 0) }'
#### sub keeps a typed regex one
awk 'BEGIN { r = @/a+/; sub(/a/, "b", r); print r, typeof(r) }'
#### messages are their own translations
awk 'BEGIN { print _"a", dcgettext("b"), dcngettext("one", "many", 2), bindtextdomain("/x"), bindtextdomain("") }'
#### --sandbox allows only the operands
echo a >f
awk --sandbox 1 f
awk -S 'BEGIN { system("echo ran") }'; echo $?
awk -S 'BEGIN { print > "g" }'; echo $?
awk -S 'BEGIN { ARGV[ARGC++] = "f" } 1'; echo $? *
#### the settings of -i inplace may change between files
echo a >f; echo b >g; echo c >h
awk -i inplace 'BEGIN { inplace::suffix = ".old" } { print $0 $0 }' f inplace::enable=0 g inplace::enable=1 h
head *
#### a parameter may have the name of an extension
awk 'function f(and, gensub) { return and gensub } BEGIN { print f(1, 2), and(3, 1) }'
#### an argument that is no array fails only when it is reached
awk 'BEGIN { print "ran"; split("a", 1) }'
#### a plain getline in BEGINFILE is refused before the start
awk 'BEGIN { print "ran" } BEGINFILE { getline }'
#### a star must be the last of FIELDWIDTHS
awk 'BEGIN { FIELDWIDTHS = "* 1" }'
#### optimizing changes no result
awk -O 'BEGIN { print 2 * 3 "" 4 }'
awk --no-optimize 'BEGIN { print 2 * 3 "" 4 }'
#### --lint lets the program run, unless it is fatal
awk --lint 'BEGIN { print LINT, unset + 1 }' 2>/dev/null
awk --lint=fatal 'BEGIN { print unset + 1 }' 2>/dev/null; echo $?
#### a long array keeps its elements and their order as a queue and with holes
awk 'BEGIN {
  for (i = 0; i < 20000; i++) { a[i] = i; if (i >= 3) delete a[i - 3] }
  for (k in a) printf "%s=%s ", k, a[k]; print length(a), (4096 in a)
  for (i = 0; i < 13000; i++) b[i] = i
  for (i = 0; i < 13000; i++) if (i % 4096 > 1 || i == 4097) delete b[i]
  b[4097] = "again"; delete b[8192]; delete b[8193]; b[8200]
  for (k in b) printf "%s=%s ", k, b[k]; print length(b) }'
