import type { Bytes } from '../../grammar/bytes.ts';
import { globOptions } from '../../src/expand/text.ts';
import { compileGlob } from '../../src/pattern/glob.ts';
import type { Builtin } from '../../src/runtime/command.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { ShellError } from '../../src/state/errors.ts';
import { builtin, lines, output } from '../define.ts';

type Topic = Pick<Builtin, 'name' | 'summary' | 'usage' | 'help'>;

const SYNTAX: readonly [name: Bytes, form: string, summary: string][] = [
  ['(( ... ))', '(( expression ))', 'Succeed if an arithmetic expression is not 0.'],
  ['[[ ... ]]', '[[ expression ]]', 'Test a condition, with patterns after == and regular expressions after =~.'],
  [
    'case',
    'case WORD in [PATTERN [| PATTERN]...) COMMANDS ;;]... esac',
    'Run the commands of the first pattern that matches.',
  ],
  ['coproc', 'coproc [NAME] command [redirections]', 'Start a job with pipes to and from the shell.'],
  ['for', 'for NAME [in WORDS ... ] ; do COMMANDS; done', 'Run commands once for each word.'],
  ['for ((', 'for (( exp1; exp2; exp3 )); do COMMANDS; done', 'Run commands in an arithmetic loop.'],
  ['function', 'function name { COMMANDS ; } or name () { COMMANDS ; }', 'Define a function.'],
  [
    'if',
    'if COMMANDS; then COMMANDS; [ elif COMMANDS; then COMMANDS; ]... [ else COMMANDS; ] fi',
    'Run commands if others succeed.',
  ],
  ['select', 'select NAME [in WORDS ... ;] do COMMANDS; done', 'Show a menu, and run commands for each choice.'],
  ['time', 'time [-p] pipeline', 'Report how long a pipeline takes.'],
  ['until', 'until COMMANDS; do COMMANDS; done', 'Repeat commands while others fail.'],
  ['while', 'while COMMANDS; do COMMANDS; done', 'Repeat commands while others succeed.'],
  ['{ ... }', '{ COMMANDS ; }', 'Group commands.'],
];

export function helpTopics(shell: Shell): Topic[] {
  const syntax = SYNTAX.map(([name, form, summary]) => ({
    name,
    summary,
    usage: () => form,
    help: () => `${name}: ${form}\n    ${summary}\n`,
  }));
  return [...shell.session.builtins.values(), ...syntax].sort((a, b) => (a.name < b.name ? -1 : 1));
}

export const help = builtin({
  name: 'help',
  operands: '[pattern ...]',
  summary: 'Describe the builtins and compound commands.',
  options: {
    summary: { short: 'd', help: 'print only what each is for' },
    manual: { short: 'm', help: 'print the whole description (the default)' },
    usage: { short: 's', help: 'print only the usage line' },
  },
  run(shell, { options, operands }) {
    const topics = helpTopics(shell);
    if (operands.length === 0)
      return output(shell, lines(topics.map(({ name, summary }) => `${name.padEnd(10)} ${summary}`)));
    const found = operands.flatMap((pattern) => {
      const glob = compileGlob(pattern, globOptions(shell, false));
      const exact = topics.filter(({ name }) => name === pattern || glob.matches(name));
      return exact.length > 0 ? exact : topics.filter(({ name }) => name.startsWith(pattern));
    });
    if (found.length === 0) throw new ShellError(`no help topics match \`${operands.at(-1)}'`);
    const describe = (topic: Topic): Bytes =>
      options.summary
        ? `${topic.name} - ${topic.summary}\n`
        : options.usage
          ? `${topic.name}: ${topic.usage()}\n`
          : topic.help();
    return output(shell, found.map(describe).join(''));
  },
});
