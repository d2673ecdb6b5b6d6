#### set -r shows in $- and cannot be undone
f() { local -; set -r; }
f
set +r; echo "$? $-"
#### -r sets restricted_shell, which cannot be changed
bash --restricted -c 'shopt -u restricted_shell; shopt restricted_shell; echo $-'
#### the name rbash asks for it [real system]
ln -s "$(command -v bash)" rbash
./rbash -c 'cd /; echo $?'
#### the working folder stays
set -r
cd /; echo $?
pushd /; echo $?
(cd /); echo $?
#### a command's name has no slash
set -r
/bin/echo ran; echo $?
command /bin/echo ran; echo $?
/bin/cat </dev/null | cat; echo "${PIPESTATUS[0]}"
#### a background job is restricted too
set -r
/bin/echo ran & wait $!; echo $?
{ cd /; } & wait $!; echo $?
#### exec and command -p are refused
set -r
exec echo ran; echo $?
command -p echo ran; echo $?
exec 3</dev/null; echo $?
#### source takes no slash
echo 'echo sourced' >lib
set -r
. ./lib; echo $?
. lib
#### no redirection opens a file for writing
set -r
for r in '>f' '>>f' '>|f' '<>f' '>&f' '&>f' '&>>f' '{v}>f' '2>/dev/null' '>&2' '>&-'; do eval ": $r"; echo "$r $?"; done
ls
#### PATH and its kin are read-only
set -r
for name in PATH SHELL ENV BASH_ENV HISTFILE; do (unset $name); echo $?; done
f() { local PATH=.; }; f; echo $?
#### the table of programs takes only what PATH has
set -r
hash -p /bin/ls a; echo $?
hash -p no-such b; echo $?
BASH_CMDS[c]=/bin/ls
echo "${#BASH_CMDS[@]}"
#### a disabled builtin stays so
enable -n times
set -r
enable times; echo $?
#### history takes no file with a slash
set -r
history -w ./h; echo $?
ls
#### functions and options are not imported
f() { echo imported; }
export -f f
set -C
export SHELLOPTS
bash -r -c 'echo $-; f'
#### a start-up file runs before the restrictions
echo 'cd /; echo $-' >start
BASH_ENV=./start bash -r -c 'echo $PWD $-'
#### a script that it starts is not restricted
echo 'cd /; echo $? $-' >script
chmod +x script
PATH=$PWD:$PATH bash -r -c script
#### no utility or shell stands in for what PATH lacks
mkdir bin
PATH=$PWD/bin
set -r
enable -n kill
for name in cat tee env sh bash limpet jq kill; do $name --version; echo "$name $?"; done
compgen -c sed
#### a wrapper on PATH is not replaced by a utility
mkdir bin
echo 'echo wrapper' >bin/sed
chmod +x bin/sed
shell=$BASH
PATH=$PWD/bin:$PATH LIMPET_UTILITIES=builtin "$shell" -r -c 'sed --version'
