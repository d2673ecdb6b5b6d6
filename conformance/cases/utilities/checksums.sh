#### each algorithm
seq 30000 >f; : >e; printf 'a\0\377' | md5sum; sha1sum f e; sha224sum f; sha256sum f - <e; sha384sum f; sha512sum f e
#### forms of the output
echo a >f; md5sum -b f; md5sum -t f; sha1sum --tag f; sha256sum -z f | od -c | tail -n 3; echo b >$'x\ny\\z'; md5sum x*; md5sum --tag x*
#### checking
echo a >'a b'; echo b >$'c\nd'; for sum in md5sum sha1sum sha256sum sha512sum; do $sum a* c* >../list; $sum -c ../list; $sum --tag a* | $sum --check; done
#### checking what has changed or gone
echo a >a; echo b >b; echo c >c; sha256sum a b c >list; echo x >b; rm c
for option in '' --quiet --status --ignore-missing; do sha256sum -c $option list 2>&1; echo $?; done
#### malformed lists
echo a >a; { md5sum a; echo junk; } >list; for option in '' --strict -w; do md5sum -c $option list 2>&1; echo $?; done; sha1sum -c list; echo $?; md5sum a | sed 's/$/\r/' | md5sum -c
#### errors
echo a >a; mkdir d; md5sum none d a; echo $?; md5sum --quiet a; echo $?; md5sum -c --tag a; echo $?; md5sum -c none; echo $?
