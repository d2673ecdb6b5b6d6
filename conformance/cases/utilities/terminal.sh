#### tput prints the sequences of common terminals
for type in xterm xterm-256color screen screen-256color tmux-256color linux vt100 dumb; do
  echo "$type:"
  for request in bold dim smul rmul smso rmso rev sitm sgr0 'setaf 1' 'setaf 9' 'setab 200' 'setf 1' op 'cup 2 5' 'cuu 3' cuu1 el ed sc rc civis cnorm smcup rmcup clear colors am; do
    tput -T $type $request; printf ' %s ' $?
  done | cat -v; echo
done
#### tput takes its size from the variables, and several requests
export TERM=xterm
COLUMNS=33 tput cols; LINES=7 tput lines; tput cols lines; tput bold setaf 2 sgr0 | cat -v; printf 'bold\nsetaf 3\n' | tput -S | cat -v
tput nonsense; echo $?; tput -T nonsense bold; echo $?; TERM= tput bold; echo $?
#### tty says that a file is not a terminal
tty </dev/null; echo $?; tty -s </dev/null; echo $?; tty x; echo $?
#### tput -x leaves the scrollback
tput -T xterm -x clear | cat -v
