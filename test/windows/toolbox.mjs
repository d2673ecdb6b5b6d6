import { inFolder, inShell, slashed } from './support.mjs';

const TREE = { 'src/a.txt': 'one\n', 'src/sub/b.txt': 'two\n' };
/** A tar archive with the file `f`. */
const XZ =
  '/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4Cf/AFtdADMAM1AYaImDAdzibiEFYA1iqqT9yxW77oAR8sXoffkm0VyFgS7x3X//YA9RQYrc6L8p7xI/E/oFnbKGZ1d/6NQzjtuqTdKL2Tn2HsWctRm71AqHmUNQOaf58AAAALKgJ/jCv4EjAAF3gFAAAACUVpmvscRn+wIAAAAABFla';

inFolder('toolbox: cygpath', {}, ({ folder, expectSteps }) =>
  expectSteps([
    ["cygpath 'C:\\x\\y z'; cygpath -u C:/x/; cygpath 'a\\b'", '/c/x/y z', '/c/x/', 'a/b'],
    ['cygpath -w /c/x/y; cygpath -m /cygdrive/d/x; cygpath -t windows a/b', 'C:\\x\\y', 'D:/x', 'a\\b'],
    ['cygpath -a a/../b; cygpath -am .', `${inShell(folder)}/b`, slashed(folder)],
    ["cygpath -p 'C:\\a;D:\\b'; cygpath -wp /c/a:/d/b", '/c/a:/d/b', 'C:\\a;D:\\b'],
    ['echo /c/x | cygpath -w -f -; cygpath -i; echo $?', 'C:\\x', '0'],
    ["cygpath ''; echo $?", "cygpath: can't convert empty path", '1'],
  ]),
);

inFolder('toolbox: zip, unzip, tar and patch', TREE, ({ folder, expectSteps }) =>
  expectSteps(
    [
      ['zip -qrD "$1\\a.zip" "src\\sub"; zip -q a.zip src/a.txt; unzip -Z1 a.zip', 'src/sub/b.txt', 'src/a.txt'],
      ['unzip -q "$1\\a.zip" -d "$1\\out"; unzip -qo a.zip -d out; diff -r src out/src; echo $?', '0'],
      ['tar -cf "$1\\a.tar" -C "$1\\src" "sub\\b.txt" a.txt; tar -tf a.tar', 'sub/b.txt', 'a.txt'],
      ['tar --delete -f a.tar sub; tar -rf a.tar src/a.txt; tar -tf a.tar', 'a.txt', 'src/a.txt'],
      [`echo ${XZ} | base64 -d >a.txz; tar -xf a.txz -C "$1\\out"; cat out/f; xzcat a.txz | wc -c`, 'packed', '10240'],
      ['echo 1 >out/src/a.txt; diff -ru src out/src >p; patch -s -d "$1\\src" -p1 <p; cat src/a.txt', '1'],
      [
        String.raw`printf -- '--- /dev/null\n+++ ..\\up\n@@ -0,0 +1 @@\n+x\n' | patch -f -d src -p0 >/dev/null; echo $? up*`,
        '1 up*',
      ],
    ],
    { args: [folder] },
  ),
);

inFolder(
  'toolbox: jq, rg and bc',
  { ...TREE, '.git/HEAD': '', '.gitignore': '/src/a.*\r\n' },
  ({ folder, expectSteps }) =>
    expectSteps(
      [
        ['rg --files </dev/null; rg -n "t\\w" "src\\sub"', 'src/sub/b.txt', 'src/sub/b.txt:1:two'],
        ['rg -l o "$1\\src"', `${slashed(folder)}/src/sub/b.txt`],
        ['rg -Iu -g "src/*.txt" o "$1"; cd src/sub; rg --files ..; cd ../..', 'one', '../sub/b.txt'],
        ['jq -Rc "[.]" "$1\\src\\a.txt" | jq -r ".[0]"; printf \'{"a":\\r\\n1}\\r\\n\' | jq .a', 'one', '1'],
        ['echo "x = 2" >x.bc; echo "x / 3" | bc -l "$1\\x.bc"', '.66666666666666666666'],
      ],
      { args: [folder] },
    ),
);

inFolder('toolbox: the small commands', TREE, ({ expectSteps }) =>
  expectSteps([
    ['printf X | dd of=src/a.txt bs=1 seek=1 conv=notrunc status=none; xxd -p src/a.txt', '6f58650a'],
    ["df -Pk . | awk 'NR == 2 { print ($2 > 0) }'; sync src/a.txt; echo $?", '1', '0'],
    ['chown "$(id -u)" src/a.txt; chgrp -R "$(id -g)" src; echo $?', '0'],
    [
      'file -b src src/a.txt; printf a | cksum; printf a | base32',
      'directory',
      'ASCII text',
      '1220704766 1',
      'ME======',
    ],
    ["printf '\\351\\n' | iconv -f cp1252 -t utf-8; uuidgen | wc -c; getconf LONG_BIT", 'é', '37', '64'],
    ['nice node -p 1; nohup node -p 2 </dev/null; tty', '1', '2', 'not a tty'],
    ['TERM=xterm tput colors; numfmt --to=iec 2048; getopt -o a -- -a', '8', '2.0K', ' -a --'],
  ]),
);
