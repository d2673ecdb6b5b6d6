#### getopt puts options first, and quotes values
getopt -o ab:c:: -l all,bee:,sea:: -- x -ab1 -b "it's" -c -cv --al --bee=2 --bee 3 --sea --sea=4 'y z' -- -a
getopt -o +a -- -a x -a
getopt -o -a -- x -a y
getopt -u -o a: -- -a 'b c' d
getopt -o '' -l one -l two: -- --two '' --one
#### getopt takes the old form, and long options with one dash
getopt ab: -a -b 'c d' e
getopt -a -o ab: -l all,long: -- -all -a -long=1 -lo 2 -ab3
#### getopt reports bad options, and goes on
getopt -n tool -o ab: -l one,only,value: -- -z --no --on --one=1 -a -b 2>&1; echo $?
getopt -o a -l value: -- --value 2>&1; echo $?
getopt -q -o a -- -z 2>&1; echo $?; getopt -o :a -- -z 2>&1; echo $?; getopt -Q -o a -- -a; echo $?
getopt; echo $?; getopt -T; echo $?
#### getopt quotes for a named shell
getopt -s bash -o a: -- -a "it's"
