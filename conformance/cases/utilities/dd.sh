#### dd copies blocks, and counts them
seq 1000 >in
dd if=in of=out bs=1k status=noxfer 2>&1; cmp in out
dd if=in ibs=7 obs=100 skip=2 count=3 status=noxfer 2>&1
dd if=in bs=1 skip=3888 status=noxfer 2>&1
dd if=in skip=10B count=5B status=noxfer 2>&1
dd if=in bs=2x2 iflag=skip_bytes,count_bytes skip=2 count=6 status=noxfer 2>&1
dd if=/dev/zero of=zeros bs=1M count=2 2>&1 | sed 's/copied.*//'
seq 20000 | dd bs=100k count=1 iflag=fullblock status=none | wc -c
#### dd leaves the rest of a shared input to the next reader
printf abcdefghij >in
{ dd bs=2 skip=1 count=0; dd bs=3 count=1; echo; cat; } <in 2>/dev/null
printf abcdefghij | { dd bs=1 count=4 status=none; echo; cat; }
#### dd writes at an offset, and cuts the file unless told not to
printf abcdefghij >f
printf XY | dd of=f bs=1 seek=2 conv=notrunc status=none; cat f; echo
printf Z | dd of=f bs=2 seek=3 status=none; cat f; echo
printf more | dd of=f oflag=append conv=notrunc,fsync status=none; cat f; echo
dd if=/dev/null of=big bs=1k seek=100 count=0 status=none; wc -c <big
printf end | dd of=gap bs=4 seek=1 status=none; od -An -c gap
head -c 9000 /dev/zero | dd of=holes conv=sparse status=none; wc -c <holes
#### dd converts
printf abCde | dd conv=ucase status=none; echo
printf abCde | dd conv=lcase,swab status=none; echo
printf abcde | dd bs=4 conv=sync status=noxfer 2>&1 | od -An -c
#### dd refuses bad operands, and changes nothing
echo kept >f
for operands in 'if=missing of=f' 'bs=0 of=f' 'count=x of=f' 'conv=nonsense of=f' 'of=f conv=excl' 'of=new conv=nocreat' 'other=1'; do
  dd $operands </dev/null; echo $?
done
cat f; ls
#### dd accepts the flags for the cache
echo data | dd of=f oflag=nocache status=none; dd if=f iflag=nocache status=none
