import { MemoryFs, Shell } from '../../dist/index.cjs';
import { limpet } from '../support/shells.js';

const BUILTIN = { LIMPET_UTILITIES: 'builtin' };
const CHECK = 'echo "status $?"; [[ $(<f) == "$(seq 50000)" ]] && echo whole; echo *';

test.each([
  ['a read error late in the file', 'mkdir ../d; sed -i.bak -e s/1/x/ -e "49999r ../d" f', 4],
  ['an error in the script that shows late', 'sed -i "49999s//x/" f', 1],
  ['a backup that cannot be made', 'sed -i"none/*" s/1/x/ f', 4],
  ['a signal', 'timeout 0.3 sed -i "s/1/x/;49999{:a;ba}" f', 124],
])('sed -i leaves the original, and no draft, after %s', async (_, command, status) => {
  const { stdout } = await limpet(`seq 50000 >f; ${command}; ${CHECK}`, BUILTIN);
  expect(stdout).toBe(`status ${status}\nwhole\nf\n`);
});

test('sed -i leaves the original when the disk fills up', async () => {
  const shell = new Shell({ fs: new MemoryFs({ '/w/f': '' }, { maxSize: 500_000 }), cwd: '/w' });
  const { stdout, stderr } = await shell.run(`seq 50000 >f; sed -i p f; ${CHECK}`);
  expect(stderr).toMatch(/^sed: .*No space left on device/);
  expect(stdout).toBe('status 4\nwhole\nf\n');
});
