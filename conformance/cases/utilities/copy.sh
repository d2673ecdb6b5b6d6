#### cp copies to a name or into a folder
printf 'a\0\377\n' >a; echo b >b; mkdir d e; echo long old text >c
cp a c; cp -v a b d; cp -vt e/ a; cp -T b new; cp /dev/null b; echo piped | cp /dev/stdin p; cat c d/* e/a new b p; cp new /dev/stdout | cat
#### cp explains wrong operands
touch a b; mkdir -p d e/a
for args in '' a 'no x' 'a b c' 'a b a' 'd x' 'a no/x' 'a no/' '-T a d' '-T a b d' '-t no a' '-r d a' 'a e' '-t d -T a' '-ls a x' 'a a d'; do
  cp $args 2>&1; echo $?
done
#### cp and mv refuse a file onto itself
echo data >a; ln a hard; ln -s a soft
for command in cp 'cp -f' 'cp -a' mv; do
  for args in 'a a' 'a ./a' 'a .' 'a hard' 'soft a'; do $command $args 2>&1; done
done
cp a soft 2>&1; cp -b a a 2>&1; cp --remove-destination soft a 2>&1; cp -sf a a 2>&1; cp -lf a a; cat a hard soft
#### cp and mv refuse a folder into itself
mkdir -p d/e; echo data >d/f; ln -s d l
mv d d/e 2>&1; mv d l 2>&1; cp -r d d 2>&1; echo $?; cp -rT d l/e/x 2>/dev/null; echo $?; cat d/f
#### cp and mv do not overwrite what they have just put there
mkdir a b d e; echo 1 >a/f; echo 2 >b/f; cp a/f b/f d 2>&1; mv a/f b/f e 2>&1; echo $?; cat d/f e/f b/f
#### cp -r copies trees, and merges them
mkdir -p s/a/b t/s; echo 1 >s/a/b/f; touch t/s/own; cp -rv s new; cp -Rx s t; cp -r s/. flat; cp -rT s t; cp -r --strip-trailing-slashes s// u
ln -s b/f s/a/l; mkfifo s/p; cp -r s v; cp -r s/. v; find new t flat u v -printf '%p %y\n' | sort
#### cp follows symbolic links as asked
mkdir s; echo 1 >s/f; ln -s f s/l; ln -s s top; cp s/l a; cp -P s/l b; cp -d s/l c; cp -r top d; cp -rH top e; cp -rL top f
stat -c '%n %F' a b c d e e/l f/l; echo 2 >two; cp two s/l; cat s/f; cp --remove-destination a s/l; stat -c %F s/l
ln -s gone dangling; cp a dangling 2>&1; cp dangling x 2>&1; ln -s . s/self; cp -rL s g 2>&1
#### cp gives modes, and keeps attributes as asked
umask 027; mkdir s; touch s/f old; chmod 755 s/f; chmod 555 s; ln s/f h; touch -d @1000 s/f s; chmod 600 old
cp s/f a; cp s/f old; cp -r s b; cp --no-preserve=mode s/f c; cp --preserve=mode --reflink=auto s/f d; stat -c '%n %a' a old b b/f c d
cp -p s/f e; cp -a s f; cp --preserve=timestamps s/f g; stat -c '%n %a %Y' e f f/f g
mkdir i j; cp -a s/f h i; cp s/f h j; stat -c %h i/h j/h; chmod -R u+w .
#### cp makes links
echo 1 >a; mkdir -p d/e; touch d/e/f; cp -l a b; cp -s a c; cp -al d t; stat -c %h b t/e/f; readlink c
cp -s a d 2>&1; cp -l d/e/f b 2>&1; cp -lf d/e/f b; cp -sf b c; stat -c %h b; readlink c
#### cp --parents repeats the path
mkdir -p a/b d; touch a/b/f; chmod 750 a; touch -d @5 a/b; cp -pv --parents a/b/f d; stat -c '%n %a' d/a; stat -c %Y d/a/b; cp --parents a/b/f x 2>&1
#### cp and mv keep, ask about or update a destination
for command in cp mv; do
  try() { echo new >a; echo old >b; touch -d "$1" a; touch -d @50 b; $command "${@:2}" a b 2>&1; echo "$? $(<b)"; }
  try @9 -n; try @9 -u; try @50 -u; try @99 -u; echo y | try @9 -i; echo n | try @9 -i; echo y | try @9 -ni; try @9 -in; try @9 -if; try @9 -nb
done
#### cp, mv and ln make backups
for command in cp mv ln; do
  mkdir $command; cd $command; echo 0 >b; count=0
  for option in -b '-S .bak' --backup=numbered --backup --backup=simple '-f --backup=off'; do
    rm -f a; echo $((++count)) >a; $command -v $option a b
  done
  for file in b*; do echo "$file $(<"$file")"; done; cd ..
done
echo 1 >f; cp -bf f f; VERSION_CONTROL=t cp -b f g; VERSION_CONTROL=t cp -b f g; SIMPLE_BACKUP_SUFFIX=.old cp -b g f; echo f* g*
mv -b f~ f 2>&1; cp --backup=odd f g 2>/dev/null; echo $?
#### mv renames and moves
echo a >a; echo b >b; mkdir -p d e/d/x empty s; ln -s d l
mv -v a c; mv -v b c d; mv -t . d/b; mv l m; mv -T s empty; mv --strip-trailing-slashes m/ empty; echo * d/*
for args in '' b 'no x' 'd b' '-T b d' 'd e' 'b no/x' 'b no/' 'b d no'; do mv $args 2>&1; echo $?; done
#### ln makes hard and symbolic links
echo 1 >a; mkdir d e; ln -v a b; ln -sv a c; ln -s ../a ../b d; ln -t e a; ln -P c p; ln -L c l; stat -c '%n %F %h' a c d/a e/a p l
(cd e; ln -sv ../c); ln -srv a d/r; ln -srv c d/s; ln -sr d e
for args in '' 'a b' '-s a b' 'no x' 'd x' '-sT a d' '-sfT a d' '-f a a' '-sf a a' '-r a x' '-s a no/x'; do ln $args 2>&1; echo $?; done
#### ln replaces links
mkdir 1 2; touch a b; ln -s 1 now; ln -sf 2 now; readlink now 1/2; ln -sfn 2 now; readlink now; ln -sfT 1 now; readlink now
ln -f a b; ln -f a b; echo n | ln -si a now/2 2>&1; echo y | ln -sin a now 2>&1; readlink now; echo .[!.]* *
#### install copies files and sets their modes
umask 077; echo 1 >a; touch -d @9 a; mkdir d; install a b; install -c -m 644 a b d; install -Dv -m u=rw,go=r a x/y/z; install -Dt t/u a
install -p -o "$(id -u)" -g "$(id -g)" a p; stat -c '%n %a' b d/* x x/y/z t/u/a; stat -c %Y p
install -Cv a p; stat -c %Y p; install -bv -S .old -T a b; install --backup=t -v a b; echo 2 >a; install -C a p; cat p
for args in '' a 'd e' 'no e' 'a a' '-m q a e' '-o no-such-user a e'; do install $args 2>/dev/null; echo $?; done
#### install -d makes folders
umask 077; mkdir old; install -dv a/b; install -d -m 750 c/d old; stat -c '%n %a' a a/b c c/d old
#### cp -dl puts one symbolic link in the place of another [posix host]
touch f; ln -s f a; ln -s f b
cp -dl a b
stat -c '%h %F' b
#### cp --remove-destination may replace a second name of the link that it follows [posix host]
echo data >f; ln -s f a; ln -P a b
cp --remove-destination a b
stat -c %F a b
#### -r works from a folder that has been removed [posix host]
mkdir gone tree; touch tree/f; cd gone; rmdir ../gone
cp -r ../tree ../copy; ls ../copy
cp -r ../tree ../tree/inner
#### install -Z and mv -Z without security contexts
echo data >a
install -Z -m 640 a b
mv -Z b c
stat -c '%a %n' *
cat c
