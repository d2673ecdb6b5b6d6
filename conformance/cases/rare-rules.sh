#### redefining a read-only function in POSIX mode only fails
set -o posix
f() { echo first; }
readonly -f f
f() { echo second; }
echo $?
f
#### parentheses in a pipeline count once in BASH_SUBSHELL
(echo $BASH_SUBSHELL) 2>&1 | cat
{ (echo $BASH_SUBSHELL); } | cat
#### BASH_SUBSHELL counts on from an assigned value
BASH_SUBSHELL=5
(echo $BASH_SUBSHELL)
#### declare lists one kind of array with any other attribute
a=(1)
readonly b=2
readonly -a c=(3)
declare -ai d=(4)
declare -air | grep ' [a-d]='
#### a reference loses the integer and case attributes
target=42
declare -i i=1
declare -u u=a
declare -n i=target u=target
declare -p i u
#### a for loop fails at a word that its reference cannot name
declare -n ref
for ref in a 1x b; do echo "${!ref}"; done; echo "status $?"
#### POSIX listings keep the kind of an array
declare -rxa list=(x)
declare -rxA map=([k]=v)
set -o posix
readonly -p | grep -E ' (list|map)='
export -p | grep -E ' (list|map)='
#### POSIX listings give only the names of functions
f() { :; }
export -f f
set -o posix
export -f
#### a function that a DEBUG trap calls has no RETURN trap
set -T
step() { :; }
work() { :; }
trap 'echo "left $FUNCNAME"' RETURN
trap step DEBUG
work
#### a trap's action sets $_
trap ': from-trap' ERR
false x
echo "$_"
#### continue in the condition of until ends the loop
n=0
until ((++n > 20)) || continue; do echo body; done
echo $n
#### continue in the condition of an inner until ends it in a hot loop too
n=0
for ((i = 0; i < 1000; i++)); do until ((++n % 7 == 0)) || continue; do :; done; done
echo $n
#### a negated break in a condition leaves the body's status
while ! break; do :; done
echo $?
#### a backslash goes in double quotes inside the word of a quoted default
on=1
echo "${on:+"\d \$"}" ${on:+"\d"} "${on:+\d}"
#### unset expands the key of a quoted element again
declare -A p=(['$c']=a [g]=b)
c=g k='$c'
unset "p[$k]"
echo "${!p[@]}"
#### unset expands the key of an unquoted element once
declare -A p=(['$c']=a [g]=b ["it's"]=c)
c=g k='$c' q="it's"
unset -v p[$k] p["$q"]
echo "${!p[@]}"
#### test -v expands a key again, and [[ -v does not
declare -A p=(['$c']=a)
c=g k='$c'
test -v "p[$k]"; echo $?
[[ -v p[$k] ]]; echo $?
#### assoc_expand_once makes the keys of builtins literal
shopt -s assoc_expand_once
declare -A p
k='$x\y'
printf -v "p[$k]" 1; echo "${!p[@]}"
read "p[$k]" <<<2; let "p[$k]++"; echo "${p[@]}"
test -v "p[$k]"; echo $?
unset "p[$k]"; echo ${#p[@]}
#### quotes and backslashes protect a key in arithmetic
declare -A h
key=page
(( h['$key']++, h[\$key]++, h["$key"]++ ))
echo "${h['$key']} ${h[page]}"
#### <( in an index is a comparison
f=(5 6)
f[1<(2)]=7
echo "${f[2>(1)]}"
[[ f[1<(2+3)] -eq 7 ]]; echo $?
#### read trims escaped blanks from the rest of a line
read a b <<<'x y z\ \ '; echo "[$b]"
read a b <<<'x y\ '; echo "[$b]"
#### $@ in a default is joined where IFS has no space
set -- 'a b' c:d '*'
IFS=:
printf '<%s>' ${n-$@} ${1+x$@} ${n-"$@"}
#### $@ in a default keeps its items where IFS holds a later space
set -- 'a b' '' c
IFS=': '
printf '<%s>' ${n-$@}
#### the attributes of an empty array are unbound
declare -a empty=() sparse=([1]=a)
set -u
echo "${sparse@a} ${sparse@A}"
echo "${empty@a}"
#### a reference to an element has length 0
w=(a four)
declare -n r='w[1]'
echo ${#r}
#### collating symbols name characters in globs
for c in - ' ' / 7 '~' ']' $'\t'; do [[ $c == [[.hyphen.][.space.][.slash.][.seven.][.tilde.][.right-square-bracket.][.tab.]] ]]; echo $?; done
[[ . == [[.hyphen.]] ]]; echo $?
#### two globstars give the folder without its slash
mkdir -p t/l
shopt -s globstar
echo t/**/** t/**
#### $'...' in a default in a here-document stays as written
x=a$'\t'b
cat <<END
${n-$'\t'} ${n-${n-$'\t'}} ${x#a$'\t'}
END
#### ${#} takes no operator without a word
for e in '#+' '#=' '#%' '#^^' '#+x' '#-'; do (eval "echo \${$e}"); echo "$e $?"; done
#### a bracket with a quoted slash is a pattern
shopt -s nullglob
echo start [a\/b] ["/"] [a/b] end
#### EXECIGNORE hides programs from the search
mkdir a b
echo 'echo $0' | tee a/x >b/x
chmod +x a/x b/x
PATH=a:b:$PATH EXECIGNORE='c/*:a/*'
x
a/x
#### cdable_vars prints the variable's value
shopt -s cdable_vars
mkdir d
v=d
cd v
#### gnu_errfmt puts the line after a colon
shopt -s gnu_errfmt
no-such-command 2>&1
#### under extdebug a DEBUG trap with status 2 returns
shopt -s extdebug
f() { echo first; echo second; }
check() { [[ $BASH_COMMAND != 'echo first' ]] || return 2; }
trap check DEBUG
f
echo $?
#### a privileged shell ignores CDPATH and GLOBIGNORE
mkdir -p a/b
set -p
CDPATH=a GLOBIGNORE=a
cd b
echo *
#### a privileged shell imports no function
f() { :; }
export -f f
bash -p -c 'type -t f; echo $?'
#### compat31 ignores quotes in a regular expression
shopt -s compat31
[[ a =~ "." ]]; echo $?
#### compat43 lets a function leave its caller's loop
shopt -s compat43
f() { break; }
for i in 1 2; do f; echo $i; done
#### compat44 lets break end a subshell
shopt -s compat44
for i in 1 2; do (break; echo inside); echo $i; done
#### level 50 has the older RANDOM
BASH_COMPAT=50
RANDOM=1
echo $RANDOM $RANDOM
#### level 51 unsets a whole array by its @
BASH_COMPAT=51
a=(1 2)
unset 'a[@]'
declare -p a
#### cdspell corrects one slip in each name
mkdir -p alpha/beta
for typed in alhpa alph/betta alpxa/ aphal; do bash --norc -i -c "shopt -s cdspell; cd $typed; echo \$?" 2>/dev/null; done
#### cdspell does nothing in a script
mkdir alpha
shopt -s cdspell
cd alhpa
