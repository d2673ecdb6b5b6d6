import type { Bytes } from '../../../grammar/bytes.ts';
import { quoteForTrace } from '../../../src/expand/quote.ts';
import { UsageError } from '../../../src/runtime/command.ts';
import type { Shell } from '../../../src/runtime/shell.ts';
import { inHashOrder } from '../../../src/state/arrays.ts';
import { ShellError } from '../../../src/state/errors.ts';
import type { Completion } from '../../../src/state/state.ts';
import { builtin } from '../../define.ts';
import { eachOperand } from '../../operands.ts';
import {
  printSpecification,
  requireSetting,
  SETTING_OPTION,
  SETTINGS,
  SPECIFICATION_OPTIONS,
  specificationOf,
} from './specification.ts';

const PLACE_OPTIONS = {
  fallback: { short: 'D', help: 'for commands that have no completion of their own' },
  empty: { short: 'E', help: 'for an empty line' },
  initial: { short: 'I', help: "for the command's name" },
} as const;

/** The places are stored under names that no command can have. */
export const PLACES = { fallback: '\0-D', empty: '\0-E', initial: '\0-I' } as const;

function namesOf(
  options: { [Key in keyof typeof PLACE_OPTIONS]?: boolean },
  operands: readonly Bytes[],
): readonly Bytes[] {
  const place = (['fallback', 'empty', 'initial'] as const).find((key) => options[key]);
  return place ? [PLACES[place]] : operands;
}

function printName(shell: Shell, name: Bytes): Bytes {
  return name[0] === '\0' ? name.slice(1) : quoteForTrace(name, shell.utf8);
}

function requireCompletion(shell: Shell, name: Bytes): Completion {
  const completion = shell.completions.get(name);
  if (!completion) throw new ShellError(`${printName(shell, name)}: no completion specification`);
  return completion;
}

export const complete = builtin({
  name: 'complete',
  operands: '[name ...]',
  summary: 'Say how the arguments of commands are completed, or print that.',
  options: {
    ...SPECIFICATION_OPTIONS,
    ...PLACE_OPTIONS,
    print: { short: 'p', help: 'print the specifications as commands' },
    remove: { short: 'r', help: 'remove the specifications' },
  },
  run(shell, { options, given, operands }) {
    const names = namesOf(options, operands);
    const completion = specificationOf(given);
    const prints = options.print ?? !given.some(({ key }) => key === 'remove' || key in SPECIFICATION_OPTIONS);
    const showsAll = names.length === 0 && (prints || options.remove);
    if (names.length === 0 && !showsAll) throw new UsageError();
    return eachOperand(shell, 'complete', showsAll ? inHashOrder(shell.completions.keys(), 512) : names, (name) => {
      if (!options.print && !options.remove && !showsAll) return shell.completions.set(name, completion);
      const words = printSpecification(requireCompletion(shell, name));
      return prints
        ? shell.print(`${['complete', ...words, printName(shell, name)].join(' ')}\n`)
        : shell.completions.delete(name);
    });
  },
});

export const compopt = builtin({
  name: 'compopt',
  operands: '[name ...]',
  summary: 'Turn the settings of a completion on, or off with +o, or print them.',
  options: { setting: SETTING_OPTION, ...PLACE_OPTIONS },
  plus: true,
  run(shell, { options, given, operands }) {
    const changes = given.flatMap(({ key, on, value }) =>
      key === 'setting' ? { name: requireSetting(value!), on } : [],
    );
    const names = namesOf(options, operands);
    if (names.length === 0) {
      if (!shell.completing) throw new ShellError('not currently executing completion function');
      for (const { name, on } of changes) shell.completing[on ? 'add' : 'delete'](name);
    }
    return eachOperand(shell, 'compopt', names, (name) => {
      const completion = requireCompletion(shell, name);
      const isOn = (setting: Bytes): boolean =>
        changes.findLast((change) => change.name === setting)?.on ?? completion.settings.has(setting);
      if (changes.length > 0)
        return shell.completions.set(name, { ...completion, settings: new Set(SETTINGS.filter(isOn)) });
      return shell.print(
        `compopt ${SETTINGS.map((setting) => `${isOn(setting) ? '-' : '+'}o ${setting}`).join(' ')} ${printName(shell, name)}\n`,
      );
    });
  },
});
