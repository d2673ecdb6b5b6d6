#### file describes text
echo plain >ascii; printf 'no end' >open; printf 'a\r\nb\r\n' >dos; printf 'a\r\nb\n' >mixed; echo 'café' >utf8; printf '\357\273\277hi\n' >bom
printf 'caf\351\n' >latin; printf '\377\376h\0i\0\n\0' >wide; printf '%0400d\n' 0 >long; printf '\033[1mx\n' >escapes; : >empty; printf x >one; printf '\0\1\2\3 odd' >binary
file *; file -i *
#### file knows scripts and documents
printf '#!/bin/sh\n:\n' >sh; printf '#!/usr/bin/env bash\n:\n' >bash; printf '#!/usr/bin/env python3\nprint(1)\n' >py; printf '#!/usr/bin/env node\n1\n' >js
printf '#!/usr/bin/perl\n1;\n' >pl; printf '#!/opt/other -x\n1\n' >other; echo '{"a": [1]}' >json; printf '<?xml version="1.0"?>\n<a/>\n' >xml
printf '<!DOCTYPE html>\n<html></html>\n' >html; echo '<svg xmlns="http://www.w3.org/2000/svg"/>' >svg; printf '#include <stdio.h>\nint main() {}\n' >c
printf 'a,b,c\n1,2,3\n4,5,6\n' >csv; printf -- '--- a\n+++ b\n@@ -1 +1 @@\n-a\n+b\n' >diff
file *; file -b --mime-type *
#### file knows archives and images
echo data >f; tar -cf a.tar f; gzip -n <f >a.gz
printf '\211PNG\r\n\032\n\0\0\0\rIHDR\0\0\1\0\0\0\0\20\10\6\0\0\0' >a.png; printf 'GIF89a\2\0\3\0\0\0\0' >a.gif; printf '\0asm\1\0\0\0' >a.wasm
file a.*; file -b --mime-type a.*
#### file describes what is not a regular file
mkdir d; echo text >f; ln -s f link; ln -s nowhere broken; mkfifo pipe
file d link broken pipe missing; file -L link; file -b --mime-type d link pipe; echo $?
echo text | file -; file -N -F ' =' f link; echo f | file -f -; file -E missing; echo $?
#### file gives encodings, and reads devices when told to
echo 'café' >a; file -r --mime-encoding a
file -b /dev/null | cut -d ' ' -f 1
file -bs /dev/null
