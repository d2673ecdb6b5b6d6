import type { Bytes } from '../../grammar/bytes.ts';
import { assign } from '../../src/expand/assign.ts';
import { variableText } from '../../src/expand/parameters/namerefs.ts';
import { UsageError } from '../../src/runtime/command.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { builtin } from '../define.ts';
import { requireName } from '../operands.ts';

interface Found {
  /** Absent at the end of the options. */
  readonly letter?: Bytes;
  readonly value?: Bytes;
  readonly problem?: 'illegal option' | 'option requires an argument';
  /** Where to go on: the argument, from 0, and the place in it. */
  readonly index: number;
  readonly offset: number;
}

function nextOption(letters: Bytes, args: readonly Bytes[], index: number, resumeAt: number): Found {
  if (index >= args.length) return { index: args.length, offset: 0 };
  const arg = args[index];
  if (arg === '--' || arg.length < 2 || arg[0] !== '-') return { index: arg === '--' ? index + 1 : index, offset: 0 };
  const at = resumeAt > 0 && resumeAt < arg.length ? resumeAt : 1;
  const letter = arg[at];
  const isLast = at === arg.length - 1;
  const position = isLast ? { index: index + 1, offset: 0 } : { index, offset: at + 1 };
  if (letter === ':' || !letters.includes(letter)) return { letter, problem: 'illegal option', ...position };
  if (!letters.includes(`${letter}:`)) return { letter, ...position };
  if (!isLast) return { letter, value: arg.slice(at + 1), index: index + 1, offset: 0 };
  if (index + 1 < args.length) return { letter, value: args[index + 1], index: index + 2, offset: 0 };
  return { letter, problem: 'option requires an argument', ...position };
}

function setArgument(shell: Shell, value: Bytes | undefined): void {
  if (value === undefined) shell.variables.unset('OPTARG');
  else assign(shell, 'OPTARG', value);
}

export const getopts = builtin({
  name: 'getopts',
  operands: 'optstring name [arg ...]',
  summary: 'Put the next option into name, its value into OPTARG, and the index of the next argument into OPTIND.',
  options: {},
  run(shell, { operands }) {
    if (operands.length < 2) throw new UsageError();
    const [letters, name] = operands;
    const args = operands.length > 2 ? operands.slice(2) : shell.positional.all();
    const start = Math.max(1, parseInt(variableText(shell, 'OPTIND') ?? '', 10) || 1) - 1;
    const { letter, value, problem, index, offset } = nextOption(letters, args, start, shell.optionOffset);
    assign(shell, 'OPTIND', String(index + 1));
    shell.optionOffset = offset;
    // With a leading colon, the script reports problems itself.
    const isSilent = letters.startsWith(':');
    if (problem && !isSilent && variableText(shell, 'OPTERR') !== '0')
      shell.post(`${shell.name}: ${problem} -- ${letter}\n`);
    setArgument(shell, problem && isSilent ? letter : value);
    const missing = isSilent && problem === 'option requires an argument';
    assign(shell, requireName(name), missing ? ':' : problem ? '?' : (letter ?? '?'));
    return letter === undefined ? 1 : 0;
  },
});
