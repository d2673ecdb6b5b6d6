import { fromByteArray, toByteArray } from '../../builtins/utilities/shared/byte-arrays.ts';

const LONG = 'x'.repeat(100);

test.each([
  ['nothing', ''],
  ['a short text', 'a\0\xff'],
  ['ASCII', LONG],
  ['UTF-8 after ASCII', `${LONG}\xc3\xa9`],
  ['a stray byte after ASCII', `${LONG}\x80`],
  ['a byte order mark', `\xef\xbb\xbf${LONG}`],
  ['every byte', String.fromCharCode(...Array(256).keys())],
])('%s goes to an array and back', (_, text) => {
  const bytes = [...Buffer.from(text, 'latin1')];
  expect([...toByteArray(text)]).toEqual(bytes);
  expect([...toByteArray(text, new Uint8Array(1000))]).toEqual(bytes);
  expect(fromByteArray(Uint8Array.from(bytes))).toBe(text);
});
