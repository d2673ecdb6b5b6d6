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
