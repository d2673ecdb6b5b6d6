#### cp -f replaces a link that loops
echo data >a; ln -s loop loop
cp -fv a loop
cat loop
#### cp writes through a dangling link under POSIXLY_CORRECT
echo data >a; ln -s target link
POSIXLY_CORRECT=1 cp a link
cat target
#### cp warns of a source that is repeated in another spelling
mkdir d out; touch a
cp -r a ./a d d/ out 2>&1
#### cp --parents gives a new parent a mode without write permission
mkdir d out; touch d/f; chmod 500 d
cp --parents d/f out
stat -c %a out/d; chmod -R u+w .
#### cp -p --parents gives attributes to the parents that lead to a new one
mkdir -p d/e out/d; touch d/e/f; chmod 710 d
cp -p --parents d/e/f out
stat -c %a out/d
#### cp -p --parents leaves the parents alone where all exist
mkdir -p d out/d; touch d/f; chmod 710 d
cp -p --parents d/f out
stat -c %a out/d
#### cp -li links after a yes
echo new >a; echo old >b
echo y | cp -li a b
stat -c %h b
#### cp -v tells of a destination that it removes
touch a b c; ln -s a link
cp -v --remove-destination a b
cp -dv link c
#### cp -au joins hard links whose copies are up to date
echo data >a; ln a b; mkdir out; touch -d @5 a; cp a out
cp -au a b out
stat -c %h out/a
#### cp -d accepts another hard link to the same symbolic link
ln -s target p; ln -P p q
cp -d p q
echo $? *
#### mv -b moves one hard link to a symbolic link onto another
ln -s target p; ln -P p q
mv -b p q
echo $? *
#### mv puts a symbolic link in the place of another name of its target
echo data >a; ln a b; ln -s a link
mv link b
cat b; readlink b
#### cp --attributes-only keeps the destination's data
echo new >a; echo old >b; chmod 600 a
cp -p --attributes-only a b
cp --attributes-only a c
stat -c '%a %s' b c; cat b
#### cp keeps holes [real system]
truncate -s 4M a; echo middle >>a; truncate -s 8M a
cp a b
cmp a b && echo $(($(stat -c %b b) < 1000))
#### cp --sparse=always copies zeros at the start, between data and at the end
{ head -c 9000 /dev/zero; echo x; head -c 70000 /dev/zero; echo y; head -c 5000 /dev/zero; } >a
cp --sparse=always a b
cmp a b
#### cp --sparse=never fills holes [real system]
truncate -s 1M a
cp --sparse=never a b
echo $(($(stat -c %b b) >= 2048))
#### cp -R --copy-contents reads a named pipe
mkdir d; mkfifo d/p; echo data >d/p &
cp -R --copy-contents d e
cat e/p
#### cp refuses two target folders
mkdir d e; touch a
cp -t d -t e a 2>&1
#### install -d takes a mode without search permission
install -d -m 600 d
stat -c %a d
#### install -s runs the strip program on the copy
echo data >a
install -s --strip-program=cat a b
#### install -s removes a copy that could not be stripped
echo data >a
install -s --strip-program=false a b
echo $? *
#### install -C always copies where the mode has set-id bits
touch a; install -m 2755 a b
install -Cv -m 2755 a b
#### rm -r and chmod -R go deeper than the longest path [posix host]
name=$(printf %0200d 0); mkdir tree
for i in {1..25}; do mkdir outer; mv tree outer/$name; mv outer tree; done
chmod -R go= tree; find tree -perm /077 | wc -l
rm -r tree; echo $? *
#### rm -v shows one slash of several
mkdir d; touch d/f
rm -rv d///
#### rm -di does not ask about a folder that is not empty
mkdir d; touch d/f
echo y | rm -di d 2>&1
#### rmdir says that it does not follow a link
mkdir d; ln -s d link
rmdir link/ 2>&1
#### chmod takes a dashed mode after -- without a warning
touch a; chmod 666 a
chmod -- -w a
stat -c %a a
#### chmod refuses a mode beside --reference
touch a b; chmod 600 a
chmod --reference=a -w b
stat -c %a b
#### chmod -v names a file that it cannot reach
chmod -v 600 missing
#### chmod changes the file behind a descriptor [real system]
chmod 600 /dev/fd/3 3>a
stat -c %a a
#### touch - sets the times of standard output [real system]
touch -d @5 - >a
stat -c %Y a
#### touch accepts a pipe on standard output
touch /dev/stdout | cat
echo "${PIPESTATUS[*]}"
#### touch -c excuses only a missing file
touch a; ln -s loop loop
touch -c a/ loop missing 2>&1
#### truncate -c excuses only a missing file
touch a
truncate -cs 1 missing a/x 2>&1
#### truncate -o counts blocks
truncate -os 2 a
echo $(($(stat -c '%s / %o' a)))
#### a file named by its descriptor is read from the start each time
echo data >a
cat /dev/fd/3 /dev/fd/3 3<a
#### POSIXLY_CORRECT ends the options at the first operand
echo one >a; echo two >-n
POSIXLY_CORRECT=1 cat a -n
#### a backup can be made in a folder that cannot be read [real system]
mkdir d; echo old >d/f; echo new >f; chmod 300 d
cp -b f d; chmod 700 d
cat d/f~
