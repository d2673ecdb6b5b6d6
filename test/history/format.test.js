import { parseHistory, printHistory } from '../../src/history/format.ts';

const TIME = 1_700_000_000;
const textsOf = (contents) => parseHistory(contents).map(({ text }) => text);

const COMMANDS = [
  'ls',
  'for x in a b\ndo echo $x\ndone',
  '# a comment',
  'cat <<E\n\nbody\nE',
  'echo "never\nclosed',
  'echo "after"',
  'a |\nb',
  'last',
];

test.each([false, true])('commands read back as they were written (with times: %s)', (withTimes) => {
  const entries = COMMANDS.map((text) => ({ text, time: TIME }));
  expect(textsOf(printHistory(entries, withTimes))).toEqual(COMMANDS);
});

test('a time belongs to the one command after it', () => {
  expect(parseHistory(`#${TIME}\none\ntwo\n`)).toEqual([
    { text: 'one', time: TIME },
    { text: 'two', time: undefined },
  ]);
});

test('what a crash leaves in the file does no harm', () => {
  expect(textsOf(`one\n\0\0\0\n\ntwo\n#${TIME}`)).toEqual(['one', 'two']);
});
