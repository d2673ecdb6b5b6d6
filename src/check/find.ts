import { VOCABULARY } from '../../builtins/utilities/find/expression.ts';
import { newerTest } from '../../builtins/utilities/find/time-tests.ts';
import { type Argument, filledIn, isKnown } from './arguments.ts';
import type { Launch, Site } from './survey.ts';

const PRIMARIES = new Set([...VOCABULARY.Options, ...VOCABULARY.Tests, ...VOCABULARY.Actions]);
PRIMARIES.delete('-newerXY');

/** The other primaries take one argument, apart from `-fprintf` and those that run a command. */
// prettier-ignore
const BARE = new Set([
  ...VOCABULARY.Operators, '-d', '-daystart', '-delete', '-depth', '-empty', '-executable', '-false', '-follow', '-help',
  '--help', '-ignore_readdir_race', '-ls', '-mount', '-nogroup', '-noignore_readdir_race', '-noleaf', '-nouser',
  '-nowarn', '-print', '-print0', '-prune', '-quit', '-readable', '-true', '-version', '--version', '-warn',
  '-writable', '-xdev',
]);

/** The index of the `;` or `+` that ends the command which begins at `start`. */
function endOfCommand(args: readonly Argument[], start: number): number {
  const ends = ({ text }: Argument, index: number): boolean =>
    index >= start && (text === ';' || (text === '+' && args[index - 1].text.includes('{}')));
  return args.findIndex(ends);
}

/** Checks find's predicates, and gives the commands that it runs. */
export function checkFind(args: readonly Argument[], site: Site): Launch[] {
  const launches: Launch[] = [];
  const report = (arg: Argument, message: string): void => site.report(arg.start(), `find: ${message}`);
  let index = args.findIndex(({ text }) => !/^-(?:[HLP-]|O\d+)$/.test(text));
  /** The word before may be a predicate that this one is the argument of. */
  let isDoubtful = false;
  for (let arg; index >= 0 && (arg = args.at(index++));) {
    const { text } = arg;
    const isPrimary = PRIMARIES.has(text) || newerTest(text) !== undefined;
    if (/^-(?:exec|ok)(?:dir)?$/.test(text)) {
      const end = endOfCommand(args, index);
      const command = args.slice(index, end < 0 ? undefined : end);
      launches.push(filledIn(command, '{}'));
      if (end < 0 && !command.some(({ splits }) => splits) && !command.at(-1)?.expands)
        report(arg, `missing \`\\;' or \`{} +' after \`${text}'`);
      if (end < 0) break;
      index = end + 1;
    } else if (isPrimary && !BARE.has(text)) {
      index += text === '-fprintf' ? 2 : 1;
      if (index > args.length && !args.at(-1)!.splits) report(arg, `missing argument to \`${text}'`);
    } else if (!BARE.has(text) && isKnown(text) && (isDoubtful ? /^--?[a-zA-Z]{2}/ : /^-./s).test(text)) {
      report(arg, `unknown predicate \`${text}'`);
    }
    isDoubtful = !isPrimary && !BARE.has(text) && (arg.splits || (index > 1 && /^[-\0]/.test(text)));
  }
  return launches;
}
