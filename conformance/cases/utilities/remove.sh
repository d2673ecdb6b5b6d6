#### rm removes files, and goes on after an error
touch a b ./-c; mkdir d; rm a no d b/ b 2>&1; echo $? *; rm -v -- -c; rm -f no '' no/x; echo $?; rm -f; echo $?; rm 2>&1; rm -f d 2>&1
#### rm removes trees and empty folders
mkdir -p a/b/c e full/x; touch a/b/c/f; rm -rv a/; rm -dv e full 2>&1; rm -R --one-file-system --preserve-root full; echo $? *
#### rm -r removes a symbolic link, and nothing behind it
mkdir -p keep d; touch keep/f; ln -s ../keep d/l; ln -s keep l; ln -s gone dangling; rm -r d l dangling; echo $? * keep/*
#### rm refuses . and ..
mkdir -p a/b/c; cd a/b; rm -rf . .. ./ c/.. c/. 2>&1; echo $? *
#### rm -i asks about each file
echo data >a; touch b; ln -s a l; mkdir -p d/e empty; touch d/e/f
printf 'n\nYes\ny\n' | rm -i a b l 2>&1; echo " $?" *; printf 'y\nn\ny\n' | rm -ri d empty 2>&1; echo " $?" *
yes | rm -r --interactive d 2>&1; rm -fi a 2>&1; echo *; rm -if a 2>&1; echo *
#### rm -I asks once
touch a b c d e; mkdir x; echo n | rm -I a b c d 2>&1; echo n | rm -rI x 2>&1; rm -I a; echo y | rm --interactive=once b c d e 2>&1; echo *
rm --interactive=sometimes x 2>/dev/null; echo $?
#### rmdir removes only empty folders
mkdir -p a/b/c x/y x/z e; touch f; rmdir -pv a/b/c/; rmdir x f no e 2>&1; echo $?; rmdir -p x/y 2>&1
rmdir --ignore-fail-on-non-empty x; echo $? * x/*
#### unlink removes one name
export LC_ALL=C; touch a b; unlink a; unlink a 2>&1; unlink b c 2>&1; unlink 2>&1; echo $? *
#### rm --no-preserve-root removes an ordinary tree
mkdir -p d/e
rm -rv --no-preserve-root d
#### as at a terminal, rm asks about a file just where it cannot write it
touch f
chmod 444 f
[ -w f ] && expected=removed || expected=kept
echo n | rm ---presume-input-tty f 2>/dev/null
[ -e f ] && outcome=kept || outcome=removed
[ $outcome = $expected ] && echo right
