#### characters
printf 'abc\n\naé日\360\237\230\200z\nlast' >f; rev f; echo; echo a/b/c | rev | cut -d/ -f1; seq 30000 | rev | tail -n 2; yes 'añb' | head -n 30000 | rev | uniq -c
#### errors
echo ab >f; rev none f; echo $?
