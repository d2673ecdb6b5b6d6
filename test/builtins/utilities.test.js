import fs from 'node:fs';
import path from 'node:path';
import { longNames } from '../../builtins/utilities/shared/options.ts';
import { UTILITIES } from '../../builtins/utilities/table.ts';
import { limpet, ROOT } from '../support/shells.js';

const NAMES = [...UTILITIES.keys()].sort();
const CASES = path.join(ROOT, 'conformance/cases/utilities');

/** The conformance cases that use a utility, from the files that mention it. */
function casesUsing(name) {
  const cases = fs
    .readdirSync(CASES)
    .flatMap((file) => fs.readFileSync(path.join(CASES, file), 'utf8').split(/^#### .*\n/m));
  return cases.filter((script) => new RegExp(`(?<![\\w-])${name}(?![\\w-])`).test(script)).join('\n');
}

test.each(NAMES)('the conformance cases use %s with everything that it declares', (name) => {
  const scripts = casesUsing(name);
  const { description } = UTILITIES.get(name)();
  // Names that share a declaration, such as grep and egrep, share the cases for its options.
  const shared = NAMES.filter((other) => UTILITIES.get(other)().description.options === description.options)
    .map(casesUsing)
    .join('\n');
  const isUsed = (option) =>
    longNames(option).some((long) => shared.includes(`--${long}`)) ||
    [...(option.short ?? '')].some((letter) => new RegExp(`[\\s'"(]-[A-Za-z0-9]*[${letter}]`).test(shared));
  expect(scripts).not.toBe('');
  expect(Object.keys(description.options).filter((key) => !isUsed(description.options[key]))).toEqual([]);
});

test('every utility has --help', async () => {
  const { stdout, stderr } = await limpet(
    `for name in ${NAMES.join(' ')}; do text=$(env $name --help) && echo "\${text%%[[:space:]]*}"; done`,
    {
      LIMPET_UTILITIES: 'builtin',
    },
  );
  expect({ stdout, stderr }).toEqual({ stdout: 'Usage:\n'.repeat(NAMES.length), stderr: '' });
});
