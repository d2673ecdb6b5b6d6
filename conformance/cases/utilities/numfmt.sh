#### numfmt scales numbers
for to in si iec iec-i; do numfmt --to=$to -- 0 1 999 1000 1023 1024 1025 9999 10240 999999 1048575 123456789 -1500 1.5 2.5 12.34 | paste -s; done
for round in up down from-zero towards-zero nearest; do numfmt --to=si --round=$round -- 1001 1550 -1550 99999 | paste -s; done
numfmt --from=si 1K 1.5M 2G 7; numfmt --from=iec 1K 1.1K; numfmt --from=iec-i 2Mi; numfmt --from=auto 1K 1Ki 1.50
numfmt --from-unit=512 --to=iec 4; numfmt --to-unit=1Ki 5000; numfmt --from=iec --to=si 4T
#### numfmt formats and pads
numfmt --to=iec-i --suffix=B 2048 4096B; numfmt --padding=8 --to=si 5000; numfmt --padding=-8 --to=si --suffix=x 5000 | cat -A
for format in %.2f %8.1f '[%-8f]' %08f %.0f 'a %f b'; do numfmt --to=iec --format="$format" 123456 5; numfmt --format="$format" 12.345; done
#### numfmt converts fields
printf 'name size other\na   2048 1000000\n  b 1000000 5\n' >table
numfmt --header --field=2 --to=iec <table; numfmt --header=1 --field=2- --to=si <table
echo 'a,2000,3000' | numfmt -d, --field=2,3 --to=si; echo '   5000 x' | numfmt --to=si; printf 1000 | numfmt --to=si
#### numfmt reports bad numbers
for bad in x 1K 1.x 5Q ''; do numfmt 1 "$bad" 2; echo $?; done
for mode in fail warn ignore; do numfmt --invalid=$mode --to=si x 2000 2>err; echo $? $(wc -l <err); done
numfmt --to=other 1; echo $?; numfmt --format=%d 1; echo $?
#### numfmt takes NUL-ended lines, and groups by the locale
printf '1000\0002000\0' | numfmt -z --to=si | tr '\0' '\n'
numfmt --grouping 1234567
