#### df has its headings
for options in '' -k -m -h -P -Ph -i -T '-B 512' -BMB '-P -BM' --output=avail,pcent,target; do df $options . | head -n 1 | tr -s ' ' | sed 's/^ //'; done
df missing; echo $?; df --output=nonsense; echo $?; df -t nonsense .; echo $?
#### df gives sizes that add up
df -Pk . | awk 'NR == 2 { print NF, ($2 > 0), ($2 >= $3 + $4 - 2), ($5 ~ /^[0-9]+%$/), ($6 ~ /^\//) }'
df --total . . | awk '{ size[NR] = $2 } END { print $1, NR, (size[4] >= 2 * size[2] - 1) }'
#### sync takes files
echo data >f; sync f; echo $?; sync -d f .; echo $?; sync missing; echo $?; sync -d; echo $?
#### chown and chgrp accept the present owner
mkdir -p d/e; echo x >d/f; ln -s nowhere d/link; user=$(id -un) group=$(id -gn)
plain() { sed "s/as $user:$group\$/as USER:GROUP/; s/as \($user\|$group\)\$/as NAME/"; }
chown -v "$user" d/f | plain; chown -v "$user:$group" d/f | plain; chgrp -v "$group" d/f | plain; chown -Rv "$user" d | plain | sort
chown -c "$(id -u):$(id -g)" d/f; chown -h "$user" d/link; chown --reference=d d/f; echo $?
#### chown and chgrp report what they cannot do
echo x >f; ln -s nowhere link
chown no-such-user f; echo $?; chown :no-such-group f; echo $?; chgrp no-such-group f; echo $?
chown "$(id -u)" missing f 2>&1; echo $?; chown -f "$(id -u)" missing 2>&1; echo $?; chown "$(id -u)" link 2>&1; echo $?; chown 0; echo $?
#### getconf tells about the system
[ "$(getconf _NPROCESSORS_ONLN)" -ge 1 ] && echo processors; getconf INT_MAX; getconf CHAR_BIT; getconf NAME_MAX /; getconf PATH
getconf NONSENSE; echo $?; getconf NAME_MAX; echo $?
#### uuidgen makes each kind
uuidgen | grep -cE '^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$'; uuidgen -t | cut -c15; { uuidgen; uuidgen -r; } | uniq | wc -l
uuidgen --sha1 -n @dns -N example.com; uuidgen --md5 -n @url -N a; uuidgen -s -n @oid -x -N 00ff; uuidgen --md5; echo $?
#### gawk is awk
gawk 'BEGIN { print gensub(/a/, "b", "g", "banana") }'
#### nice adds to the niceness
base=$(nice); echo $(($(nice -n 1 nice) - base)) $(($(nice -1 nice --adjustment=1 nice) - base)); nice -n 99 nice
nice bash -c 'exit 3'; echo $?; nice missing; echo $?; nice -n x true; echo $?; nice -n 1; echo $?
#### nohup runs a command that ignores a hang-up
nohup bash -c 'kill -HUP $$; echo alive; exit 3' </dev/null; echo $?; nohup missing </dev/null; echo $?; nohup; echo $?; ls
#### df chooses file systems and units
df -H . | head -n 1 | tr -s ' '
df -al -x nonsense | head -n 1 | tr -s ' '
echo data >f; sync -f f; echo $?
#### chown follows the links that it is told to
mkdir d; touch d/f; ln -s d top; ln -s ../other d/link; mkdir other; touch other/g; user=$(id -un)
names() { cut -d "'" -f 2 | sort | xargs; }
for option in -P -H -L; do chown -Rv --preserve-root $option "$user" top | names; done
chgrp -Rv -H --dereference "$(id -g)" top | names
chgrp -Rv -L -P --preserve-root "$(id -g)" top | names
chown -v --from="$user" "$user:" d/f | names
#### getconf -a lists what it knows
getconf -a | grep -E '^(CHAR_BIT|INT_MAX) ' | sort
