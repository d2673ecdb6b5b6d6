import type { Bytes } from '../../../grammar/bytes.ts';
import { utility } from '../shared/define.ts';
import { baseName, parentOf } from '../shared/paths.ts';
import { limitOperands, requireOperands } from './operands.ts';

export const ZERO_OPTION = { short: 'z', long: 'zero', help: 'end each name with a NUL byte' } as const;

function withoutSuffix(name: Bytes, suffix: Bytes): Bytes {
  return name !== suffix && name.endsWith(suffix) ? name.slice(0, name.length - suffix.length) : name;
}

export const basename = utility({
  summary: 'print the last component of a path',
  operands: 'PATH [SUFFIX]',
  options: {
    multiple: { short: 'a', long: 'multiple', help: 'take every operand as a path' },
    suffix: { short: 's', long: 'suffix', value: 'SUFFIX', help: 'remove this ending; implies -a' },
    zero: ZERO_OPTION,
  },
  stopsAtOperand: true,
  run({ options, operands }, { stdout }) {
    requireOperands(operands);
    const isList = options.multiple || options.suffix !== undefined;
    if (!isList) limitOperands(operands, 2);
    const suffix = (isList ? options.suffix : operands.at(1)) ?? '';
    for (const path of isList ? operands : [operands[0]])
      stdout.write(withoutSuffix(baseName(path), suffix) + (options.zero ? '\0' : '\n'));
  },
});

export const dirname = utility({
  summary: 'print each path without its last component',
  operands: 'PATH...',
  options: { zero: ZERO_OPTION },
  run({ options, operands }, { stdout }) {
    for (const path of requireOperands(operands)) stdout.write(parentOf(path) + (options.zero ? '\0' : '\n'));
  },
});
