#### unzip lists, tests and extracts an archive from elsewhere
echo UEsDBBQAAAAAAIMYIlAAAAAAAAAAAAAAAAACAAAAZC9QSwMEFAAAAAgAgxgiUGE3zbMPAAAA6AMAAAYAAABkL3RleHTLycxL5coZJUaJUWI4EwBQSwMEFAAAAAAAgxgiUB8I6kYCAAAAAgAAAAMAAABydW54ClBLAwQUAAAAAACDGCJQwKR2UAMAAAADAAAABAAAAGxpbmtydW5QSwECFAMUAAAAAACDGCJQAAAAAAAAAAAAAAAAAgAAAAAAAAAAAAAA6EEAAAAAZC9QSwECFAMUAAAACACDGCJQYTfNsw8AAADoAwAABgAAAAAAAAAAAAAApIEgAAAAZC90ZXh0UEsBAhQDFAAAAAAAgxgiUB8I6kYCAAAAAgAAAAMAAAAAAAAAAAAAAO2BUwAAAHJ1blBLAQIUAxQAAAAAAIMYIlDApHZQAwAAAAMAAAAEAAAAAAAAAAAAAAD/oXYAAABsaW5rUEsFBgAAAAAEAAQAxwAAAJsAAAAJAGEgY29tbWVudA== | base64 -d >a.zip
for options in -l -ql -qql -v -t -tq -z -Z -Z1 -Zl; do unzip $options a.zip; done; zipinfo -1 a; unzip -l a 'd/*' -x d/text; unzip -tq a run
unzip a.zip -d out; find out -mindepth 1 ! -type l -printf '%p %m %TF %TR\n' | sort; readlink out/link; unzip -p a.zip run 'd/t*' | uniq -c
unzip -qj a.zip -d flat -x link; ls flat; unzip -qC a.zip RUN; ls
unzip -q a.zip nothing; echo $?; unzip -ql a.zip nothing; echo $?; unzip missing; echo $?; echo text >bad.zip; unzip -q bad.zip 2>&1 >/dev/null | grep -c 'not found'; echo "${PIPESTATUS[0]}"
#### zip stores trees, and unzip brings them back
mkdir -p d/e empty; seq 30000 >d/big; echo x >'d/e/é b'; : >d/none; chmod 751 d/big; ln -s big d/link; touch -d @1600000001 d/big
zip -r a d empty | sed 's/ [0-9]*%//' | sort; unzip -q a.zip -d out; diff -r d out/d; stat -c '%n %a %Y' out/d/big; stat -c %F out/d/link out/empty
zip -qry9X b.zip d; unzip -q b.zip -d links; readlink links/d/link; stat -c %Y links/d/big
zip -q0 c.zip d/big; unzip -Z c.zip d/big; zip -qr - d | cat >piped.zip; unzip -tq piped.zip; echo in | zip -q stdin.zip -; unzip -p stdin.zip
#### zip chooses names and files
mkdir -p d/skip; echo 1 >d/a.txt; echo 2 >d/b.log; echo 3 >d/skip/c.txt; echo '*.log' >patterns
names() { echo $(unzip -Z1 n.zip | sort); rm n.zip; }
zip -qr n.zip d -x '*.log' 'd/skip/*'; names; zip -qr n.zip ./d/ -i '*.txt'; names; zip -q -x '*.txt' -r n.zip d; names; zip -qrD n.zip d -x@patterns; names
zip -qrj n.zip d; names; zip -q n.zip d; names; find d -name '*.txt' | zip -q n -@; names; (cd d; zip -qr ../n.zip . --exclude=a.txt); names
zip n.zip missing; echo $?; zip n.zip missing d/a.txt; echo $?; cp d/a.txt .; zip -qj twice.zip a.txt d/a.txt >/dev/null 2>&1; echo $?; ls
#### zip changes an archive
echo 1 >a; echo 2 >b; echo 3 >c; touch -d @1600000000 a b c; zip z.zip a b; chmod 640 z.zip
zip -u z.zip a b; echo $?; echo new >a; zip -u z.zip a b c; touch -d @1700000000 b; zip -f z.zip; zip z.zip c
zip -d z.zip 'b*' nothing; zip -FS z.zip a b; zip -FS z.zip a b; zip -T z.zip; zip -m z.zip c; unzip -p z.zip; stat -c %a z.zip; ls
echo text >bad.zip; zip -q bad.zip a >/dev/null 2>&1; echo $? "$(<bad.zip)"
#### unzip replaces a file only when told to
echo packed >a; echo packed >b; touch -d @1600000000 a b; zip -q z.zip a b
reset() { echo mine >a; echo mine >b; }
reset; unzip -q z.zip </dev/null; echo $? $(cat a b); printf 'n\ny\n' | unzip -q z.zip; echo $? $(cat a b); reset; echo A | unzip -q z.zip; echo $(cat a b)
reset; unzip -qn z.zip; unzip -qou z.zip; echo $(cat a b); touch -d @1500000000 a; rm b; unzip -qof z.zip; echo $(cat a) *
#### zip and unzip take a password
seq 100 >a; zip -qP secret z.zip a; unzip -pP secret z.zip | cmp - a; unzip -Z z.zip a | cut -c29-30
#### unzip keeps odd names inside its folder
mkdir in; cd in; echo UEsDBBQAAAAAAIMYIlC379yDAQAAAAEAAAAFAAAALi4vdXAxUEsDBBQAAAAAAIMYIlANvtUaAQAAAAEAAAAEAAAAL2FiczJQSwMEFAAAAAAAgxgiUJuO0m0BAAAAAQAAAAkAAABhLy4uLy4uL2IzUEsBAhQDFAAAAAAAgxgiULfv3IMBAAAAAQAAAAUAAAAAAAAAAAAAAKSBAAAAAC4uL3VwUEsBAhQDFAAAAAAAgxgiUA2+1RoBAAAAAQAAAAQAAAAAAAAAAAAAAKSBJAAAAC9hYnNQSwECFAMUAAAAAACDGCJQm47SbQEAAAABAAAACQAAAAAAAAAAAAAApIFHAAAAYS8uLi8uLi9iUEsFBgAAAAADAAMAnAAAAG8AAAAAAA== | base64 -d >../a.zip
unzip -q ../a.zip; echo $?; find .. -type f ! -name '*.sh' | sort
#### zip compresses at every level, and adds to an archive
seq 1000 >a; echo 2 >b
for level in -1 -2 -3 -4 -5 -6 -7 -8 -9; do zip -q $level - a | cat >z.zip; unzip -p z.zip | cksum; done | uniq
rm z.zip; zip -q z.zip a; zip -qg z.zip b; unzip -Z1 z.zip
zip -q --filesync z.zip b; unzip -Z1 z.zip
#### unzip reads a member in bzip2
echo UEsDBC4AAAAMAFRjLVFzv6rpDAIAAGQHAAABAAAAbkJaaDYxQVkmU1nmSiQkAAEtSAAAEH/gUAQ4APUqlKqqogGmmggGmmgip4yTf6lUIBppoGke9VKT2VNStcvO/eTzQB8bAdHAMCwWDA4B0bAfGgDygA+U2A80AfGwHRwDAsFgwOAdGwHxoA8oAOqOAeaAPjYDo4BgWCwYHAOjYD40AeUAGKFg80AfGwHRwDAsFgwOAdGwHxoA8oALUGBwDo2A+NAHlAB6vV73ve9480AfGwHRwF3d2++++tttttttttttttttttt6g53pJJUkkkPNAHxsF3d3Auv1NCzI0LMjQsyNCzI0LMjQsyNCzI0LMjQsye5zXOe973u/dne96JJJUkkg80C7u79Byv1Xq7vlfqts3Mhs3Mhs3Mhs3Mhs3Mhs3X6rvd3uv1Xe7vdfqmZm8kkj40AeUd73vve970973vA++93u5kNm5kNm5kFamQVqZBWpkFamQVqZBWp+q7vl6r9UzMzkkkdGwHxoA8rve977nOc53vfu6mQVqZBWpkFamQGZAZkBmQGZAZkBmT3Oc5LkkYHAOjYD40GTMzA9AAAAAAAB7nOZJkkWCwYHAOjYzJmYH8AAAAAAAPc5zJJ2RwDAsFgwOGZkzA/AAAAAAAD3OcyST6NgOjgGBYLZmZMDgAAAAAAAnPfu97JJ8bAdHAMCwWzMz3ve8AAAAAAED/F3JFOFCQ5kokJAUEsBAh4DLgAAAAwAVGMtUXO/qukMAgAAZAcAAAEAAAAAAAAAAAAAAKSBAAAAAG5QSwUGAAAAAAEAAQAvAAAAKwIAAAAA | base64 -d >a.zip
unzip a.zip; cksum n; unzip -v a.zip
#### zipinfo prints the parts that are asked for
echo 1 >a; echo 2 >b; touch -d @1600000000 a b; zip -qX z.zip a b
for options in -h -t -2ht -1ht -s -mh -T; do echo "$options:"; zipinfo $options z.zip; done
unzip -Zt z.zip a
#### zip and unzip convert line ends
printf 'a\r\nb\r\n' >dos; printf 'a\nb\n' >unix; printf '\0\r\n' >binary
zip -q z.zip dos binary; unzip -a z.zip -d out; od -An -c out/dos out/binary
zip -ql crlf.zip unix binary; unzip -p crlf.zip | od -An -c
zip -q --from-crlf lf.zip dos; unzip -c lf.zip
#### unzip changes case, and restores special bits and owners when asked
echo 1 >Name; chmod 4755 Name; zip -q z.zip Name
unzip -qLL z.zip -d plain; stat -c '%n %a' plain/*
unzip -qXK z.zip -d exact; stat -c '%n %a' exact/*
#### zip and unzip answer a script that looks for them
unzip -v >/dev/null; echo $?
unzip >/dev/null; echo $?
zip -v >/dev/null; echo $?
zip -h >/dev/null; echo $?
#### zip finds files by pattern and by date
mkdir -p d/e; touch -d 2020-01-01 d/old.c; touch -d 2022-01-01 d/e/new.c d/new.h
zip -qR a.zip '*.c'; unzip -Z1 a.zip | sort
zip -qrD -t 2021-01-01 b.zip d; unzip -Z1 b.zip | sort
echo 1 >d/old.c; zip a.zip 'd/o*'
zip -q --must-match c.zip d/new.h missing >/dev/null 2>&1; echo $? *.zip
#### zip writes a changed archive elsewhere, with a comment or a time
echo 1 >a; echo 2 >b; touch -d @1600000000 a b; zip -v -Z store z.zip a | grep -o "(in.*"
zip -q z.zip b -O new.zip; zip -qo old.zip a; stat -c %Y old.zip
zip --show-files z.zip; zip -sf new.zip
printf 'one\ntwo\n' | zip -qz z.zip; unzip -z z.zip
#### unzip takes the modes in an archive from MS-DOS where they agree with its attributes
echo UEsDBBQAAAAAAAAAIVAAAAAAAAAAAAAAAAACAAAAZC9QSwMEFAAAAAAAAAAhUAAAAAAAAAAAAAAAAAYAAABhZ3JlZXNQSwMEFAAAAAAAAAAhUAAAAAAAAAAAAAAAAAcAAABkaWZmZXJzUEsDBBQAAAAAAAAAIVAAAAAAAAAAAAAAAAAGAAAAbG9ja2VkUEsBAhQAFAAAAAAAAAAhUAAAAAAAAAAAAAAAAAIAAAAAAAAAAAAQAOhBAAAAAGQvUEsBAhQAFAAAAAAAAAAhUAAAAAAAAAAAAAAAAAYAAAAAAAAAAAAAAKCBIAAAAGFncmVlc1BLAQIUABQAAAAAAAAAIVAAAAAAAAAAAAAAAAAHAAAAAAAAAAAAAADogUQAAABkaWZmZXJzUEsBAhQAFAAAAAAAAAAhUAAAAAAAAAAAAAAAAAYAAAAAAAAAAAABAAAAaQAAAGxvY2tlZFBLBQYAAAAABAAEAM0AAACNAAAAAAA= | base64 -d >a.zip
unzip -q a.zip -d out; stat -c '%n %a' out/*
zipinfo a.zip
