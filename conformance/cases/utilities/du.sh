#### sums of folders
mkdir -p a/b/c; touch a/b/c/f a/b/c/g
d() { echo "> $*"; du --inodes "$@" | sort -k2; }
d; d a/; d -a a; d -s a; d -d1 a; d --max-depth=0 a; d -S a; d -c a/b/c/f a; d -Sc a; d -t 4 a; d --threshold=-3 -a a; d -x a
du --inodes a; du --inodes -0 -s a | od -c

#### units
truncate -s 1500 f; truncate -s 3000000 g
for unit in -k -m -h --si -B1 -BK -BMB -B512 --block-size=1M; do du --apparent-size $unit -c f g; done
du -b f; BLOCK_SIZE=100 du --apparent-size f; POSIXLY_CORRECT=1 du --apparent-size f; touch e; du e; du -h e

#### files are counted once
mkdir -p d/e; printf abc >d/f; ln d/f d/g; ln -s d link; ln -s .. d/e/up
d() { echo "$*:" $(du --inodes -s "$@"); }
d d; d -l d; d d/e d; d d d/e; d d d; d link; d -D link; d -H link; d -L link; d -L -P link; du -bc d/f d/g

#### exclusions
mkdir -p d/skip d/keep; touch d/a.o d/b.c d/skip/x d/keep/c.o; printf '*.c\nskip\n' >list
d() { echo "> $*"; du --inodes -a "$@" d | sort -k2; }
d --exclude='*.o'; d --exclude=skip --exclude=keep/c.o; d -X list; d --exclude=d

#### times and lists of operands
mkdir d; touch -d '2021-02-03 04:05' d/f; touch -d 2020-01-01 d; touch -a -d 2022-01-01 d/f
du --inodes --time d; du -b --time=atime --time-style=iso d/f; du -b --time --time-style=+%Y d/f
printf 'd/f\0d\0' | du --inodes --files0-from=-

#### errors
touch f; ln -s no broken
for words in 'missing f' '-as' '-s -d1' '-dx' '-B0' '-t x' '-X missing' '--files0-from=- f' '-L broken'; do du $words; echo $?; done
#### a list from standard input cannot name standard input
echo a >f
printf '%s\0' - '' f | du -b --files0-from=- 2>&1
