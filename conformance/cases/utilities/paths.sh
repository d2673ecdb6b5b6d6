#### basename removes folders and a suffix
for path in /usr/lib/ / // '' a a//b// .txt a.txt x/.txt.txt; do basename "$path" .txt; done
basename -a a/b c/d; basename -s .c a.c b.c.c; basename -z a/b; basename -- -x; basename a -z; basename a.c ''
basename 2>&1; basename a b c 2>/dev/null; echo $?
#### dirname removes the last component
dirname /usr/lib/ / // '' a a/ a//b// /a //a//b ./a ../..; dirname -z a/b c; dirname 2>&1; echo $?
#### readlink prints a target, and is quiet about errors
: >f; ln -s f l; ln -s 'no where' d
readlink l d; readlink -n l; readlink -z l; readlink f l; echo $?; readlink -v f missing 2>&1; readlink -v -q f; echo $?
#### readlink resolves whole paths
mkdir -p a/b; : >a/f; ln -s a/b l; ln -s gone d; ln -s loop loop; ln -s "$PWD/a" whole
for option in -f -e -m; do
  for path in l l/.. l/../f d d/x x x/ x/../a a/f/ a/f/.. loop whole//./b/ '' /..; do
    result=$(readlink $option "$path"); echo "$option $path $? ${result/#$PWD/.}"
  done
done
#### realpath follows links, or leaves them
mkdir -p a/b; : >a/f; ln -s a/b l; ln -s loop loop
show() { local result; result=$(realpath "$@" 2>&1); echo "$? ${result//$PWD/.}"; }
show l a/f new; show -e new l; show -m x/y/../z; show x/y; show -q x/y; show a/f/x; show loop; show ''
show -s l l/..; show -L l/..; show -L -P l/..; show -sm x/./y/..; realpath -z /
#### realpath prints relative paths
mkdir -p a/b c; ln -s a/b l
realpath --relative-to=l c a a/b . l/new; realpath -s --relative-to=l c; realpath -m --relative-to=/x/y /x/z / /x/y/w
realpath -m --relative-base=/x /x/y /xy /x; realpath -m --relative-base=/x --relative-to=/x/y /x/z /w
realpath --relative-to=no/such c 2>&1; echo $?
#### realpath -s does not need the folders on the way, unless .. leaves one
realpath -s --relative-to=. no/such/file
realpath -s no/../file
