#### arithmetic
e() { expr "$@"; echo "=$?"; }
e 1 + 2 '*' 3; e '(' 1 + 2 ')' '*' 3; e 7 / 2; e -7 / 2; e -7 % 3; e 10 - 3 - 4; e 5 - 5; e 010 + 0; e -- -1 + -1
#### integers of any size
expr 9223372036854775807 + 1; expr 123456789012345678901234567890 '*' -987654321098765432109876543210
expr 100000000000000000000000001 % 7; expr 9007199254740993 '>' 9007199254740992
#### comparisons are numeric only between integers
e() { expr "$@"; echo "=$?"; }
e 9 '<' 10; e 9 '<' 10a; e 01 = 1; e +1 = 1; e a == a; e a != b; e b '>=' b; e B '<=' a; e '' = ''; e 1 '<' 2 '<' 3
#### or and and skip what does not count
e() { expr "$@"; echo "=$?"; }
e a '|' b; e 0 '|' b; e '' '|' ''; e 00 '|' -0; e a '&' b; e a '&' 0; e '' '&' b; e 1 '|' 1 / 0; e 0 '&' x + 1; e 1 '|' a : '\('
e 00; e -0; e ''; e -; e 0a
#### patterns
e() { expr "$@"; echo "=$?"; }
e abc : 'a.'; e abc : b; e abc : '^ab*'; e abc : 'a\(.*\)'; e abc : 'x\(.*\)'; e abc : '\(x\)*a'; e a0 : 'a\(.\)'; e match aab 'a\+'
e x--prefix=/usr : 'x[^=]*=\(.*\)'; e 'X/a/b/' : 'X\(.*[^/]\)//*[^/][^/]*/*$' '|' .; e ab : 'a\|ab'; e aaa : 'a\{2\}'; e '*a' : '*'
e $'a\nb' : '.*'; e $'a\nb' : 'a$'; e abab : '\(ab\)\1'; e abc : ''; e 'a+' : 'a+'; e 12 : '[0-9]*$' + 1
#### length, substr and index
e() { expr "$@"; echo "=$?"; }
e length hello; e length ''; e substr hello 2 3; e substr hello 4 99; e substr hello 0 2; e substr hello 9 1; e substr hello x 1
e substr hello 2 -1; e index hello ol; e index hello xyz; e length + length; e + match; e length length 1234567890; e + + + 1
#### characters in UTF-8 and in the C locale
expr length héé; expr substr héllo 2 2; expr index héllo l; expr héllo : 'h.l'; LC_ALL=C expr length héé
#### errors
e() { expr "$@"; echo "=$?"; }
e; e --; e 1 +; e 1 2; e a + 1; e 1 / 0; e 1 % 0; e '(' 1; e '(' 1 2; e ')'; e length; e a : '\('; e a : '['; e 1.5 + 1; e ' 1' + 1; e +
