import { limpet } from '../support/shells.js';

const onLinux = process.platform === 'linux' ? test : test.skip;

onLinux('files look the same before and after the POSIX host takes over the requests from Node', async () => {
  const { stdout } = await limpet(
    `mkdir d; echo text >$'caf\\xe9'; : >empty; ln -s none broken; ln -s d link; ln -s loop loop; mkfifo pipe
    truncate -s 5G sparse; seq 50000 >long; touch -d '1960-01-02 03:04:05.678' empty; chmod 4751 empty
    look() {
      stat -c '%n %F %a %s %u %g %d %i %h %b %o %t:%T %y %z %w' [!p]* /dev/null none empty/x "$(printf %05000d 0)"
      stat -L -c '%n %F' pipe link broken loop; [ d -ef link ]; echo $?
      cat caf* empty d none loop; wc long; { read a; /bin/cat | wc -l; } <long; grep -c ^Name /proc/self/status
      { /bin/sleep 0.1; echo late >pipe; } & cat pipe; /bin/sh -c ': >pipe' & cat <pipe; wait
      head -c 3 device | od -c
      /bin/ls /dev/fd 3<long | wc -l
    }
    ln -s /dev/zero device; look 2>&1; for i in {1..300}; do [ -e none ]; done; echo ===; look 2>&1`,
    { LIMPET_HOST: 'posix', LIMPET_UTILITIES: 'builtin' },
  );
  const [before, after] = stdout.split('===\n');
  expect(before).toMatch(/^empty regular empty file 4751 0 .* 1960-01-02 03:04:05.678/m);
  expect(before).toMatch(/^sparse regular file \d+ 5368709120 /m);
  expect(before).toMatch(/^late$/m);
  expect(after).toBe(before);
});
