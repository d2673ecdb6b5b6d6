#### operands, headings and errors
mkdir -p d/e empty; touch d/f b a
l() { echo "> $*"; ls "$@"; echo "= $?"; }
l; l d; l d b empty a; l -d d empty/ .; l d missing; l missing ''; l a a; l -R; l -R d/ a; l -U b empty a; l --nosuch

#### which names are shown
touch .h a a~ b.o .b.o
l() { echo "$*:" $(ls "$@"); }
l -a; l -A; l -aA; l -B; l -I '*.o'; l -A -I '*.o' --ignore=a; l --hide='a*'; l -A --hide='a*'; l -I '*' b.o; ls -f | sort

#### orders
printf 123 >b.z; printf 1 >a10.c; printf 12 >a9.c; touch C; touch -d 2020-01-01 b.z C; touch -d 2021-01-01 a10.c
touch -d '2021-01-01 00:00:00.5' a9.c; touch -a -d 2024-01-01 C
l() { echo "$*:" $(ls "$@"); }
l -r; l -t; l -tr; l -S; l -X; l -v; l -St; l -u; l -tu; l --sort=width; l --sort=ext -r; l --time=atime; ls -c | sort
mkdir z; ln -s z link; l --group-directories-first; l --group-directories-first -r; ls --sort=x; echo $?

#### the long format
printf hello >f; truncate -s 123456 big; ln f hard; ln -s f link; ln -s no broken; mkfifo p; chmod 4751 big
touch -h -d '2020-02-03 04:05:06.5' *
l() { echo "> $*"; ls "$@" *; }
l -go; l -lgG -1; l -go -F; l -gop; l -goL; l -go --file-type; l -goh; l -go --si; l -go --block-size=K; l -go --block-size=1kB
l -go -C; l --format=verbose -go; mkdir empty; ls -l empty; ls -sh empty

#### owners
touch f; read -r u g U G <<<"$(stat -c '%u %g %U %G' f)"
l() { ls --time-style=+ "$@" f; }
[[ $(l -l) == "-rw-r--r-- 1 $U $G 0  f" && $(l -n) == "-rw-r--r-- 1 $u $g 0  f" ]] && echo both
[[ $(l -g) == *" 1 $G 0  f" && $(l -o) == *" 1 $U 0  f" && $(l -l --author) == *"$U $G $U 0  f" ]] && echo others
[[ $(ls -i f) == "$(stat -c %i f) f" ]] && echo inode; ls -sk f; ls -go --time-style=+ /dev/null

#### styles of time
touch -d '2020-02-03 04:05:06.5' old; touch -a -d 2019-01-01 old; touch -d 2099-01-01 future
for style in full-iso long-iso iso locale posix-iso +%s '+%Y %N' long; do ls -go --time-style="$style" old future; done
ls -go --full-time old; ls -gou old; TIME_STYLE=+%y ls -go old; TZ=JST-9 ls -go --full-time old
touch new; ls -go --time-style=$'+distant\nrecent' *; [[ $(ls -go new) == *\ ??:??\ new ]] && echo clock
ls -l --time-style=x; echo $?

#### sizes for people are rounded up
for n in 1023 1024 1025 10137 10240 10241 999001 1047552 1047553 1048576 5000000; do truncate -s $n s$n; done
for unit in -h --si --block-size={M,1M,KiB,100}; do ls -goS --time-style=+ $unit s*; done
BLOCK_SIZE=1K ls -go --time-style=+ s1025; ls --block-size=0; echo $?

#### columns
touch a bb ccc dddd eeeee ffffff ggggggg hhhhhhhhhhhhhhhhhhhh i j k 日本語 é
for width in 1 20 31 40 60 80 0; do for format in -C -x -m; do ls $format -w $width; echo; done; done
COLUMNS=30 ls -C; ls -C -T0 --width=50; ls -x --tabsize=4 -w50; ls -C1 a bb; ls --zero a bb | od -c

#### marks and links
mkdir d; touch f x d/inner; chmod +x x; mkfifo p; ln -s d ld; ln -s x lx; ln -s no broken
l() { echo "$*:" $(ls "$@"); }
l -F; l -p; l --file-type; l --indicator-style=slash; l --classify=never; l --classify=auto; l --classify; l -FL; l -L
l ld; l -F ld; l -d ld; l -FH ld lx; l -F --dereference-command-line-symlink-to-dir ld lx; l broken; l -L broken; l -F ld/

#### a loop of links under -RL
mkdir -p d/e; ln -s .. d/e/up; ls -R d; ls -RL d; echo $?

#### quoting
touch plain 'a b' "it's" 'q"' $'n\nl' é 'x*' a:b 'b\s' '#h' $'\1'
for style in literal shell shell-always shell-escape shell-escape-always c c-maybe escape locale; do
  ls -m -w0 --quoting-style=$style
done
ls -b; ls -Qm; ls -q; ls -q --show-control-chars -QN n*; LC_ALL=C ls -b é; QUOTING_STYLE=shell-escape ls -C -w 50
mkdir 'd e' d:; ls -b 'd e' d:; ls --quoting-style=shell 'd e' d:

#### colours
mkdir d; mkdir -m 1777 t; touch f x a.TAR s; chmod +x x; chmod u+s s; mkfifo p; ln -s d ld; ln -s no broken; touch -h -d 2020-01-01 *
export TERM=xterm
ls --color; ls --color=always -CF; ls --color=auto; ls --color -go ld broken; TERM=dumb ls --color -d d
export LS_COLORS='di=33:or=31:mi=05:ex=00:*.tar=35'
ls --color -x; ls --color -go ld broken; LS_COLORS=ln=target ls --color; LS_COLORS='no=1:ec=\076:fi=2' ls --color -d d f
LS_COLORS=nonsense ls --color -d d; ls --color -w3 a.TAR; ls --color=sometimes; echo $?
#### an operand that is a loop of links
ln -s self self; ln -s none broken; ls self broken; echo $?; ls -d self
#### a byte that is no character takes a column [posix host]
touch $'a\xff\xfe' b c d; ls -x -w 12 -T0 | od -c
#### hyperlinks
mkdir d; touch 'd/a b' d/é d/f; ln -s f d/l; touch -h -d 2020-01-01 d/*; show() { ls "$@" | sed "s|file://[^/]*$(pwd -P)|HERE|g" | cat -v; }
show --hyperlink d d/l; show --hyperlink=auto d; show --hyperlink -go d/l; show --hyperlink -x --quoting-style=shell d; LS_COLORS=di=33 show --hyperlink --color -d d; ls --hyperlink=x; echo $?
#### --dired gives the offsets of names and headings
mkdir -p d/e; touch 'd/a b'
ls -RDgo --time-style=+ --block-size=1G --quoting-style=shell d >out
read -ra places < <(grep '^//DIRED//' out; echo)
for i in 1 3; do tail -c +$((places[i] + 1)) out | head -c $((places[i + 1] - places[i])); echo; done
read -ra places < <(grep '^//SUBDIRED//' out)
tail -c +$((places[3] + 1)) out | head -n 1
tail -n 1 out
#### -Z shows that there is no security context
touch f
ls -Z f
#### a width may be hexadecimal
touch one two three
ls -x -w 0xc
#### a setting that makes no sense is passed over with a warning
touch f
QUOTING_STYLE=odd COLUMNS=wide ls -C 2>err
wc -l <err
