import type { Bytes } from '../../grammar/bytes.ts';
import { refuseIfRestricted } from '../../src/runtime/restrictions.ts';
import { STANDARD_PATH } from '../../src/runtime/search/path-search.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import type { Step } from '../../src/runtime/step.ts';
import { ShellError } from '../../src/state/errors.ts';
import { builtin, lines, output } from '../define.ts';
import { printAlias } from './alias.ts';
import { firstMeaning } from './type.ts';

/** Succeeds if any of the names is found. */
function describe(shell: Shell, names: readonly Bytes[], path: Bytes | undefined, verbose: boolean): Step<number> {
  const answers = names.flatMap((name) => {
    const meaning = firstMeaning(shell, name, { path });
    if (!meaning && verbose) shell.complain(`command: ${name}: not found`);
    if (!meaning) return [];
    if (verbose) return `${name} is ${meaning.description}`;
    return meaning.kind === 'alias' ? printAlias(shell, name) : (meaning.path ?? name);
  });
  return output(shell, lines(answers), answers.length > 0 ? 0 : 1);
}

export const command = builtin({
  name: 'command',
  operands: 'command [arg ...]',
  summary: 'Run a builtin or program even where a function has its name, or say what a name would run.',
  options: {
    standardPath: { short: 'p', help: "search the system's standard folders, not PATH" },
    verbose: { short: 'V', help: 'describe each name' },
    brief: { short: 'v', help: 'print the name, path or alias that would run' },
  },
  run(shell, { options, given, operands }) {
    if (operands.length === 0) return 0;
    if (options.standardPath) refuseIfRestricted(shell, '-p');
    const path = options.standardPath ? STANDARD_PATH : undefined;
    const style = given.findLast(({ key }) => key !== 'standardPath')?.key;
    if (style) return describe(shell, operands, path, style === 'verbose');
    return shell.session.engine.run(shell, operands[0], operands.slice(1), { plain: true, path });
  },
});

export const builtin_ = builtin({
  name: 'builtin',
  operands: '[shell-builtin [arg ...]]',
  summary: 'Run a builtin even where a function has its name.',
  options: {},
  run(shell, { operands }) {
    if (operands.length === 0) return 0;
    if (!shell.builtin(operands[0])) throw new ShellError(`${operands[0]}: not a shell builtin`);
    return shell.session.engine.run(shell, operands[0], operands.slice(1), { plain: true });
  },
});
