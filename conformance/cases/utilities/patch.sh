#### patch applies each style of diff, and undoes it
seq 30 >old; sed '1d; s/^9$/nine/; 20a more' old | head -c -1 >new
for style in -u -c --normal -U0 -C1; do
  diff $style old new >change; cp old f
  patch f change; cmp f new; patch -R f <change; cmp f old
done
#### patch makes and removes files and folders
mkdir -p a/gone b/made/deep; echo 1 >a/gone/f; echo 2 >b/made/deep/f; echo 3 >'a/two words'; echo 4 >'b/two words'
for style in -u -c; do
  diff -rN $style a b >change; cp -r a c
  patch -d c -p1 -i ../change; diff -r b c; patch -d c -Rp1 <change; diff -r a c; rm -r c
done
#### patch finds a hunk that has moved, or whose context has changed
seq 40 >old; sed 's/^10$/ten/; s/^30$/thirty/' old >new; diff -u old new >change
{ echo first; sed '/^20$/,/^22$/d' old; } >f; patch f change; grep -n t f; ls
sed 's/^7$/seven/; s/^32$/x/' old >g; patch --no-backup-if-mismatch g change; grep -n '[a-z]' g; ls
sed 's/^7$/seven/' old >h; patch -F0 --dry-run h change; echo $?; ls
#### patch saves the hunks that fail, and the original
seq 40 >old; sed 's/^10$/ten\nmore/; s/^30$/thirty/' old >new
for style in -u -c; do
  diff $style --label f --label f old new >change; sed 's/^30$/other/' old >f
  patch <change; echo $?; cat f.rej; grep -c ten f f.orig; rm f.*
done
sed 's/^30$/other/' old >f; patch -s -r - <change; echo $?; patch -f -r all.rej --reject-format=unified <change; cat all.rej; ls
#### patch notices that it has been applied already
seq 9 >old; sed 's/5/five/' old >new; diff -u --label f --label f old new >change
for options in '' -N -t -f '-N -s' '-R --dry-run'; do cp new f; patch $options <change; echo "$options: $? $(sed -n 5p f)" *; rm -f f.*; done
cp old f; patch -R -t <change; patch -R -f -s --dry-run <change; echo $?
#### patch notices a file that should not be there, or is missing
printf -- '--- /dev/null\n+++ b/f\n@@ -0,0 +1 @@\n+made\n' >make; printf -- '--- a/f\n+++ /dev/null\n@@ -1 +0,0 @@\n-made\n' >remove
patch -p1 <make; patch -p1 -N <make; echo $?; patch -p1 <make; echo $?
echo more >>f; patch -p1 <remove; echo $? "$(<f)"; rm -f f*; patch -p1 -N <remove; echo $?; ls
#### patch says which file it cannot find
printf 'Some words\n--- a/d/f\n+++ b/d/f\n@@ -1 +1 @@\n-a\n+b\n' >change
patch <change; echo $?; patch -p0 -t <change; echo $?; patch -p1 -s -f <change; echo $?; ls
#### patch follows the headers of Git
echo same >old; seq 5 >moved; echo x >script; seq 3 >source; : >empty
patch -p1 <<'END'
From 1234 Mon Sep 17 00:00:00 2001
Subject: Change things

---
 old | 0

diff --git a/old b/d/new
similarity index 100%
rename from old
rename to d/new
diff --git a/moved b/changed
similarity index 80%
rename from moved
rename to changed
index 1111111..2222222 100644
--- a/moved
+++ b/changed
@@ -3,3 +3,3 @@
 3
 4
-5
+five
diff --git a/script b/script
old mode 100644
new mode 100755
diff --git a/source b/source
index 1111111..2222222 100644
--- a/source
+++ b/source
@@ -1,3 +1,3 @@
 1
-2
+two
 3
diff --git a/source b/copy
similarity index 100%
copy from source
copy to copy
diff --git a/empty b/empty
deleted file mode 100644
index e69de29..0000000
diff --git a/blank b/blank
new file mode 100644
index 0000000..e69de29
diff --git "a/caf\303\251" "b/caf\303\251"
new file mode 100755
index 0000000..3333333
--- /dev/null
+++ "b/caf\303\251"
@@ -0,0 +1 @@
+run
diff --git a/link b/link
new file mode 120000
index 0000000..4444444
--- /dev/null
+++ b/link
@@ -0,0 +1 @@
+script
\ No newline at end of file
-- 
2.39.0
END
echo $?; find . ! -type d -printf '%p %y %m\n' | sort; cat changed copy source link
#### patch keeps backups, modes, and writes elsewhere
echo a >f; chmod 750 f; printf -- '--- f\n+++ f\n@@ -1 +1 @@\n-a\n+b\n' >change
patch -o out <change; patch -o - <change 2>/dev/null; patch -b <change; patch -R -b -z .old <change; patch -b -B saved/ <change; patch -Rb -V numbered <change
grep -r . f* out saved; stat -c %a f f.orig
printf -- '--- f\n+++ f\n@@ -1 +0,0 @@\n-a\n' | patch -E; ls
#### patch copes with blanks, indents and carriage returns
printf 'one  two\nthree\n' >f; printf -- '--- f\n+++ f\n@@ -1,2 +1,2 @@\n one two\n-three\n+four\n' >change
patch -l <change; cat f
printf 'one two\nthree\n' >f; sed 's/^/  /' change | patch; sed 's/$/\r/' change | patch -R; cat f
printf 'one two\r\nthree\r\n' >f; patch --dry-run <change; sed 's/$/\r/' change | patch --binary; od -An -c f
printf 'a\n\nb\n' >f; printf -- '--- f\n+++ f\n@@ -1,3 +1,3 @@\n a\n\n-b\n+c\n' | patch; cat f
#### patch leaves the file whole when the diff is malformed
seq 9 >f; echo words | patch f; echo $?; patch f </dev/null; echo $?; patch -i missing; echo $?
printf -- '--- f\n+++ f\n@@ -1 +1 @@\n-1\n+one\n@@ -5,2 +5,2 @@\n-5\nwords\n' | patch; echo $?; paste -s f; ls
#### patch writes nothing outside its folder
mkdir in out; echo a >out/f; cd in; ln -s ../out door; ln -s ../out/f link
for name in ../out/f door/f door/new link; do
  printf -- '--- %s\n+++ %s\n@@ -1 +1 @@\n-a\n+b\n' $name $name | patch -p0 -f >/dev/null; echo $?
  printf -- '--- /dev/null\n+++ %s\n@@ -0,0 +1 @@\n+b\n' $name | patch -p0 -f >/dev/null 2>&1 || echo refused
done
grep -r . ../out
#### patch keeps the original of an inexact fit, and checks nothing out
seq 9 >a; sed s/5/five/ a | diff -u a - >p; sed -i '1i top' a
patch --backup-if-mismatch -g0 --verbose a p | grep '^Hunk'; echo a*
#### patch -R leaves alone the file that a copy was made from
echo edited >a; echo 1 >b
printf 'diff --git a/a b/b\nsimilarity index 100%%\ncopy from a\ncopy to b\n' | patch -R -p1; cat a
#### patch -o copies the file where the diff is empty
echo kept >a; patch -o b a </dev/null; cat b
#### patch moves no hunk up into the lines of the one before
printf '%s\n' x x b c >a
printf '%s\n' '--- a' '+++ a' '@@ -2,2 +2,3 @@' ' b' +b ' c' '@@ -21,2 +22 @@' ' b' -c | patch -f -r - a; cat a
printf '%s\n' x a b c x x x x >a
printf '%s\n' '--- a' '+++ a' '@@ -1,3 +1,3 @@' ' x' -a +A ' b' '@@ -6,3 +6,3 @@' ' a' -b +B ' c' | patch -f -F0 -r - a; cat a
