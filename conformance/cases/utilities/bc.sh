#### the scale of each operation
bc <<'END'
1.50 + 2.255; 1.5 - 1.50; 1.25 * 1.5; 7 / 2; -7 % 3; 7.5 % 2; 1.5 ^ 3; 2 ^ -2
scale = 3
1.25 * 1.25; -2 / 3; 7 % 3; 1.5 ^ 5; 2 ^ -2; 0 ^ 0; sqrt(2); sqrt(1.00); sqrt(.000001)
END
#### how numbers are written
bc <<<'.5; -0.50; 0.00; 007; 1.; 1E3'
#### length and scale
bc <<<'length(0); length(.001); length(0.000); length(123.450); length(-1000); scale(1.50); scale(3)'
#### long numbers are broken, and can be read back
bc <<<'2 ^ 300'
bc <<<'2 ^ 300' | bc | BC_LINE_LENGTH=0 bc
BC_LINE_LENGTH=10 bc <<<'10 ^ 7; 10 ^ 8; print "a long piece of text\n"'
#### a long sum
seq 20000 | paste -sd+ | bc
#### precedence
bc <<'END'
-2 ^ 2; 2 ^ 3 ^ 2; 2 + 3 * 4 % 5; 8 - 3 - 2; !0 + 1; !1 < 2; 1 < 2 < 3; 1 + x = 3
a = 3 < 5
a
END
#### truth
bc <<<'1 && 2; 0 || 5; 2 && 0; 0 && x++; 1 || x++; x; 1.0 == 1; .1 != .10; -1 >= 0'
#### assignments print nothing, unless in parentheses
bc <<<'x = y = 2; (x += 1); x++; ++x; x--; x ^= 2; x; x %= 7; x; a[i++] += 5; a[0]; i'
#### the last number printed
bc <<<'5; last + 1; . * 2; x = 9; last; last = 3; .; print 4, "\n"; last'
#### output bases
bc <<<'obase = 2; 10; -5.25; .1; obase = 16; 255.5; 2 ^ 70; obase = 17; 100.5; obase = 1000; 1234567.891; 0'
#### input bases
bc <<<'ibase = 2; 101.1; 12; 9; ibase = A; ZZ; ibase = 16; FF.F; obase = 10; 1F; ibase = 8; 9.4'
#### constants in a function keep the base of its call
bc <<'END'
define f() { ibase = 16; return 10; }
f(); f()
END
#### settings out of range are corrected
bc <<<'scale = -1; scale; scale = 2.7; scale; ibase = 99; ibase; ibase = A; obase = 1; 2'
#### conditions and loops
bc <<'END'
if (1)
  3
if (0) 1 else 2
for (i = 0; i < 6; i++) { if (i == 1) continue; if (i == 4) break; i }
while (j < 2) j++
for (;;) { while (1) break; 9; break }
END
#### strings and print
bc <<'END'
"as it\n is
"
print "a\tb \q\\\z", 1 + 1, "\n"
END
#### comments and continued lines
bc <<'END'
1 /* a
b */ + 2 # c
3 + \
4
12\
34
END
#### functions
bc <<'END'
define f(n) {
  if (n < 2) return (1)
  return n * f(n - 1)
}
f(25)
define void greet()
{
  print "hello\n"
}
greet()
define none() { 7; return }
none()
define f(n) { return -n }
f(2)
END
#### locals are seen by the functions that are called
bc <<'END'
define inner() { return x + a[0] }
define outer(x) { auto a[], y; a[0] = 10; y = 1; return inner() }
x = 1; y = 5; a[0] = 2
outer(100); inner(); y
END
#### arrays are copied, unless they are references
bc <<'END'
define f(a[], *b[]) { a[0] += 1; b[0] = a[0]; return a[1.9] }
x[0] = 4; x[1] = 7; x = 3
f(x[], y[]); x[0]; y[0]; x
END
#### deep recursion
bc <<'END'
define f(n) { if (n == 0) return 0; return 1 + f(n - 1) }
f(9000)
END
#### the math library
bc -l <<'END'
scale; p = 4 * a(1); p; s(p); c(p); s(1); c(0); a(-7); l(2); l(.001); l(0); e(1); e(-3.5); e(l(2)); e(50); j(1, 2); j(-3, 7.5)
scale = 100; 4 * a(1); s(100)
scale = 0; e(2); c(0)
define e(x) { return 1 }
e(2)
END
#### quit acts when it is read, and halt when it is run
printf '1\n2; if (0) quit\n3\n' | bc
printf 'if (0) halt\n4; halt; 5\n6\n' | bc
#### files come before standard input
echo 'x = 2' >first
echo 'x * 3' >second
echo 'x + 1' | bc -q first second
echo 'a(1)' | BC_ENV_ARGS='-l second' bc
bc missing </dev/null; echo $?
#### read
echo 'x = read(); y = read(); x * y' >program
printf '21\n-1.5\n' | bc program
#### a runtime error ends its line
for fault in '1 / 0' '1 % 0' 'sqrt(-1)' 'f(1)' 'a[-1]' 'a[2 ^ 30] = 1' '2 ^ (10 ^ 30)' 'g()' 'g(x[])' 'g(0)'; do
  printf 'define g(y) { return 1 / y }\nx = 5\n1; %s; 2\nx\n' "$fault" | bc
  echo "status $?"
done
#### a syntax error skips its line
for fault in '1 +' '1; 2 +* 3' '1e3' '1.2.3' '1 $ 2' 'break' 'return 1' 'else 1' $'1\r' '(1' 'f(1,)'; do
  printf '%s\n9\n' "$fault" | bc
  echo "status $?"
done
#### the words of a syntax error
echo '1 +' | bc 2>&1
printf '1\n2 3\n' | bc 2>&1
printf '1 + 2' | bc 2>&1
#### a fraction in an exponent is dropped
bc <<<'2 ^ 3.9'
#### each line is answered as it comes
coproc bc
echo '6 * 7' >&"${COPROC[1]}"
read -r answer <&"${COPROC[0]}"
echo "$answer"
echo 'for (i = 0; ; i++) i' | bc | head -n 2
#### -i answers each line
printf '1 + 2\nscale = 2; 1 / 4\n' | bc -q -i | grep -x '[0-9.]*'
#### -h and -v print their text and read no input
bc -h <<<'1234 * 2' >out; echo $?
grep -ci '^usage' out
bc -v <<<'1234 * 2' >>out; echo $?
grep -c 2468 out
[ "$(bc -v)" = "$(bc --version)" ] && echo same
