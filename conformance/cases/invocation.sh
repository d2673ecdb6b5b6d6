#### -c with a name and arguments
bash -c 'echo "$0 $# $1 $-"; echo "$BASH_EXECUTION_STRING" | wc -c' name 'a b' c; bash -c 'echo $0'; bash -ec 'false; echo no'; echo $?; bash -c -- 'echo dashes'; bash -c 2>/dev/null; echo $?
#### a script on standard input
printf 'echo $0 $- $1\nread x\ndata\necho $x\nhead -c 5\nrest\necho end' | bash -s arg; printf 'read x\nline\necho $x\nsh -c "read y; echo \\$y"\nmore\necho last\n' >s; bash <s
#### a script that arrives slowly
{ echo 'if true; then'; sleep 0.2; echo 'echo "a'; sleep 0.1; echo 'b"; fi; cat <<E'; sleep 0.1; printf 'doc\nE\necho $LINENO\n'; } | bash
#### a script file [real system]
echo 'echo $0 $@ $-' >s; bash s -x a; bash -u -- s; bash none 2>&1; echo $?; bash . 2>/dev/null; echo $?; bash /bin/true 2>/dev/null; echo $?; : >e; bash e; echo $?; bash <(echo echo piped); mkdir bin; echo 'echo found' >bin/onpath; PATH=bin:$PATH bash onpath
#### options
bash -o pipefail -O extglob +B -c 'shopt -o pipefail; echo @(x) {a,b}'; bash -x -c ': a' 2>&1; bash --posix -c 'shopt -o posix'; for o in -Z --nope '-o nope' '-O nope'; do bash $o -c : 2>/dev/null; echo $?; done
#### -n
echo 'echo no' >good; printf 'echo no\nif\n' >bad; bash -n good; echo $?; bash -n bad; echo $?
#### commands before a syntax error have run
echo first
echo same line; fi
echo no
#### syntax errors
for s in 'if a; then fi' 'a &&' '( a' 'a )' 'echo "a' 'echo $(a' 'echo ${a' 'for' 'case a in' 'f() a' '{ a }' 'a | | b' 'a;;' 'echo a(b)' '> ' 'while a; done' 'for ((a;b)); do :; done' 'echo `' 'a & ;' 'echo @(a)'; do echo "$s" >s; bash s 2>/dev/null; echo -n "$? "; done
#### messages name the script and line
printf '\nf() {\n  nothing\n}\nf\n. ./lib\n' >s; printf '\ncd none\n' >lib; bash s 2>&1; bash -c 'nothing' name 2>&1; echo nothing | bash 2>&1
#### fatal errors
bash -c 'echo ${u?}' 2>/dev/null; echo $?; bash -uc 'echo $u' 2>/dev/null; echo $?; echo 'echo ${u?}; echo no' | bash 2>/dev/null; echo $?
#### the environment at the start
IFS=x OPTIND=5 SHLVL=4 bash -c 'printf "%q\n" "$IFS"; echo $OPTIND $SHLVL'; mkdir d; ln -s d l; cd l; bash -c 'echo ${PWD##*/}'; PWD=/ bash -c 'echo ${PWD##*/}'; set -o pipefail; export SHELLOPTS; bash -c 'shopt -o pipefail'
#### BASH_ENV
echo 'v=fromfile' >rc; BASH_ENV=./rc bash -c 'echo $v'
#### an interactive shell goes on after errors
printf 'echo ${u?}\nfi\necho still $-\n' | bash --norc -i 2>/dev/null | tr -d mH
