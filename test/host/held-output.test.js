import { HOSTS, limpet } from '../support/shells.js';

/** Enough short writes for the later ones to be held back. */
const FILL = 'for ((i = 0; i < 500; i++)); do echo line; done';
const inProcess = (text) => `LIMPET_NESTED=process bash -c '${text}'`;

describe.each(HOSTS)('on the %s host, lines written to a file', (LIMPET_HOST) => {
  test.concurrent.each([
    ['are there for a program', `{ ${FILL}; wc -l <log >&2; } 2>&1 >log`, '500'],
    ['are there for the shell', `{ ${FILL}; mapfile lines <log; } >log; echo \${#lines[@]}`, '500'],
    ['are there for an open reader', `: >log; { ${FILL}; mapfile lines; } <log >log; echo \${#lines[@]}`, '500'],
    ["come before a program's", `{ ${FILL}; /bin/echo last; } >log; sed -n '501p' log`, 'last'],
    ['come before those of another descriptor', `{ ${FILL}; echo last >&3; } >>log 3>>log; sed -n '501p' log`, 'last'],
    ['are there after exit', `${inProcess(`${FILL}; exit 3`)} >log; wc -l <log`, '500'],
    ['are there after exec', `${inProcess(`${FILL}; exec /bin/true`)} >log; wc -l <log`, '500'],
    ['are there after kill -9', `${inProcess(`${FILL}; kill -9 $$`)} >log; wc -l <log`, '500'],
    [
      'are there while the shell only computes',
      `${inProcess(`${FILL}; while :; do :; done`)} >log & until (($(wc -l <log) == 500)); do sleep 0.05; done; kill $!; echo seen`,
      'seen',
    ],
  ])('%s', async (_, script, expected) => {
    expect((await limpet(script, { LIMPET_HOST })).stdout.trim()).toBe(expected);
  });
});

(HOSTS.includes('posix') ? test : test.skip)(
  'the write that passes a limit on size is the one that fails',
  async () => {
    const writer = 'for ((i = 0; i < 500; i++)); do echo 1234567 || break; done >log; echo $i';
    expect((await limpet(`trap '' XFSZ; ulimit -f 1; ${inProcess(writer)}`)).stdout).toBe('128\n');
  },
);
