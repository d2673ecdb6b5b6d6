#### encoding
for text in '' a ab abc 'abcd\0\377'; do printf "$text" | base64; done; seq 50 >f; base64 f; base64 -w 0 f; echo; printf abcdef | base64 -w4; printf abcd | base64 --wrap=3
#### decoding
for text in YQ== YWI= 'YW\nJj\n' YQ==YWI= AP8=; do printf "$text" | base64 -d; echo " $?"; done; echo 'Y W*Jj' | base64 -di
#### faults, after what could be decoded
for text in YQ YWI YQ= Y 'YWJj YQ==' YQ=a = 'YWJj\r\n' YW-j; do printf "$text" | base64 -d; echo " $?"; done; base64 none; echo $?; base64 -w x </dev/null; echo $?; base64 a b; echo $?
#### there and back, across reads
seq 50000 | tr 0-4 '\0\200\277\303\377' >f; base64 f | tail -n 2; base64 f | wc; [ "$(base64 f | base64 -d | cat -v)" = "$(cat -v f)" ] && echo same
