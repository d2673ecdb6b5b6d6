import { HOSTS, limpet } from '../support/shells.js';

/** Says whether the shell that runs it has an id that the kernel gave out. */
const WHERE = 'if (($$ > 4194304)); then echo inside; else echo process; fi';
const script = (line, name = 'job') => `printf '%s\\n' "${line}" '${WHERE}' >${name}; chmod +x ${name}`;

describe.each(HOSTS)('on the %s host', (LIMPET_HOST) => {
  const run = async (text) => (await limpet(text, { LIMPET_HOST })).stdout.trim().split('\n').join(' ');

  test.concurrent.each([
    ['bash on PATH', `bash -c '${WHERE}'`, 'inside'],
    ['$BASH without node on PATH', `PATH=/nowhere "$BASH" -c '${WHERE}'`, 'inside'],
    ['a #! line with env', `${script('#!/usr/bin/env bash')}; ./job`, 'inside'],
    ['a #! line with env -S', `${script('#!/usr/bin/env -S bash -e')}; ./job`, 'inside'],
    ['a #! line with a path', `${script('#!$BASH -u')}; ./job`, 'inside'],
    ['a #! line for a bash that is not on PATH', `${script('#!/usr/bin/env bash')}; PATH=/nowhere ./job`, 'inside'],
    ['a #! line for a bash that does not exist', `${script('#!/nowhere/bash')}; ./job`, 'inside'],
    ["the host's own shell", `${script('#!/bin/sh')}; sed -i 's/(($$ > 4194304))/false/' job; ./job`, 'process'],
    ['a background job', `${script('#!/usr/bin/env bash')}; ./job & wait`, 'process'],
    ['a background job without bash or node', `${script('#!/nowhere/bash')}; PATH=/nowhere ./job & wait`, 'process'],
    ['the setting', `LIMPET_NESTED=process bash -c '${WHERE}'`, 'process'],
    ['other utilities', `LIMPET_UTILITIES=builtin bash -c '${WHERE}'`, 'process'],
    ['a script that writes a pid file', `bash -c 'echo $$ >pid; ${WHERE}'`, 'process'],
    ['a pid file by way of a variable', `bash -c 'me=$$; echo "$me" >pid; ${WHERE}'`, 'process'],
    ['a script whose program signals it', `bash -c '/bin/sh -c "kill -0 \\$PPID"; ${WHERE}'`, 'process'],
    ['a script that asks ps about itself', `bash -c ': ps -o comm= -p "$$"; ${WHERE}'`, 'process'],
    ['a script that names a file after its id', `bash -c 'echo x >tmp.$$; kill -0 $$; ${WHERE}'`, 'inside'],
  ])('where a nested shell runs: %s', async (_, text, expected) => {
    expect(await run(text)).toBe(expected);
  });

  test.concurrent.each([
    ['only exported variables', `a=1; export b=2; c=3 bash -c 'echo "[$a$b$c]"'`, '[23]'],
    ['only exported functions', `f() { :; }; g() { :; }; export -f g; bash -c 'compgen -A function'`, 'g'],
    ['no options', `set -uf; shopt -s nullglob; bash -c 'echo $- no*ne'`, 'hBc no*ne'],
    ['open descriptors', `exec 7>note; bash -c 'echo seven >&7; exec 7>&-'; echo on >&7; cat note`, 'seven on'],
    ['ignored signals', `trap '' USR1; trap 'echo no' USR2; bash -c 'trap -p USR2; kill -USR1 $$; echo on'`, 'on'],
    ['its own name', `(exec -a worker "$BASH" -c 'echo $0'); exec -a last "$BASH" -c 'echo $0'`, 'worker last'],
    ['the name of its link', `ln -s "$BASH" sh; ./sh -c 'echo $0; [[ -o posix ]] && echo posix'`, './sh posix'],
    ['its own id', `export p=$$; bash -c 'echo $(($$ != p)) $((PPID == p)) $(($$ == BASHPID))'`, '1 1 1'],
    ['the same id after exec', `bash -c 'export p=$$; exec bash -c "((p == \\$\\$)) && echo 1"'`, '1'],
    ["its parent's descriptors in /proc", `exec 7>note; bash -c 'echo up >/proc/$PPID/fd/7' 7>&-; cat note`, 'up'],
    ['its own exit', `trap 'echo outer' EXIT; bash -c 'trap "echo inner" EXIT; exit 3'; echo $?`, 'inner 3 outer'],
    ['its own death', `{ bash -c 'kill $$; echo no'; } 2>/dev/null; echo $?`, '143'],
    ['its own exec', `bash -c 'exec /bin/sh -c "exit 4"'; echo $?`, '4'],
    ['its own folder and umask', `umask 022; bash -c 'cd /; umask 077'; [[ $PWD != / ]] && umask`, '0022'],
    ['no right to run a script without the bit', `${script('#!$BASH')}; chmod -x job; ./job; echo $?`, '126'],
  ])('a nested shell has %s', async (_, text, expected) => {
    expect(await run(text)).toBe(expected);
  });

  test.concurrent('a script may replace itself without end', async () => {
    const again = `printf '%s\\n' '#!/usr/bin/env bash' '(($1 == 0)) && echo done || exec "$0" $(($1 - 1))' >again`;
    expect(await run(`${again}; chmod +x again; ./again 260`)).toBe('done');
  });
});
