#### gzip replaces a file, and gunzip brings it back
printf 'a\0\377\n' >a; : >empty; chmod 640 a; touch -d @1000 a; gzip a empty; stat -c '%n %a %Y' a*; gunzip a.gz empty; stat -c '%n %a %Y' a*; cat a empty
gzip -k a; echo *; rm a; gzip -dk a.gz; echo *; gzip -S .zz -f a; gzip -d -S .zz a.zz; mv a.gz b.tgz; gunzip b.tgz; echo *
#### gzip streams at every level
for ((i = 0; i < 9000; i++)); do echo "line $i of the text"; done >a
for level in -1 -2 -3 -4 -5 -6 -7 -8 -9 --fast --best; do [[ $(gzip $level <a | zcat) == "$(<a)" ]] && echo same; done
echo 1 >b; echo 2 | gzip -c b - b | gunzip; gzip -c b >b.gz; zcat b.gz b.gz; gzip -dc <b.gz; zcat -f b b.gz; echo plain | gzip -dcf
#### gzip stores the name and time, unless told not to
echo data >a; touch -d @1000 a; gzip -c a | head -c 12 | od -An -tx1; gzip -n9 -c a | head -c 10 | od -An -tx1; gzip -c a | tail -c 8 | od -An -tx1
gzip a; mv a.gz b.gz; touch -d @5 b.gz; gunzip -N b.gz; stat -c '%n %Y' *
#### gzip leaves alone what it should not replace
echo 1 >a; echo old >a.gz; echo 2 >b; ln b hard; ln -s a soft; mkdir d
for args in a a.gz b soft d no '-q d' '-d a' '-d no' 'd no'; do gzip $args 2>&1; echo $?; done; echo *; gzip -f a b; zcat a b
#### gzip -r takes the files in folders
mkdir -p d/e; echo 1 >d/a; echo 2 >d/e/b; gzip -r d; gzip -r d; echo $? d/* d/e/*; echo 3 >d/c; gzip -tr d; gunzip -r d; echo $? d/* d/e/*
#### gunzip keeps damaged files, and leaves no part of their data
echo 'some text to be compressed' | gzip >good.gz; head -c -6 good.gz >short.gz; echo text >plain.gz; : >empty.gz
{ head -c -8 good.gz; printf XXXX; tail -c 4 good.gz; } >crc.gz; { head -c -4 good.gz; printf XXXX; } >size.gz
{ head -c 10 good.gz; printf '\377\377\377\377'; } >broken.gz
for name in short plain empty crc size broken; do gunzip $name.gz; echo $?; gzip -t $name.gz; echo $?; done; echo *
#### gunzip accepts padding, and warns about other trailing data
echo 1 | gzip >a.gz; { cat a.gz; printf '\0\0\0\0'; } | zcat; echo $?; { cat a.gz; echo junk; } | zcat; echo $?
#### gzip reports sizes
printf '\037\213\010\0\0\0\0\0\0\003\063\344\002\0\123\374\121\147\002\0\0\0' >a.gz
gzip -l a.gz; gzip -l a.gz a.gz; gzip -ql a.gz; gzip -tv a.gz 2>&1; gunzip -v a.gz 2>&1; cat a
#### gzip reads the format of compress
echo H52KMRTIUDBDAQ0FNRTYUHBDAQ4FORTEgCExYIyBMQrGOBgjYYyFMRrGeBgjogyKMgLKGCijoIyDMhLKWCijoYyHMiLOoDgj4IyBMwrOODgj4YyFMxrOeDgjIg2KNALSGEijII2DNBLSWEijIY2HNCLWoFgjYI2BNQrWOFgjYY2FNRrWeFgjog2KNgLaGGijoI2DNhLaWGijoY2HNiLeoHgj4I2BNwreOHgj4Y2FNxreeHgjIg6KOALiGIijII6DOBLiWIijIY6HOCLmoJgjYI6BOQrmOJgjYY6FORrmeJgj4kSKEy3CwAhDIwyOMDzCAAlDJAySMIxPrGjxYkWNGyt6/FhR5MiKxk9KTLkeY8v1HGOuB1lzPcmcEnfmt/gzv8ah+Xl0VH4iLZWfcU9JFJWCGFWlIEdZKQhSVwqSFJZEY2Fo0VkYarQWhh69haFIc2Fo3F0S5ZUiRn2lyFFgKYJUWIokJSbRYjda9NiNGk12o0eX3SjSZjca95lEoSGJUWlIcpQakiC1hiRJsUk0m5UW3WalRrtZ6dFvVoo0nJUmwYASDCotJ1Bza8IU3Zo0VbcmTtkJtF1KKnmXkkvhpSQTeSnZdF5KJqm3kkorCfTeSjDJtxJN9a2EE34todSTQP215BKALck0YEs2GdiSSQm+pNJUAjn4EkwRvkQThS/hdGFMKJUlEIcxufRhTDKJGJNNJcZkEoozqbSXQC3OBBOMM9E040w42VgTSo0JtGNNLvlYk0xB1mQTkTWZdORNKo0mEJM3wfTkTTRJeRNOVeaEUm0CaZmTS13mJBOYOdk0Zk46mUkQmgMDxeZORL25E1Jy7sRUnT3xFINP3vUkVHg9GUVeT0qd15NO6v3kU6I/CfUSQfL9hFR9PzGFX1A8XRoUUEERBGBQRg0YlFIGBqVTgkP5hOpQQl1FUIRDIUXhUExdWBRPthYFVFoEfViUUSIWpVSJRemE4lE+HXuUUH8RBONRSM14FFM2JsVTtUkBFRlBPiZlVJBJKUVkUjoduZRP5i4l1GkEPbkUUlIuxVSVTfFEb1NA5UZQl00ZBWZTSo3ZlFMCAw== | base64 -d >a.Z
zcat a.Z | cksum
gunzip a; echo *
#### gzip reads the first member of a zip archive
seq 1000 >a; echo 2 >b; zip -q one.zip a; zip -q0 two.zip b a
zcat one.zip | cksum
gunzip <two.zip; echo $?
#### zcat -f passes on plain data after compressed data
{ echo 1 | gzip; echo 2; } | zcat -f
#### gzip -lv gives checksums and times
printf '\037\213\010\0\0\0\0\0\0\003\063\344\002\0\123\374\121\147\002\0\0\0' >a.gz; touch -d @1000 a.gz
gzip -lv a.gz a.gz
#### gzip takes a level from the variable GZIP
echo 1 | GZIP='-9 -n' gzip | head -c 10 | od -An -tx1
echo 1 | GZIP=-d gzip; echo $?
#### gzip leaves a sticky file alone
echo 1 >a; echo 2 >b; chmod +t a
gzip --silent --synchronous a b; echo $? *
