import fc from 'fast-check';
import { convertFloat } from '../../builtins/formatting/conversions.ts';
import { floatOf } from '../../builtins/formatting/floats.ts';
import { formatNumber, formatString, parseDirectives } from '../../builtins/utilities/shared/c-format.ts';
import { runs } from '../support/shells.js';

test.each([
  ['%.0f', 2.5, '2'],
  ['%.2f', 0.375, '0.38'],
  ['%.2f', 2.675, '2.67'],
  ['%.1f', -0, '-0.0'],
  ['%+08.2f', 3.14159, '+0003.14'],
  ['%.0f', 1e22, '10000000000000000000000'],
  ['%g', 100000, '100000'],
  ['%g', 1234565, '1.23456e+06'],
  ['%g', 0.00001, '1e-05'],
  ['%#g', 1, '1.00000'],
  ['%E', 12345.678, '1.234568E+04'],
  ['%a', 1.5, '0x1.8p+0'],
  ['%05f', -Infinity, ' -inf'],
  ['%d', -3.9, '-3'],
  ['%d', -0.5, '0'],
  ['%d', 2 ** 62, '4611686018427387904'],
  ['%#06x', 255n, '0x00ff'],
  ['%u', -1, '18446744073709551615'],
  ['%-5.3ld', 7, '007  '],
])('%s of %p is %p', (format, value, expected) => {
  const [{ conversion, layout }] = parseDirectives(format);
  expect(formatNumber(value, conversion, layout)).toBe(expected);
});

test('a string is measured in bytes, or on request in characters', () => {
  const [{ layout }] = parseDirectives('%4.2s');
  expect(formatString('\xc3\xa9ab', layout)).toBe('  \xc3\xa9');
  expect(formatString('\xc3\xa9ab', layout, true)).toBe('  \xc3\xa9a');
});

test('the quick digits agree with exact arithmetic', () => {
  const ties = fc.tuple(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: -6, max: 3 }));
  const values = fc.oneof(
    fc.double(),
    fc.double({ min: 1e-7, max: 1e9 }),
    ties.map(([whole, power]) => whole * (power < 0 ? 2 : 10) ** power),
  );
  const agree = (value, conversion, precision) => {
    const layout = { flags: '', width: 0, precision };
    expect(formatNumber(value, conversion, layout)).toBe(convertFloat(floatOf(value), conversion, layout));
  };
  const precisions = fc.oneof(fc.nat(5), fc.nat(20));
  fc.assert(fc.property(values, fc.constantFrom(...'efg'), precisions, agree), runs(2000));
});
