import { limpet, outputOf } from '../support/shells.js';

// Node cannot set extended attributes, so Python stands in for setfattr and getfattr.
const PROBE =
  'import os, tempfile; f = tempfile.TemporaryFile(); os.setxattr(f.fileno(), "user.k", b"v"); print("yes")';
const withAttributes = outputOf('python3', '-c', PROBE) === 'yes' ? test : test.skip;

const PRELUDE = `
  mark() { python3 -c 'import os, sys; os.setxattr(sys.argv[1], "user.key", b"a\\0b")' "$1"; }
  grant() {
    python3 -c 'import os, struct, sys
entries = [1, 6, -1, 2, 4, 1, 4, 4, -1, 16, 4, -1, 32, 0, -1]
os.setxattr(sys.argv[1], "system.posix_acl_access", struct.pack("<I" + "HHi" * 5, 2, *entries))' "$1"
  }
  show() {
    python3 -c 'import os, sys
for f in sys.argv[1:]: print(f, *(n + "=%d" % len(os.getxattr(f, n)) for n in sorted(os.listxattr(f)) if "selinux" not in n))' "$@"
  }
  echo data >a
`;

async function run(script) {
  const { stdout, stderr } = await limpet(PRELUDE + script, { LIMPET_UTILITIES: 'builtin' });
  return stdout + stderr;
}

withAttributes('cp -a keeps extended attributes, even of a read-only file, and cp -p does not', async () => {
  expect(await run('mark a; chmod 400 a; cp -a a b; cp -p a c; show b c; stat -c %a b')).toBe('b user.key=3\nc\n400\n');
});

withAttributes('cp -p and sed -i keep an access control list, and plain cp does not', async () => {
  expect(await run('grant a; cp -p a b; cp a c; sed -i p a; show a b c')).toBe(
    'a system.posix_acl_access=44\nb system.posix_acl_access=44\nc\n',
  );
});

withAttributes("cp -R makes a socket's name again", async () => {
  const bind = `python3 -c 'import socket; socket.socket(socket.AF_UNIX).bind("s")'`;
  expect(await run(`${bind}; cp -R s t; stat -c %F t`)).toBe('socket\n');
});
