#### kinds, modes and sizes
printf hello >f; touch e; mkdir d; mkfifo p; ln -s f l; ln f h; chmod 4750 f
stat -c '%n %F %a %A %f' f e d p l /dev/null; stat --format='%s %h %B' f l; stat -L -c '%n %F %s' l; stat -c %s - <f
stat -c '%5s|%-5s|%05s|%#a|%04a|%.3F|%6n|%%|%q|\n|%' f; stat -c '%t %T %Hr %Lr %r %R' f

#### names
touch 'a b' "it's"; ln -s 'a b' l
stat -c %N 'a b' "it's" l; QUOTING_STYLE=literal stat -c %N l; stat --dereference -c %N l

#### times
touch -d '2021-03-04 05:06:07.25' f; touch -a -d @1000 f
stat -c '%y|%Y|%x|%X|%.3Y|%.Y|%.12Y|%15.1Y|%-8X|%08.2X|%.10y' f; TZ=EST5 stat -c %y f
[[ $(stat -c '%z %Z %w %W' f) == 2*+0000\ [1-9]* ]] && echo changed

#### --printf takes escapes
touch f; stat --printf='%n\t%s\\\x41\101\e\"\n' f f; stat --printf=%n -c %s f; stat --printf '' f

#### the full and terse forms
printf hello >f; chmod 640 f; ln -s f l
full='  File: %n\n  Size: %-10s\tBlocks: %-10b IO Block: %-6o %F\nDevice: %Hd,%Ld\tInode: %-11i Links: %h\n'
full+='Access: (%04a/%A)  Uid: (%5u/%8U)   Gid: (%5g/%8G)\nAccess: %x\nModify: %y\nChange: %z\n Birth: %w'
[[ $(stat f) == "$(stat --printf="$full" f)" ]] && echo full; stat l | head -n1
[[ $(stat -t f) == "$(stat -c '%n %s %b %f %u %g %D %i %h %t %T %X %Y %Z %W %o' f)" ]] && echo terse
stat -c %m /

#### errors
touch f; ln -s no broken
stat; echo $?; stat -c %n missing f; echo $?; stat -L broken; echo $?; stat -c %5% f; echo $?
#### the flag I changes nothing
touch -d @5.25 f
stat -c '%I6.2Y' f
#### each way of caching gives the size
printf abc >f
for when in always never default; do stat --cached=$when -c %s f; done
stat --cached=sometimes f; echo $?
