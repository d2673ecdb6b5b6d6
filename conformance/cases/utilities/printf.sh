#### the format is used again while arguments are left
env printf '%s=%03d %-4s|%.2f %#x %c\n' a 1 b 2.5 255 yes c "'A"
#### %q quotes as ls does
env printf '%q\n' 'a b' "it's" '' $'tab\t' plain
#### \c ends all output, in the format and in %b
env printf 'a\cb'
env printf '%b|%s\n' 'x\0101\cy' z
#### escapes have their own rules
env printf '\101\x41\u00e9\"\E\q\e\n'
#### an incomplete or forbidden escape is an error
env printf 'a\x'; echo $?
env printf '\u12'; echo $?
env printf '\u0041'
#### a flag that does not suit its conversion is an error
for format in %#d %05s %.1c %5b '%(%Y)T' %; do env printf "$format" 1; echo $?; done
#### a bad number is reported, and the rest is printed
env printf '%d %d %u %g\n' 1x 99999999999999999999 -1 y
#### a star takes its size from an argument
env printf '%*d|%.*s|\n' -4 1 2 abc
#### -v is a format, and arguments that it cannot use bring a warning
env printf -v name
#### xargs gives it many arguments
seq 3 | xargs printf '<%s>'
