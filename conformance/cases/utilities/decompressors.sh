#### bzip2, xz and zstd files are decompressed in place, and to standard output
echo QlpoOTFBWSZTWfqyn6IAALVIAAAQf+BAApA2HAAxqlHlP8qhVP0wT/VUhU/1Ux6n6UHUf/+qUm/VT/KqR9yJq83z7yADToDBIFhQKBYSBg6A0gA84AGuOgPIANOgMEgWFAoFhIGDoDSADzgAY4SBYUCgWEgYOgNIAPOAA4cKqtrS222ySSSKAAAAAEojlttu2y2223e973vdaJohE0QiaIRNEImiETRCJohE0QiaIRNbnJtttr+qtttu973ve9f1iaIRNANoBtANoBtANoBtANoBtbnMbbbWW/+222aSSS398AAAAG7tu2219tq22yaSSWwAAAAbu23m21+229bbJNJJb6AAAAN3bbfdtfLbb5bZJNJLfoAAAA3dttvdr1ttv22SSaS3wAAAAbu222mq222+2SSTS3gAAAB87eebbbS1bbbfbJJJ+/YAAAD4fwu5IpwoSH1ZT9EA | base64 -d >a.bz2
echo /Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4ARDAQJdABiCgo8iTvimVffwmaUlDZBFkVpRtJvKrNwFMuyFUp+xSG3v3OhLuWG64JxTf5jIqVQO/D0q0wbXZkQ9VmSmzT3Xxx9E9BjfAgs/4sbGe+Hnf3lEHHm3Qq5luBu1DoThmoIGIzlaf3KqQ/qlmh+SwL5FcXlK1ZPGkAo5rZxlhyq2GjjH4ZMXytA+CeqwUvAQYCbAXl8QkQ25eXh9l0Jg0KY4d+Ej6LsoT4hSLXVYJj9m/eKc69OvYdk1ev/7YrE8fJMc8mS4TRyFKrFcAAY2AUrrvAVI71xotTxxgZ4sbORnBs+FKnUJGYy8F0QNzTxpxjbEnpzS7js1Ej6TUpedidqbMQAAAGc3dbfmK+6BAAGeAsQIAABn2MVpscRn+wIAAAAABFla | base64 -d >b.xz
echo KLUv/QRYVQ4A+kP8Bgmw6yRJiHBSmHVsAGsAawByx92bN9xnm1022WOLHXZt2mBfbXXVVE8tddStWUN9tNFFEz200EGXJg30zTbXTPPMMsfcmTPMJ5tcMskjixxyZcogX2xxxRRPLHHEjRlDfN16derTpUdvZ4d+3Hhx4sOFBy8nB37bNT3LcWdciAfxEidxIH7DbXgNp+EzXIbH8A7ncBh+wk14CSfhI1yEh/AKp3AQfsEteAWn4BNcgkfwBmdwCH7lVl7lVD7lUh7lLWc5lB+5kRc5kQ+5kAd5yckPuAEv4AR8gAvwAF7gBA7A77a7brrnDr3RGR2iX7u1Vzu1T7u0R3vb2Q7tx27sxU7swy7swV52sgP7QTfoBZ2gD3SBHtALndAB+h2343Wcjs9xOR7He5zH4fgZN+NlnIyPcTEexmucxsH4FbfiVZyKT3EpHsVbnMWh+BE34kWciA8FA8R33a7Xdbo+1+V6XO91XofrZ92sl3WyPtbFelivdVoH61fdqld1qj7VpXpUb3VWh+pH3agXdaI+1IV6UC91UgfqN92m13SaPtNlekzvdE6H6SfdpJd0kj7SRXpIr3RKB+kX3aJXdIo+0SV6RAEASTrCmgI1Xpax | base64 -d >c.zst
echo XQAAgAD//////////wAYgoKPIk74plX38JmlJQ2QRZFaUbSbyqzcBTLshVKfsUht79zoS7lhuuCcU3+YyKlUDvw9KtMG12ZEPVZkps0918cfRPQY3wILP+LGxnvh5395RBx5t0KuZbgbtQ6E4ZqCBiM5Wn9yqkP6pZofksC+RXF5StWTxpAKOa2cZYcqtho4x+GTF8rQPgnqsFLwEGAmwF5fEJENuXl4fZdCYNCmOHfhI+i7KE+IUi11WCY/Zv3inOvTr2HZNXr/+2KxPHyTHPJkuE0chSqxXAAGNgFK67wFSO9caLU8cYGeLGzkZwbPhSp1CRmMvBdEDc08acY2xJ6c0u47NRI+k1KXnY2jGPSf/n65IA== | base64 -d >d.lzma
xz -dcv --format=xz b.xz 2>/dev/null | wc -l; xz -dc --format=lzma b.xz; echo $?; lzcat d.lzma | wc -l; bzip2 -tv a.bz2 2>/dev/null; zstd -tv c.zst 2>/dev/null
for command in 'bzcat a.bz2' 'bzip2 -dc a.bz2' 'xzcat b.xz' 'xz -d -c -T0 b.xz' 'zstdcat c.zst' 'zstd -dc c.zst' 'xzcat d.lzma'; do $command | cksum; done
cat a.bz2 a.bz2 | bunzip2 | wc -l; cat b.xz b.xz | unxz | wc -l; cat c.zst c.zst | unzstd | wc -l
chmod 640 *; touch -d @1000 *; bunzip2 -k a.bz2; unxz b.xz; unzstd -q c.zst; unlzma d.lzma; stat -c '%n %a %Y' *
echo mine >a; bunzip2 a.bz2; echo $? "$(<a)"; bunzip2 -f a.bz2; wc -l a; zstd -qd --rm c.zst -o e; ls
#### damaged compressed files are kept, and leave no part of their data
echo QlpoOTFBWSZTWYS/qigAAAdRgAAQQAQCAoxAIAAhKAn6kIMmIbwrSTwi8UJ8XckU4UJCEv6ooA== | base64 -d >good.bz2
echo /Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4AAUABJdADmbyfLnULjF4lzC4Fg6upBAAAAAADJAjB4RrmbFAAEuFexYXEYftvN9AQAAAAAEWVo= | base64 -d >good.xz
echo KLUv/QRYlQAAYHNvbWUgdGV4dCwgCgEALooXxUN23w== | base64 -d >good.zst
for pair in bzip2:bz2 xz:xz zstd:zst; do
  tool=${pair%:*} suffix=${pair#*:}
  head -c -5 good.$suffix >short.$suffix; echo text >plain.$suffix
  { head -c 27 good.$suffix; printf X; tail -c +29 good.$suffix; } >changed.$suffix
  $tool -qt good.$suffix; echo $tool $?
  for name in short plain changed missing; do $tool -d $name.$suffix; echo $name $?; done
  $tool -dcf plain.$suffix
done
ls
