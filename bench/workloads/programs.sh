# POSIX. Starts a real program 1,500 times.
for n in $(seq 1500); do /bin/true "$n"; done
echo $n
