import { FitAddon } from './addon-fit.mjs';
import { interact, MemoryFs } from './limpet.mjs';
import { Terminal } from './xterm.mjs';

const WELCOME = `Try:
  ls -l notes
  grep -rn TODO notes
  awk '{ sum[$2] += $3 } END { for (k in sum) print k, sum[k] }' sales.txt | sort
  for f in notes/*.txt; do mv -v "$f" "\${f%.txt}.md"; done
`;

const fs = new MemoryFs({
  '/home/.limpetrc': `alias ls='ls --color=auto' grep='grep --color=auto'\ncat ~/welcome.txt\n`,
  '/home/welcome.txt': WELCOME,
  '/home/sales.txt': 'mon tea 3\nmon coffee 5\ntue tea 4\nwed coffee 2\n',
  '/home/notes/rock pools.txt': 'Low tide is at noon.\nTODO: count the limpets\n',
  '/home/notes/shopping.txt': 'bucket\nTODO: boots\n',
});

const theme = { background: '#16191d', red: '#f47067', green: '#7bc96f', magenta: '#c79bf0', cyan: '#4cc5d0' };
const terminal = new Terminal({ fontFamily: 'ui-monospace, monospace', theme });
const fitting = new FitAddon();
terminal.loadAddon(fitting);
terminal.open(document.querySelector('main'));
fitting.fit();
addEventListener('resize', () => fitting.fit());
terminal.focus();

for (;;) await interact(terminal, { fs, cwd: '/home' });
