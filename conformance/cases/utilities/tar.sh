#### tar makes, lists and extracts an archive
mkdir -p d/e d/empty out; printf 'a\0\377\n' >d/a; : >'d/e/b c'; ln -s ../a d/e/l; ln d/a d/h; mkfifo d/p; chmod 750 d/a d/e; touch -d @1000 d/a d/e
tar --sort=name -cvf a.tar d; tar -tf a.tar; tar -xvf a.tar -C out; cd out; stat -c '%N %F' d/* d/e/*; stat -c '%a %Y' d/a d/e; stat -c %h d/h; cat d/h
#### tar writes the same bytes as GNU's
umask 022; long=d/$(printf 'name%.0s' {1..30}); mkdir -p "$long"; echo data >"$long/f"; ln -s "$long" d/soft; ln "$long/f" d/z; echo 1 >"$(printf 'x%.0s' {1..100})"
tar -c --format=gnu --sort=name --owner=me:3000000 --group=0 --numeric-owner --mtime=@-5 d x* | od -Ad -c -w64 | tr -s ' '
tar -c --sort=name --owner=me:7 --group=us:8 --mode=go-r --mtime='2020-01-02 03:04:05' d >a.tar; tr -s '\0' '~' <a.tar; tar -tvf a.tar; tar -tv --full-time --numeric-owner <a.tar
#### tar takes options in the old style
mkdir d o; echo 1 >d/a; tar czf a.tgz d; tar tfz a.tgz; tar xvfC a.tgz o; tar cf - d | tar xOf -; tar --create --file - d | tar --list; cat o/d/a
#### tar compresses with gzip, and recognises that
echo 1 >a; tar -czf 1.tar a; tar -caf 2.tar.gz a; tar -caf 3.tar a; gzip -t 1.tar 2.tar.gz; echo $?; tar -tf 2.tar.gz; [[ $(zcat 2.tar.gz | od) == "$(od 3.tar)" ]] && echo same
tar -cz a | tar -xzO; tar -tzf 3.tar; echo $?
#### tar selects members by name and pattern
mkdir -p d/e d/ex; touch d/a.c d/b.h d/e/a.c; tar --sort=name -cf a.tar d
try() { echo "$*:" $(tar -tf a.tar "$@"; echo $?); }
try d/e; try d/e/ d/b.h; try '*.c'; try --wildcards '*.c'; try --wildcards 'd/e*'; try --no-anchored a.c; try --no-recursion d/e; try d no
try --exclude=e; try --exclude '*.c' d/e; try --anchored --exclude=e; try --no-wildcards --exclude='*.c'; tar -xf a.tar -C d/ex d/b.h; echo d/ex/*/*
#### tar leaves files out
mkdir -p d/.git d/e/build; touch d/.git/x d/.gitignore d/a.o d/a.c d/e/build/f d/e/b.o; printf '*.o\nbuild\n' >list
try() { echo "$*:" $(tar --sort=name -c "$@" | tar -t); }
try --exclude='*.o' d; try --exclude=e/build --exclude-vcs d; try -X list d; try --exclude=./e -C d .; try --exclude='d/*/build' ./d/
try --no-recursion d d/e --recursion d/.git; try --one-file-system d/a.c; tar -cf a.tar d --exclude=e; echo $?
#### tar reads names from lists, and from other folders
mkdir -p d/e; touch a 'b c' ./-x d/f d/e/g; printf 'a\n\nb c\n-Cd\nf\n' >list; tar -cvf a.tar -T list
printf '%s\0' -x d/f | tar -cvf a.tar --null -T -; echo -x | tar -cvf a.tar --verbatim-files-from -T -; tar -cvf a.tar --add-file=-x -C d f -C e g
echo g | tar -tf a.tar -T -; tar -cf empty.tar -T /dev/null; stat -c %s empty.tar; tar -tf empty.tar; echo $?
#### tar renames members
mkdir -p top/a/b o p; echo 1 >top/a/b/f; ln top/a/b/f top/a/h; ln -s top/x top/l; tar --sort=name -cf a.tar top
tar -xvf a.tar -C o --strip-components=2; echo o/* o/b/*; stat -c %h o/h; tar -tf a.tar --strip-components 1 --show-transformed-names
tar --sort=name -c --transform 's,^top,new-1.0,' top | tar -x -C p; echo p/*/*; readlink p/new-1.0/l
tar -xf a.tar -C p --xform='s/(t)O/\1&/xiS;s/[ab]/_/g' --show-transformed-names -v; readlink p/ttop/l
#### tar follows links only when asked
mkdir d o; echo 1 >f; ln -s ../f d/l; ln -s d top; tar -c top | tar -t; tar -ch top | tar -x -C o; stat -c %F o/top o/top/l
#### tar replaces or keeps what exists
mkdir d; echo new >d/a; touch -d @9 d/a; tar -cf a.tar d; echo old >d/a; tar -xkf a.tar; echo $? $(<d/a); tar -x --skip-old-files -f a.tar; echo $? $(<d/a)
tar -xm --overwrite -f a.tar; echo $? $(<d/a); (($(stat -c %Y d/a) > 9)) && echo touched
echo other >other; ln -sf ../other d/a; tar -xf a.tar; cat d/a other; rm d/a; mkdir -p d/a/full; tar -xf a.tar; echo $?
#### tar restores modes as asked
mkdir d; touch d/a; chmod 777 d/a; chmod 555 d; tar -cf a.tar d; umask 027; mkdir 1 2
tar -xpf a.tar --same-owner -C 1; tar -xf a.tar --no-same-permissions --no-same-owner -C 2; stat -c '%n %a' ?/d ?/d/a; chmod -R u+w .
#### tar appends, and reads joined archives
echo 1 >a; echo 2 >b; tar -cf a.tar a; tar -rvf a.tar b; echo 3 >a; tar -rf a.tar a; tar -xOf a.tar; stat -c %s a.tar; tar -rf new.tar b
cat new.tar a.tar | tar -ti; tar -czf z.tgz a; tar -rf z.tgz b; echo $?; tar -tf z.tgz
#### tar removes files that it has stored
mkdir -p d/e; touch d/e/a b; tar -cf a.tar --remove-files d b; echo $? *; tar -tf a.tar
#### tar stores no name that leads out of a folder
mkdir -p d/e; touch d/a; cd d/e; tar -cvf ../../a.tar ../a ../e/../a 2>&1 | sort; tar -tf ../../a.tar; tar -c "$HOME/d/a" | tar -t | cut -c 1 | grep -c /
tar -cf self.tar . 2>/dev/null; tar -tf self.tar; touch $'new\nline' 'back\slash'; tar -c --no-recursion new* | tar -t
#### tar explains errors
touch a; echo text >junk; tar -cf a.tar no a 2>&1; echo $?; tar -tf a.tar; tar --ignore-failed-read -cf a.tar no a 2>&1; echo $?; tar -tf junk 2>&1
printf '%2000s' x >big; tar -c big | head -c 1024 >short.tar
for args in '' -ct '-cf b.tar' '-tf no' '-xf a.tar -C no' '-tf short.tar' '-cf no/a.tar a' '-cf b.tar -T no'; do tar $args; echo $?; done
#### tar -u adds only what is new or newer
mkdir d; echo 1 >d/a; echo 1 >d/b; touch -d @50 d/a d/b d; tar --sort=name -uvf a.tar d; echo 2 >d/b; touch -d @60 d/b; tar -uvf a.tar d; echo then
touch d/c; touch -d @55 d/b d/c; tar -uvf a.tar d; tar -tf a.tar; tar -xOf a.tar d/b
#### tar -P stores names as they are
mkdir d; echo 1 >a; cd d; tar -cPf a.tar ../a "$HOME/a"; list=$(tar -tPf a.tar); echo "${list//$HOME/HOME}"
#### tar can leave the folders that exist as they are
mkdir d; touch d/a; chmod 700 d; tar --no-xattrs --no-acls --no-selinux -cf a.tar d; chmod 750 d; tar -xo --no-overwrite-dir -f a.tar; stat -c %a d; tar -xf a.tar; stat -c %a d
#### tar turns warnings off
mkdir d; tar --warning=no-ignore-archive --warning=no-timestamp -cf d/a.tar d; tar --warning=none --ignore-failed-read -cf a.tar no; echo $?
tar --warning=none --warning=failed-read --ignore-failed-read -cf a.tar no 2>&1; tar --warning=odd -tf a.tar 2>/dev/null; echo $?
#### tar deletes members
mkdir -p d/e; touch d/a d/b.c d/e/f; tar --sort=name -cf a.tar d; chmod 640 a.tar
tar --delete -f a.tar d/e; tar -tf a.tar
tar --delete -f a.tar --wildcards '*.c' missing; echo $?; tar -tf a.tar
stat -c '%a %s' a.tar
#### tar joins archives
echo 1 >a; echo 2 >b; tar -cf a.tar a; tar -cf b.tar b
tar -Af a.tar b.tar; tar -xOf a.tar; wc -c <a.tar
#### tar compares members with files
mkdir d; for name in data gone kind mode same size time; do echo 1 >d/$name; done; ln -s same d/link; touch -d @50 d/[a-km-z]*
tar --sort=name -cf a.tar d; tar -df a.tar; echo $?
echo 2 >d/data; echo 22 >d/size; touch -d @50 d/data d/size; touch -d @60 d/time; chmod 600 d/mode; rm d/gone d/kind; mkdir d/kind; ln -sf other d/link
tar -df a.tar; echo $?
#### tar leaves out tagged folders and backups
mkdir -p d/cache/e d/tagged; echo 'Signature: 8a477f597d28d172789f06886806bc55' >d/cache/CACHEDIR.TAG; touch d/tagged/{CACHEDIR.TAG,SKIP} d/a~ d/z
try() { echo "$*:" $(tar --sort=name -c "$@" d | tar -t); }
try --exclude-caches
try --exclude-caches-under
try --exclude-caches-all
try --exclude-tag=SKIP
try --exclude-tag-under=SKIP
try --exclude-tag-all=SKIP --exclude-backups
#### tar matches names in either case, and within slashes
mkdir -p d/e; touch d/A.c d/e/b.c; tar --sort=name -cf a.tar d
try() { echo "$*:" $(tar -tf a.tar "$@"; echo $?); }
try --ignore-case d/a.C
try --ignore-case --no-ignore-case d/a.C
try --wildcards --no-wildcards-match-slash 'd/*.c'
try --wildcards --wildcards-match-slash 'd/*.c'
try ''
#### tar reads escapes in names, unless told not to
touch 'a\tb' $'a\tb'
tar -c --unquote 'a\tb' | tar -t
tar -c --no-unquote 'a\tb' | tar -t --quoting-style=c
echo 'a\tb' | tar -c --null --no-null --no-verbatim-files-from -T - | tar -t --quoting-style=literal
#### tar chooses and limits by time
mkdir d; touch -d @100 d/old; touch -d @300 d/new d
tar --sort=name -c --newer-mtime=@200 d | tar -t
tar --sort=name -c -N @200 d | tar -t
tar --sort=name -c --mtime=@200 --clamp-mtime --owner=a:1 --group=b:1 --mode=u=r,go= d/* | TZ=JST-9 tar --utc -t --full-time
#### tar renames before it strips
mkdir -p d/e o; touch d/e/abab; ln -s abab d/e/link; tar --sort=name -cf a.tar d
tar -xf a.tar -C o --transform 's,^,p/q/,S' --strip-components=1; find o | sort
tar -c --transform 's,.*/\(.*\),\U\1,;s,A,_,2' d/e/abab | tar -t
tar -tvf a.tar --show-stored-names --transform 'flags=r;s/ab/x/g' | grep -o 'd/e/.*'
#### tar extracts below one folder
mkdir d; touch a d/b; tar -czf pack.tar.gz a d
tar -xf pack.tar.gz --one-top-level; find pack | sort
mkdir o; tar -xf pack.tar.gz -C o --one-top-level=d; find o | sort
#### tar keeps newer files, and links to folders
mkdir d; echo packed | tee d/a >d/b; touch -d @100 d/?; tar -cf a.tar d
echo mine | tee d/a >d/b; touch -d @50 d/b; tar -xf a.tar --keep-newer-files --delay-directory-restore; cat d/a d/b
tar -xUf a.tar d/a; cat d/a
mv d real; ln -s real d
for option in --keep-directory-symlink -h --overwrite-dir; do tar -xf a.tar $option; stat -c %F d; done
#### tar stores the data of hard links when asked, and leaves out broken links with -h
mkdir d; echo 1 >d/a; ln d/a d/b; ln -s nowhere d/c
tar -c --hard-dereference d | tar -xO
tar --sort=name -chf a.tar d; echo $?; tar -tf a.tar
#### tar gives files to a command
mkdir d; echo 1 >d/a; echo 22 >d/b; tar --sort=name -cf a.tar d
tar -xf a.tar --to-command='echo $TAR_FILENAME $TAR_SIZE; cat'
tar -xf a.tar --to-command='exit 3'; echo $?
#### tar takes options from TAR_OPTIONS
mkdir d; touch d/a d/b
TAR_OPTIONS='--exclude=a -v' tar -cf a.tar d
