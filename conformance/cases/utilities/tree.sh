#### drawing and counting
mkdir -p a/b/c z; touch a/x.c a/b/y.h B.c .hidden; chmod +x B.c; ln -s z lz; ln -s B.c lb; ln -s no broken; mkfifo p
tree; tree -a -L 1; tree -d; tree -F a/b . --noreport; tree -fi a/; tree z; tree -x --charset=ascii a; LC_ALL=C tree a
tree -o out a/b; cat out

#### patterns and pruning
mkdir -p a/b/c z; touch a/x.c a/b/y.h B.C
tree -P '*.c'; tree -P '*.c|*.h' --prune; tree -P '*.c' --ignore-case --prune; tree -I b -I 'z|B*'; tree -I '?/'
tree -P b --matchdirs --prune; tree -P a --matchdirs; tree --prune; tree --filelimit 1 a z; tree -d --prune

#### orders
mkdir -p d/m; cd d; printf 123 >a10; printf 1 >a9; printf 12 >z; touch -d 2020-01-01 z m; touch -d 2021-01-01 a9
t() { echo "$*:" $(tree -i --noreport "$@"); }
t -r; t -v; t -t; t --dirsfirst; t --filesfirst -r; t --sort=size -I m; tree -ic | sort; tree -iU | sort

#### facts about files
mkdir d; truncate -s 1500 d/f; truncate -s 20000000 d/g; touch -d '2020-02-03 04:05' d/*
t() { tree --noreport "$@" d | tail -n +2; }
t -p; t -s; t -h; t --si; t -pD; t --timefmt %F; t --du
[[ $(t -ug --inodes --device) == *"$(stat -c '%7i %3d %-8U %-8G' d/f)]  f"* ]] && echo owners

#### links, odd names and colours
mkdir -p d/e other/in; ln -s .. d/e/up; ln -s ../other d/out; touch 'd/a b' $'d/n\nl'
tree -l d; tree -Q d; tree -q d; tree -N d; TERM=xterm tree -C d; TERM=xterm LS_COLORS='di=33:ln=35' tree -C d; tree -n other

#### JSON
mkdir -p d/e/empty; touch 'd/q"' d/e/f; ln -s e d/l
tree -J d; tree -Jdp d; tree -Ji d d/e; tree -J --noreport d/e

#### errors
touch f; tree missing; echo $?; tree f; echo $?; tree -L 0; echo $?; tree --sort=x >/dev/null; echo $?
