#### tar reads bzip2, xz, zstd and compress
echo QlpoOTFBWSZTWf/JpRcAAHF7gMkQAAhAAGeAAADvCF4ABAggAFRCAAAAaCSmpk2pk0AAfbu9yEE5IQi1XaEyKBEA2Z+mbKSS0ihqted6VGROqQ33O+a4SiIoCIgHxdyRThQkP/JpRcA= | base64 -d >a.tbz
echo /Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4Cf/AFtdADMAM1AYaImDAdzibiEFYA1iqqT9yxW77oAR8sXoffkm0VyFgS7x3X//YA9RQYrc6L8p7xI/E/oFnbKGZ1d/6NQzjtuqTdKL2Tn2HsWctRm71AqHmUNQOaf58AAAALKgJ/jCv4EjAAF3gFAAAACUVpmvscRn+wIAAAAABFla | base64 -d >a.txz
echo KLUv/QRYlQIAFANmADAwMDA2NDQwMDAwMDA3ADAxNzUwADAwNjA2NwAgMAAAAHVzdGFyICBwYWNrZWQKCwBjBfAgiMCDyQRIQYjAszEh3jGzguEBdCvX/glgAatmZYE= | base64 -d >a.tzst
echo H52QZgAIHEiwoMGDCBMqXMiwIUIYEGHYoEEDQMSLFi9CzKgx4g2OF2PcqAEjow2JH0GUdMiypcuXMOvMoRNGDggQMHPq3Mmzp8+fQIM2hBNmzJoyZBQIXcq0qdOnUKNKnUq1qtWrWLNq3cq1q9evYMOKHUu2rNmzaNOqzQo= | base64 -d >a.taZ
for name in a.*; do tar -xOf $name; done
tar -tjf a.tbz
cat a.txz | tar -tJ
tar --lzma -tf a.txz
tar --zstd -tf a.tzst
tar -I unzstd -tf a.tzst
tar -tjf a.txz; echo $?
head -c -8 a.txz >short.txz; tar -tf short.txz >/dev/null; echo $?
tar -rf a.tbz short.txz; echo $?
#### tar extracts sparse members of each format
echo H4sIAAAAAAACA+3b3U6jQBjGcY65Ci6gwXc++OgBp7t7ZEyMF8DqmLBbrGFqol69lHYTSqsbmxUr+/+dDJnJMAXy9mCejA8+nrRSa7u2NWhVv09lSXutjJE0iC5H+G3Bg1+VTRQFn6Z7bqMOv5FU999Od33cAtsb7amrmzAAAAAAAAAAMEnx2UX5+MOVN67xZ/5j1nh7/1fEmGSw/yvWqiB6HOMFdPu/wTH7qpOg0+j7+VXs78vGu9hXz67QYnORcHfk7qH+uVhe//aFDnXeH1ne3nq3KpRou56VD2c9rZwvrMzTw/P+rJYcnCehkahcVbUrVDbPlRVjVZwkWdsaydej13ujNtmOUt5/5UdY4935j2QmS4NIvlL9Dx/uiyD/AQAAAAAAAKbrFPIfnVjyn09yVP6jdkbK2hU+NPN+Z13ebxOh2Tr6mW3uOSPOOb36b7/aZffRvlULFxudiPzjP4L3n//RqdLkP2Mg/wEAAAAAAACm6yTyH2P28h+Tkv+MQevd2ObXsilUOOit7tpeeSX3kX5n48pFP0Qi7jn5+t/Pf8y4+Y86mP9w/mec+g+3B/c2J/Q2VSvU3v+C/A8AAAAAAACYrheEmRQGAGYAAA== | base64 -d >a.tgz
tar -tvif a.tgz
for number in 1 2 3 4; do tar -xif a.tgz --occurrence=$number s; cksum s; rm s; done
tar -xOif a.tgz | cksum
#### tar filters through a command
mkdir bin; echo 1 >a
for name in lzip lzop compress; do printf '#!/usr/bin/env bash\nexec gzip "$@"\n' >bin/$name; chmod +x bin/$name; done
PATH=$PWD/bin:$PATH
tar -I 'gzip -9' -cf 1 a; zcat 1 | tar -t
tar -I "sh -c 'gzip \$1' sh" -xOf 1
for option in --lzip --lzop -Z; do tar $option -cf 2 a; tar -tzf 2; done
tar -ca --no-auto-compress -f plain.tgz a; wc -c <plain.tgz
tar -I false -cf 3 a; echo $?
tar -I missing -tf 1; echo $?
tar -czjf 4 a; echo $?
#### tar -S brings a sparse file back whole
truncate -s 100K s; echo middle >>s; truncate -s 300K s; mkdir gnu pax
tar -cS s | tar -x -C gnu; cmp s gnu/s
tar -cS --posix s | tar -x -C pax; cmp s pax/s
#### tar -S writes the same bytes as GNU's [real system]
for i in {1..30}; do echo $i | dd of=s bs=16k seek=$i conv=notrunc status=none; done
tar -cS --owner=0 --group=0 --numeric-owner --mtime=@0 s | cksum
#### tar writes the ustar and pax formats as GNU does
umask 022; long=$(printf 'name%.0s' {1..20}); mkdir -p d/$long; echo data >d/$long/$long; echo 2 >d/é
fixed='--sort=name --owner=me:7 --group=us:8 --mtime=@1000.5'
tar -c $fixed --format=ustar d | cksum
ln -s $long/$long d/link
tar -c $fixed --pax-option=exthdr.name=%d/PaxHeaders/%f,delete=atime,delete=ctime d | cksum
tar -c $fixed --format=posix --owner=é:3000000 d | tar -tv --full-time
tar -cf a.tar --format=ustar d; echo $?
#### tar pads to the size of a record
echo 1 >a
tar -cb 1 a | wc -c
tar -c --record-size=4K a | wc -c
tar -cf a:b --force-local --totals a 2>&1 | cut -d ' ' -f 1-4
tar -B --force-local -tf a:b
