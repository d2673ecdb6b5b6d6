#### the three kinds of quotes
x=1; printf '<%s>' 'a $x \' "b $x \$ \\ \q \"" c\ \$x "" ''"" $"d $x"; echo
#### ansi-c escapes
printf %s $'\a\b\e\E\f\n\r\t\v\\\'\"\?|\101\7\1011\x41\x4g\xg|\u00e9\U0001F600\u41|\cA\ca\c?\q' | od -An -tx1
#### ansi-c text ends at a NUL
x=$'a\0b'c; echo "$x" ${#x}
#### dollar quotes are plain inside double quotes
echo "$'a\tb' $" "${u:-$'a\tb'}" $ a$ "$ " $%
#### line continuation everywhere
ec\
ho a\
b "c\
d" 'e\
f' $\
{HOME:+g} &\
& i\
f true; then echo h; f\
i
#### comments
echo a#b #c
echo \#d '#e' ${#} $# #f \
echo g;#h
x=$(echo i # )
); echo $x
#### backslashes in backquotes
x=v; echo `echo \$x` `echo \\$x` `echo \\\\` "`echo \"a  b\"`" `echo \`echo n\``
#### quotes inside a default word
echo "${u:-'a  b'}" ${u:-'a  b'} "${u:-"a  b"}" "${u:-\a\}\"}" ${u:-a\ \ b} "${u:-'}'}" "${u:-it\'s}"
#### quotes inside a pattern
x="a*b'c"; echo "${x#'a*'}" "${x#a\*}" "${x%\'c}" "${x/"*"/'-'}" "${x//\'/\"}" "${x/\'/\\\'}"
#### reserved words as arguments and names
echo if then fi { } ! [[ ]] time; in=1 do=2; echo $in$do; for for in for do; do echo $for; done; case case in case) echo esac;; esac
#### aliases
shopt -s expand_aliases
alias say='echo said' run='command ' ls='ls -d' two='echo 1; echo 2' open='{' loop=again again=loop
say a; run say b; ls .; two; open echo c; }; \say 2>/dev/null || echo unaliased; x=1 say d
loop 2>/dev/null; echo $?
alias; unalias say; alias say
#### an alias counts from the next line
shopt -s expand_aliases
alias e=echo; e one 2>/dev/null || echo no
e two; f() { e three; }
unalias e; f
#### an alias with several lines keeps line numbers
shopt -s expand_aliases
alias two='echo a
echo b'
two
echo $LINENO
#### bytes that are not UTF-8 survive
x=$'\xff\xfea\xc3'; echo ${#x}; printf %s "${x:1:2}" "${x#?}" "${x^^}" | od -An -tx1; printf '%q\n' "$x"
