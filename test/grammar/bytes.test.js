import fc from 'fast-check';
import { characters, decode, encode, startsCharacter } from '../../grammar/bytes.ts';
import { runs } from '../support/shells.js';

const bytes = fc
  .array(fc.constantFrom(...'a\x80\x9f\xa0\xbf\xc0\xc3\xe0\xe2\xed\xf0\xf4\xff'))
  .map((items) => items.join(''));

test('encoding agrees with Node', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      expect(encode(text)).toBe(Buffer.from(text).toString('latin1'));
    }),
    runs(300),
  );
});

test('any bytes survive decoding', () => {
  fc.assert(
    fc.property(bytes, (text) => {
      expect(encode(decode(text))).toBe(text);
    }),
    runs(1000),
  );
});

test('characters start at the same places from either direction', () => {
  fc.assert(
    fc.property(bytes, (text) => {
      const forwards = characters(text, true).flatMap((character) => [...character].map((_, index) => index === 0));
      expect([...text].map((_, index) => startsCharacter(text, index))).toEqual(forwards);
    }),
    runs(1000),
  );
});
