import type { Bytes } from '../../../../grammar/bytes.ts';
import { compileGlob, type Glob } from '../../../../src/pattern/glob.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Failure, Misuse } from '../../shared/errors.ts';
import { OptionParser } from '../../shared/options.ts';
import { quoteName } from '../../shared/quoting-styles.ts';
import { about, type Pair, TROUBLE } from '../operands.ts';
import { OPTIONS } from './options.ts';
import { readSettings, type Request, valuesOf } from './settings.ts';
import { TreeComparison } from './trees.ts';

const parser = new OptionParser(OPTIONS, {}, TROUBLE);

function pairsOf({ options: { fromFile, toFile }, operands }: Request, args: readonly Bytes[]): Pair<Bytes>[] {
  if (fromFile !== undefined && toFile !== undefined) throw new Failure('--from-file and --to-file both specified');
  if (fromFile !== undefined) return operands.map((operand) => [fromFile, operand]);
  if (toFile !== undefined) return operands.map((operand) => [operand, toFile]);
  if (operands.length < 2) throw new Misuse(`missing operand after '${args.at(-1) ?? 'diff'}'`);
  if (operands.length > 2) throw new Misuse(`extra operand '${operands[2]}'`);
  return [[operands[0], operands[1]]];
}

function* readExclusions(request: Request, context: Context): Task<Glob[]> {
  const lists = [valuesOf(request, 'exclude')];
  for (const name of valuesOf(request, 'excludeFrom')) {
    const input = yield* about(name, context.open(name));
    lists.push((yield* about(name, input.all())).split(/(?:(?<![ \t\r])[ \t\r]+)?\n/));
  }
  return lists.flat().map((pattern) => compileGlob(pattern, { utf8: context.utf8, ignoreCase: false, extglob: false }));
}

/** The command line without its operands. */
function commandOf(args: readonly Bytes[], operands: readonly Bytes[], utf8: boolean): Bytes {
  const words = [...args];
  for (const operand of operands) words.splice(words.lastIndexOf(operand), 1);
  return ['diff', ...words.map((word) => quoteName(word, 'shell', utf8))].join(' ');
}

export const diff = utility({
  summary: 'show how two files or folders differ, line by line',
  operands: 'FILE1 FILE2',
  options: OPTIONS,
  failureStatus: TROUBLE,
  // The output for folders repeats the options as they were written, so it needs the arguments unparsed.
  raw: true,
  *run({ operands: args }, context) {
    const request = parser.parse(args);
    const [settings, pairs] = [readSettings(request, context), pairsOf(request, args)];
    const exclusions = yield* readExclusions(request, context);
    const comparison = new TreeComparison(
      context,
      settings,
      exclusions,
      commandOf(args, request.operands, context.utf8),
    );
    for (const paths of pairs) yield* comparison.compareOperands(paths);
  },
});
