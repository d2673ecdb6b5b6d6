#### POSIXLY_CORRECT before a program ends with it
POSIXLY_CORRECT=1 env true
my-f() { echo dash; }
my-f
#### POSIXLY_CORRECT before a function holds only inside it
mode() { shopt -o posix; shopt inherit_errexit shift_verbose; }
POSIXLY_CORRECT=1 mode
mode
#### POSIXLY_CORRECT before a builtin leaves aliases on
shopt -s expand_aliases
POSIXLY_CORRECT=1 true
shopt expand_aliases
#### a local POSIXLY_CORRECT ends with its function
f() { local POSIXLY_CORRECT=y; shopt -o posix; }
f
shopt -o posix
#### an unset local POSIXLY_CORRECT hides POSIX mode
set -o posix
f() { local POSIXLY_CORRECT; shopt -o posix; }
f
shopt -o posix
#### exporting POSIXLY_CORRECT without a value changes no mode
export POSIXLY_CORRECT
shopt -o posix
#### local - undoes POSIX mode whole
shopt -s expand_aliases
f() { local -; set -o posix; }
f
echo "${POSIXLY_CORRECT-unset}"
shopt expand_aliases inherit_errexit
#### GLOBIGNORE before a function shows dot files inside it
touch .a b c
f() { echo *; }
GLOBIGNORE=b f
f
#### ignoreeof follows IGNOREEOF
f() { shopt -o ignoreeof; }
IGNOREEOF=2 f
f
#### IGNOREEOF follows ignoreeof
set -o ignoreeof
echo "$IGNOREEOF"
set +o ignoreeof
echo "${IGNOREEOF-unset}"
#### the compat options follow BASH_COMPAT
f() { shopt compat42; }
BASH_COMPAT=4.2 f
f
#### one compat option replaces another
shopt -s compat43
shopt -s compat31
echo "$BASH_COMPAT"
shopt compat43 compat31
#### a BASH_COMPAT out of range is reported
shopt -s compat44
BASH_COMPAT=9
shopt compat44
#### a local OPTIND keeps the caller's place in a cluster
inner() { local OPTIND o; getopts xy o -xy; echo "inner $o"; }
for round in 1 2 3; do getopts abc flag -abc; echo "$flag $OPTIND"; inner; done
#### exporting OPTIND keeps the place in a cluster
getopts ab o -ab
export OPTIND
getopts ab o -ab
echo "$o"
#### a local locale ends with its function
x=é
f() { local LC_ALL=C; echo ${#x}; }
f
echo ${#x}
#### an assignment before local gives the local its value
f() { level=3 local level; declare -p level; }
f
echo "${level-unset}"
#### an assignment before declare does not swallow the declared value
f() { level=3 declare level=4; echo "$level"; }
f
#### in POSIX mode an assignment before return outlasts the call's own
set -o posix
f() { code=inner return; }
code=call f
echo "$code"
#### in POSIX mode a read-only variable before an ordinary command ends only the line
set -o posix
readonly r=1
r=2 true; echo same line
echo "next $?"
#### in POSIX mode a read-only variable before a special builtin ends the script
set -o posix
readonly r=1
r=2 :
echo next
#### BASH_ARGV records calls only under extdebug
show() { echo "${BASH_ARGV[*]}/${BASH_ARGC[*]}"; }
on() { shopt -s extdebug; show "$@"; shopt -u extdebug; }
on a b
on c
show d
#### BASH_ARGV starts empty under compat44
shopt -s compat44
show() { echo "${BASH_ARGV[*]}"; }
on() { shopt -s extdebug; show "$@"; }
on a b
#### BASH_ARGV holds the script's arguments without extdebug
set -- a b
echo "${BASH_ARGV[*]}/${BASH_ARGC[*]}"
#### BASH_ARGV holds the name of a sourced file
echo 'echo "${BASH_ARGV[0]}"' >lib
. ./lib
#### a local inside eval ends with the assignment before the eval
f() {
  local x=own
  x=temporary eval 'local x=inner; echo "$x"'
  echo "$x"
}
f
