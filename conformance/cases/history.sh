#### a script keeps a history after set -o history
echo before; history
set -o history
echo one
: two; : three

history
history 2
history -d 1; history -d -1; history
history -c
history -s added text
history
#### removing a range, and positions that do not exist
for n in 1 2 3 4 5; do history -s "cmd $n"; done
history -d 2-4; history
history -d 9; echo $?
history -d x; echo $?
history x; echo $?
history -Z; echo $?
history -ar; echo $?
#### files are written, appended to and read
history -s one; history -s two
history -w saved; cat saved
history -c; history -s three; history -a saved; history -a saved; cat saved
history -r saved; history
history -r missing 2>/dev/null; echo $?
#### times are kept in the file
printf '#1700000000\nold\n#1700000060\nnewer\n' >saved
HISTTIMEFORMAT='%F %T '
history -r saved; history
history -w copy; cat copy
#### HISTCONTROL and HISTIGNORE
HISTCONTROL=ignorespace:erasedups HISTIGNORE='true*:&'
set -o history
: a
 : hidden
: b
true 1
: a
history
#### events
set -H
history -s 'cp a.txt /tmp/dir/b.tar.gz'; history -s 'echo "x y" z|wc -l'; history -s 'last one'
for reference in '!!' '!1' '!-2' '!cp' '!?dir?' '!?dir?%' 'a!!b' '^one^two' '!nosuch' '!9' '! x' 'a!=b' "'!!'" '"!!"' '\!!' 'x !#'; do
  history -p "$reference" 2>/dev/null; echo "= $?"
done
#### words
set -H
history -s 'echo "x y" $(a b) z|wc -l 2>&1 >out'
for words in 0 1 2 3 4 ^ '$' '*' 1-2 -2 '3*' 5- 20; do history -p "!!:$words" 2>/dev/null; echo "= $?"; done
history -p '!$' '!^' '!*' '!:1'
#### modifiers
set -H
history -s 'cp a.txt a.bak /tmp/dir/b.tar.gz'
for modifier in '$:h' '$:t' '$:r' '$:e' '$:t:r:r' q x s/a/A/ gs/a/A/ 's/cp/& -v/' '&' 's|/tmp|~' s/none/x/ z; do
  history -p "!!:$modifier" 2>/dev/null; echo "= $?"
done
#### fc lists
set -o history
: a
: b
echo c
fc -l
fc -ln 1 2
fc -lr -3 -2
fc -l echo echo
fc -l 3 1
fc -l nosuch; echo $?
#### fc runs a command again
set -o history
echo one one
fc -s one=two 2>&1
fc -e 'sed -i s/two/three/' 2>&1
history
fc -e false; echo $?
#### an interactive shell that reads a pipe
printf '%s\n' 'echo one' '!! two' 'echo !$' '!x' 'if true' 'then echo $-; fi' 'fc -ln 1 3' | HISTFILE=saved bash --norc -i 2>/dev/null | tr -d m
head -n 3 saved
#### prompts go to standard error
echo 'PS1="<\W \!> " PS2=+ PS0=. PROMPT_COMMAND="echo -n p >&2"; cd /; unset HISTFILE' >rc
printf '%s\n' '{' ': ; }' | bash --rcfile rc --noediting -i 2>&1 | grep -v 'job control\|process group'
#### bind changes and shows keys
exec 2>/dev/null
bind '"\C-o": kill-whole-line'; bind -q kill-whole-line
bind -u kill-whole-line; bind -q kill-whole-line; echo $?
bind '"\C-xa": "text"'; bind -s
bind -x '"\C-xb": echo hi'; bind -X
bind 'set completion-ignore-case on'; bind -v | grep ignore-case
bind -q nosuch; echo $?
