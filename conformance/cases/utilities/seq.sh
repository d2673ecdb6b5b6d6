#### integers
seq 3; seq -1 1; seq 10 -4 0; seq 5 1; seq 0; seq 2 2; seq -s, 1 3 10; seq -s '' 3; seq -s, 3 1; seq -0 1; seq 0x10 17; seq 1e2 101; seq +1 ' 2'; seq 998 2003 | tail -n 5
#### fractions
seq -s' ' 0 0.1 1; seq -s' ' 1 .25 2; seq -s' ' 1.50 3; seq -s' ' 1 2.9; seq -s' ' -1 .5 0.5; seq -s' ' 1e-2 1e-2 0.03; seq 1 -.5 1.1
#### equal width
for range in '8 10' '-2 2' '001 3' '10 -5 -5' '.5 .5 1' '9 0.5 10' '1 10.5' '99 1e2' '1 3 10'; do seq -s' ' -w $range; done
#### formats
seq -f 'file%03g.txt' 2; seq -f %.1f 0 0.05 0.5; seq -f '%e%%' 2; seq -f %g 999999 1000001; seq -f '%-5.0f|' -1 0; seq -f %a 1 2
#### large numbers and no end
seq 99999999999999999999 100000000000000000001; seq 9007199254740991 9007199254740994; seq inf | head -n 2; seq 1 -1 inf
#### errors
t() { seq "$@"; echo $?; }; t; t x; t 1 0 2; t 1 2 3 4; t -f %d 1; t -f x 1; t -f %g%g 1; t -w -f %g 1; t nan; t ''
#### hexadecimal fractions are exact
seq 0x1p-1 0x.4 0x1.2p0
#### a term counts where the format shows it as the last
seq -f %G 1e-10 1
seq -f %.0f 1 0.6 2
