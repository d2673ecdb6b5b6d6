#### mkdir makes folders, and goes on after an error
export LC_ALL=C; : >f
mkdir a a x/y b '' 2>&1; echo $? *; mkdir -pv a/1//2/ c/../d a . 2>&1; echo $?
ln -s gone dangling; ln -s a l; mkdir -p f f/x dangling l l/new 2>&1; echo $? a/*; mkdir 2>&1
#### mkdir gives modes
umask 027; mkdir a; mkdir -m 777 b; mkdir -p -m 700 c/d; mkdir -m g-w,o= e; mkdir -m 1777 f; mkdir -m 2750 g; mkdir -m =rx h
mkdir -p -m 700 b; umask 277; mkdir -p i/j; stat -c '%n %a' * c/d i/j; mkdir -m 8 z; echo $?
#### mkfifo makes named pipes
umask 022; mkfifo a; mkfifo -m 600 b; mkfifo -m a=r c a d 2>&1; echo $?; stat -c '%n %A' *; mkfifo -m +t e 2>&1
#### touch makes files and leaves their data
echo data >a; mkdir d; ln -s behind l; touch a b d l; touch -c c; touch x/y e 2>&1; echo $? *; cat a; touch 2>&1
touch -d 2001-01-01 a b; touch a; [[ a -nt b ]] && echo newer
#### touch sets times
show() { stat -c '%n %X %Y' "$@"; }
touch -d '2020-02-03 04:05:06' a; touch -t 199912312359.60 b; touch -t 6901020304 c; TZ=JST-9 touch -t 0001020304 d; show a b c d
touch -a -d @100 a; touch -m -d @200 b; touch --time=mtime -d @300 c; touch -r a d; touch -r a -d '+1 hour' e; show a b c d e
touch -a b; stat -c %Y b; touch -d @1.5 f; stat -c %y f; ln -s a l; touch -h -d @7 l; stat -c %Y l a
export LC_ALL=C; touch -t 202002300000 g 2>&1; touch -d junk g 2>&1; touch -r no g 2>&1; touch -h g 2>&1; touch -t 01010000 -r a g 2>&1
#### mktemp makes private files with new names
export TMPDIR=$PWD/t; mkdir t p; umask 022
show() { local path; path=$(mktemp "$@") || return; stat -c %A "$path" 2>/dev/null; path=${path#$PWD/}; echo "${path//[[:alnum:]]/x}"; }
show; show -d; show a.XXX; show a-XXXX.txt; show --suffix=.c XXX; show -p p; show -p p q.XXX; show -t q.XXX; show --tmpdir q.XXX
show -u; show -dt -p p XXXX; [[ $(mktemp) != "$(mktemp)" ]] && echo differ
#### mktemp refuses bad templates
export LC_ALL=C
for args in aXX 'XXX XXX' XXX/a no/XXX '-d no/XXX' '-q no/XXX' '-t a/XXX' '-p . /XXX' '--suffix=a XXXb'; do mktemp $args 2>&1; echo $?; done
#### truncate sets and changes sizes
printf 0123456789 >a
for size in 8 +2 -3 '<5' '>6' /4 %3 -100 1K 1KB; do truncate -s "$size" a; stat -c %s a; done
printf abc >b; truncate -s 5 b new; cat b; truncate -r b a; truncate -r b -s +1 c; truncate -c -s 1 no; stat -c '%n %s' *
for args in a '-s x a' '-s /0 a' '-s 1' '-r b -s 1 a' '-r no a' '-s 1 .'; do truncate $args 2>/dev/null; echo $?; done
#### chmod takes octal and symbolic modes
umask 022; : >f; mkdir d
for mode in 644 u+x go= a+X g=u o+t ug+s 755 00755 +w =rw u=rwx,g=rx,o= a-x+X -111 =640 u-w+x 7 = +x o=u-x g+s u=; do
  chmod "$mode" f d; echo "$mode" $(stat -c %a f d)
done
#### chmod takes a mode that looks like an option
umask 022; : >f; chmod 755 f; chmod -x f; stat -c %a f; chmod f -r; stat -c %a f; chmod 666 f; chmod -w f 2>&1; echo $?
#### chmod -R leaves symbolic links alone, except as operands
umask 022; mkdir -p d/e; : >outside; : >d/e/f; ln -s ../../outside d/e/l; ln -s d link
chmod -R --preserve-root go-rx d; stat -c '%n %a' d d/e d/e/f outside; chmod -R g+rX link; stat -c '%n %a' d d/e d/e/f outside
#### chmod reports changes and errors
export LC_ALL=C; umask 022; : >a; : >b; ln -s gone l
chmod -v 600 a a; chmod -c 600 a b; chmod 751 a; chmod --reference=a b; stat -c %a b
chmod 644 no l a 2>&1; echo $?; chmod -f 644 no; echo $?; chmod u+q a 2>&1; chmod 8 a 2>&1; chmod 644 2>&1; chmod 2>&1
#### mktemp removes a file whose name it cannot print
mktemp -p . >&-; mktemp -d -p . >&-
echo *
#### mkdir -p makes a tree deeper than the longest path [posix host]
path=top; for _ in {1..45}; do path+=/$(printf %0200d 0); done
mkdir -pv -m 700 "$path" | wc -lc
find top -empty -printf '%d %m\n'
rm -r top
#### chmod --no-preserve-root changes an ordinary tree
mkdir d
touch d/f
chmod -R --preserve-root --no-preserve-root 700 d
stat -c '%a %n' d d/f
#### mkfifo -Z without security contexts
mkfifo -Z p
stat -c %F p
