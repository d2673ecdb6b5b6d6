#### starting points, and the default action
mkdir -p d/e; touch d/f d/e/g
f() { echo "> $*"; find "$@" | sort; }
f; f d; f d/; f d// d/e/g; f ./d/./e; f -- d/e; f -O2 d/f; f -P -name g
find d/f missing d/e/g ''; echo $?

#### names and paths
mkdir -p src/Lib .git; touch src/a.c src/B.C src/Lib/a.h .hidden 'src/[x]' src/é.c 'src/a b'
f() { echo "> $*"; find . "$@" | sort; }
f -name '*.c'; f -iname '*.c'; f -name '?.c'; f -name '*hidden'; f -name '.*'; f -name '[!a]*.[cC]'
f -name '\[x]'; f -name '[[:upper:]]*'; f -iname 'É*'; f -name '* *'; f -name '@(a).c'; f -name ''
f -path './src*.h'; f -ipath '*/lib/*'; f -wholename ./src; f -iwholename ./SRC; f -path 'src/*'
find src/ / -maxdepth 0 -name src -o -name /; find . -path './src/'

#### regular expressions match the whole path
touch a1 a22 b+ ab 'a|b' A3 aab
f() { echo "> $*"; find . "$@" | sort; }
f -regex 'a1'; f -regex '.*a[0-9]+'; f -iregex '.*/a[0-9]'; f -regex '\./\(a1\|ab\)'; f -regex '.*b\+'; f -regex '.*a|b'
f -regex '.*/\(.\)\1b'; f -regex '.*/a?ab'
for type in posix-extended egrep posix-egrep gnu-awk posix-awk; do f -regextype $type -regex '\./(a|b)[0-9]{2}'; done
for type in posix-basic sed ed grep posix-minimal-basic; do f -regextype $type -regex '.*2\{2\}' -o -regex './b+'; done
f -regextype awk -regex '.*(1|3)' -o -regextype emacs -regex '.*\(22\)' -o -regextype findutils-default -regex '.*/aa+b'
find . -regextype perl; echo $?; find . -regex '\('; echo $?

#### operators, from the loosest to the tightest
touch a b c
f() { echo "> $*"; find a b c "$@"; }
f -name a -o -name b; f -name a -o -name b -print; f \( -name a -or -name b \) -print; f ! -name a -and -not -name b
f ! ! -name a; f ! \( -name a -o -name c \); f -name a -a -false -o -name c; f -name a , -name b
f -name a -printf '1%p\n' , -printf '2%p\n'; f -false -print -o -true; f -print -print -name z; f -name -o -o -name a

#### faulty expressions do nothing
touch a
for words in '(' '( )' '!' '-o' '-true -o' '-true ,' '-true -a -o -true' '( -true' '-true )' '( -true -o )' -name -nosuch \
  '-true a' '-type x' '-type f,' '-type fd' '-type f,f' '-size 1x' '-size k' '-size 1.5k' '-perm +111' '-perm 999' \
  '-mtime x' '-links 1x' '-maxdepth -1' '-mindepth x' '-user no-such' '-group no-such' '-newer no' '-samefile no' \
  '-newerxy a' '-newertm a' '-newermt never' '-exec echo' '-exec ;' '-exec echo {} {} +' '-exec echo x{} +' \
  '-ok echo {} +' '-printf %' '-printf %{' '-fprintf out' '-fprint no/out' '-prune' -L; do
  find a -delete $words; echo "$words: $?"
done
echo *

#### types, and the other side of links
mkdir d; touch f; mkfifo p; ln -s f lf; ln -s d ld; ln -s no broken
f() { echo "> $*" $(find "$@" | sort); }
for follow in -P -L; do for t in f d l p f,d s,b,c; do f $follow . -type $t; f $follow . -xtype $t; done; done
f -H lf ld broken . -type l; f . -lname '[fd]'; f . -ilname NO; f -L . -lname '*'; find /dev/null -type c

#### following symbolic links
mkdir -p d/e; touch d/e/f; ln -s d link; ln -s e d/inner
f() { echo "> $*" $(find "$@" | sort); }
f link; f link/; f -H link; f -L link; f link -follow; f -L -P link; f -P -H link

#### loops of links are reported and left out
mkdir -p d/e; ln -s .. d/e/up; ln -s self self
find -L d; echo $?; find -L d -depth; find -L self; echo $?; find d self; echo $?
find -L . -name self; find self -xtype l; echo $?

#### depth, order and pruning
mkdir -p a/b/c x/y; touch a/b/c/f
f() { echo "> $*" $(find "$@"); }
f a -maxdepth 0; f a -maxdepth 2; f a -mindepth 2; f a -mindepth 1 -maxdepth 1; f a -depth; f a -d -maxdepth 1
f a -name b -prune; f a -name b -prune -o -print; f a -name b -prune -o -name a; f a -depth -name b -prune -o -print
f a x -prune; f a -mindepth 2 -prune; f a -name c -maxdepth 1; f a -xdev -mount -noleaf -name f; f a -mindepth 3 -maxdepth 1
f a -name f -prune -o -print; f a -nowarn -name b -depth

#### -warn gives advice
touch a; find . -warn -name a -maxdepth 1 -o -name x/y

#### -quit stops at once, but finishes gathered commands
touch a b c
find a b c -print -quit; find a b c -name b -quit; find a b c -quit; find missing a b -print -quit; echo $?
find a b c -exec echo got {} + -name b -quit; find a b -fprint out -quit; cat out

#### sizes are rounded up to the unit
for n in 0 1 512 513 1024 1025 1048577; do truncate -s $n s$n; done
for size in 0 1 -2 +1 2b 1c +512c 256w 1k -1k +1k -1M 1M +1M 1G; do echo "$size:" $(find s* -size $size); done
mkdir empty full; touch full/x; ln -s s0 link; find . -empty | sort; find -L link -empty

#### permissions
for mode in 644 755 600 4755 1777 020 000; do touch m$mode; chmod $mode m$mode; done; mkdir -m 711 mdir
for perm in 644 -644 /111 -111 /022 -u+x u=rw,go=r /u=s,o=t -4000 -g=w /a=X -a+X 0 -0 +x; do
  echo "$perm:" $(find m* -perm $perm)
done
find m644 m755 -executable; find m644 -readable -writable; ln -s no broken; find broken -readable
find m644 -perm /000

#### owners, links and inodes
touch a c; ln a b; ln -s a s
find a -user "$(id -un)" -group "$(id -gn)" -uid "$(id -u)" -gid "$(id -g)" -user "$(id -u)" ! -nouser ! -nogroup
find a -uid +"$(id -u)" -o -gid -"$(id -g)"; find a b c -links 2; find a b c -links -2; find a b c -links +2
find a b c s -samefile a; find a b c s -samefile s; find -L a b c s -samefile s; find a b c -inum "$(find b -printf %i)"

#### ages in days and minutes
for hours in 1 23 25 47 49 100; do touch -d "$hours hours ago" h$hours; done; touch -d '90 seconds ago' m; touch now
touch -d 'next week' future
for test in '-mtime '{0,1,+0,+1,-1,-2,2,-0.5,+1.5} '-atime +3' '-ctime 0' '-mmin '{1,2,-1,-2,+1,+120,-0.5} '-amin -61' '-cmin +5' \
  '-used +5' '-used -9'; do echo "$test:" $(find * $test); done

#### -daystart counts whole days of the calendar
export TZ=JST-9
touch -d 'today 00:00:30' today; touch -d 'yesterday 23:59' late; touch -d 'yesterday 00:01' early; touch -d '2 days ago 12:00' old
for n in 0 1 2 +0 +1 -1 -2; do echo "$n:" $(find * -daystart -mtime $n); done

#### comparing times with files and dates
touch -d 2020-01-01 a; touch -d '2021-06-01 12:00:00.5' b; touch -d 2022-01-01 c; touch -a -d 2023-01-01 a; ln -s b link
f() { echo "> $*" $(find a b c "$@"); }
f -newer b; f ! -newer b; f -anewer c; f -cnewer c; f -newer link; f -follow -newer link; f -neweram c; f -newerma b; f -newermc a
f -newermt 2021-06-01; f -newermt '2021-06-01 12:00:00.5'; f -newermt 2020-06-01 ! -newermt 2021-12-31; f -newerat @1650000000
f -newerct '1 hour ago'; TZ=EST5 f -newermt '2021-06-01 08:00'

#### -printf shows names
mkdir -p dir/sub; touch dir/sub/f; ln -s sub/f dir/sub/broken; ln -s dir ld; ln -s self self
find dir ./dir/ dir//sub/ -printf '%p|%f|%h|%H|%P|%d|%y\n' | sort
find / . -maxdepth 0 -printf '%f|%h|%P\n'; find ld self dir/sub/{f,broken} -printf '%y%Y %l\n'

#### -printf shows status and lays it out
printf hello >f; chmod 640 f; touch e
find f -printf '%s %m %#m %M %n|%5s|%-5s|%05s|%5m|%05m|%.2M|%-4d|%03d|%+d|%6p|%%|\n'; find e -printf '%S %b %k\n'
[[ $(find f -printf '%u %g %U %G %i %D %b') == $(stat -c '%U %G %u %g %i %d %b' f) ]] && echo same
find f -printf 'a\tb\\\101\0\12\a\b\f\r\v|\cnot this' | od -c; find f -printf '%q \q\n'

#### -printf shows times
touch -d '2021-03-04 05:06:07.25' f; touch -a -d '1999-12-31 23:00' f
find f -printf '%t\n%a\n%T@ %A@\n%T+\n%TY-%Tm-%Td %TH:%TM:%TS\n%TT %TX %TF %TD %Tx %Ts\n%Ta %TA %Tb %TB %Th %Tj %Tw %TU %TW %Ty\n'
find f -printf '%Tc|%Tr|%Tp|%TI|%Tk|%Tl|%TZ|%Tz|%.2TS|%.8TT|%12TY|%AY\n'; TZ=JST-9 find f -printf '%TH %TZ\n'
[[ $(find f -printf '%Cs %c') == "$(stat -c %Z f) "??*:??.* ]] && echo changed

#### -print0, and printing to files
touch 'a b' $'n\nl'
find 'a b' n* -print0 | od -c
find 'a b' -fprint one -fprint0 zero -fprintf one '<%p>\n' -false -fprint never; cat one never; od -c zero
find 'a b' -printf '1\n' -fprintf /dev/stdout '2\n' -printf '3\n' -fprintf /dev/stderr '4\n' 2>/dev/null

#### -ls
printf abc >'a b'; touch $'q"\\\n\t' é; ln -s 'a b' link; touch -h -d '2020-02-03 04:05' *
find * -ls -fls ../copy | while read -r inode blocks mode links user group rest; do echo "$mode $links $rest"; done
[[ $(find * -ls) == "$(<../copy)" ]] && echo same

#### -exec runs a command for each file
touch a b
find a b -exec echo '<{}>' {}{} \;; find a b -exec test {} = b \; -print; find a -exec false \; -o -print; echo $?
find a b -print -exec echo next \;; find a -exec echo + {} x + \;; find a -exec no-such-command {} \; -print; echo $?
find a -exec sh -c 'echo "$1" $X; exit 3' sh {} \;; X=1 find a -exec printenv X \;; echo in | find a -exec cat \;
find a -exec sh -c 'kill $$' \; -o -print; echo $?; find a -fprint list -false -exec echo never \;

#### -exec + gathers files
touch a b c
find a b c -exec echo all {} +; find a b c -name z -exec echo never {} +; find a b -exec false {} + -print; echo $?
find a b c -name a -exec echo first {} + -o -exec echo others {} +; find a -exec no-such-command {} +; echo $?
long=$(printf 'x%.0s' {1..200}); touch $long
for ((i = 0; i < 1000; i++)); do printf '%s\0' $long; done | find -files0-from - -exec sh -c 'echo $#' sh {} +

#### -execdir runs in the file's folder
mkdir -p d/e; touch d/e/f d/e/g top
show='echo "${PWD#$HOME}" "$@"'
find d/ top d/e/f / -maxdepth 0 -execdir sh -c "$show" sh {} \;; find d -execdir sh -c "$show" sh {} \; | sort
find d top -execdir sh -c 'echo "${PWD#$HOME}" $#' sh {} +
find d -depth -name '[ef]' -execdir mv {} {}.old \;; find d | sort
PATH=$PATH:. find d -execdir echo {} \;; echo $?

#### -ok and -okdir ask first
mkdir d; touch a b d/c
printf 'y\nno\nYes\n' | find a b d/c a -ok echo {} \; 2>&1; echo
printf 'y\nkept\n' | find d/c -okdir sh -c 'cat; echo $0' {} \;

#### -delete
mkdir -p d/e/f keep/x; touch d/e/f/a.o d/b.o d/c keep/x/y; ln -s ../keep d/link
find d -name '*.o' -delete -print | sort; find d -type d -empty -delete; find d | sort
find keep -name x -delete; echo $?; find -L d -maxdepth 1 -name link -delete; find d -delete; find . | sort
find . -delete; echo $? *

#### a folder is judged as it was before its contents were deleted
mkdir -p d/e; touch d/e/f; touch -d 2020-01-01 d/e/f d/e
find d -mtime +1 -delete; find d

#### folders that vanish during the walk
mkdir -p d/gone/x; find d -name gone -exec rm -r {} \;; echo $?
mkdir -p d/gone/x; find d -name gone -prune -exec rm -r {} \;; echo $?
touch d/f; find d -ignore_readdir_race -name f -delete -delete; echo $?
touch d/f; find d -noignore_readdir_race -name f -delete -delete; echo $?

#### -files0-from
mkdir d; touch d/f ./-x; printf 'd\0-x\0' >list
find -files0-from list; printf 'd/f' | find -files0-from - -type f; find -files0-from /dev/null; echo $?
printf 'd/f\0\0no\0-x\0' | find -files0-from -; echo $?
find d -files0-from list; echo $?; find -files0-from no; echo $?; find -files0-from - -ok echo \;; echo $?

#### a tree deeper than the longest path [posix host]
name=$(printf 'd%.0s' {1..100}); half=$name; for i in {2..30}; do half+=/$name; done
mkdir -p a/$half b/$half c/$half; echo hello >c/$half/leaf; mv c b/$half; mv b a/$half
find a -type f -size 6c -printf '%d %f\n'; find a | wc -l; du -a a | wc -l; find a -delete; echo $? *

#### types of file systems [posix host]
find /proc -maxdepth 0 -fstype proc -printf '%F\n'; find . -fstype proc; find / -maxdepth 2 -xdev -path '/proc*' 2>/dev/null

#### a closed pipe ends the walk
mkdir d; touch d/{1..50}; find d -printf '%10000p\n' | head -c 1; echo "${PIPESTATUS[0]}"
#### a name that does not match as characters may match as bytes
touch café plain 日本; for pattern in 'caf?' 'caf??' '*[![:alnum:]]*' '??' '??????' '*é' '*[é]' '[[:alpha:]][[:alpha:]]'; do echo "$pattern:" $(find * -name "$pattern"); done; find * -iname 'CAFÉ'; echo x >café; grep -rl x --include="caf??"; : >café; ls -I 'caf??'; du -a --exclude='??????' | cut -f2 | sort
#### the folders before a starting point that ends in a slash
mkdir -p d/e; find d/ d// d/e/ ./ / d/. d -maxdepth 0 -printf '%p|%f|%h\n'
#### %h of a starting point ignores its last slashes
mkdir -p top/sub
find top/ top/sub// -maxdepth 0 -printf '%h\n'
#### a pattern that ends in a lone backslash matches nothing
touch 'a\'
find . -name 'a\' -printf 'lone\n' -o -name 'a\\' -printf 'quoted\n'
#### a dot matches a newline only with -regextype findutils-default
touch $'a\nb'
for type in findutils-default emacs; do find . -regextype $type -regex '.*a.b' -printf "$type\n"; done
#### a newline parts alternatives with -regextype egrep and grep
touch a b
for type in egrep grep; do find a b -regextype $type -regex $'a\nb'; done
#### the awk dialects differ in intervals and in GNU's operators
touch aa w 'a{2}'
for type in awk posix-awk gnu-awk; do echo $type $(find * -regextype $type -regex 'a{2}|\w'); done
#### -regextype posix-minimal-basic has no \+
touch aa a+
find * -regextype posix-minimal-basic -regex 'a\+'
#### -ok takes a closed standard input for a no
find . -ok echo yes \; <&-
#### -execdir runs in a folder deeper than the longest path [posix host]
name=$(printf %0200d 0) half=$name/$name/$name/$name/$name/$name/$name/$name/$name/$name/$name/$name
mkdir -p "$half" "top/$half"; echo hit >"$half/f"; mv "$name" "top/$half"
find top -name f -execdir cat {} \; -execdir /bin/cat {} +
rm -r top
#### statuses in a folder of many entries are fresh, and follow links as asked
mkdir -p d/sub
for i in {10..29}; do printf "%${i}s" >d/f$i; printf "%${i}s" >d/sub/g$i; done
ln -s f29 d/link; ln -s none d/lost
find d -type f -size +27c -printf '%p %s\n' | sort
find d -name 'l*' -o -size -1 | sort
find -L d \( -size 29c -o -size 4c \) | sort
find d -maxdepth 1 -type f -size +0 -exec sh -c ': >"$1"' sh {} \; -name f29 -print
find d -maxdepth 1 -type f -size 0 | wc -l
