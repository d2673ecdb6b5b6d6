import type { Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { type DescribedUtility, utility } from '../../shared/define.ts';
import { Misuse } from '../../shared/errors.ts';
import type { Arguments } from '../../shared/options.ts';
import { quotedIfNeeded } from '../../shared/quote.ts';
import { type Algorithm, digestOf } from './digest.ts';
import { escapeName } from './entries.ts';
import { verify } from './verify.ts';

export const OPTIONS = {
  binary: { short: 'b', long: 'binary', help: 'mark each name with *' },
  text: { short: 't', long: 'text', help: 'mark each name with a space, which is the default' },
  tag: { long: 'tag', help: 'print lines of the form ALGORITHM (NAME) = CHECKSUM' },
  zero: { short: 'z', long: 'zero', help: 'end each line with NUL, and leave names unescaped' },
  check: { short: 'c', long: 'check', help: 'read lists of checksums, and check the files in them' },
  ignoreMissing: { long: 'ignore-missing', help: 'with -c, skip the files that do not exist' },
  quiet: { long: 'quiet', help: 'with -c, print only the failures' },
  status: { long: 'status', help: 'with -c, tell only by the status' },
  strict: { long: 'strict', help: 'with -c, fail on a malformed line' },
  warn: { short: 'w', long: 'warn', help: 'with -c, report each malformed line' },
} as const;

/** `given` may hold options of the utility's own. */
type Request = Omit<Arguments<typeof OPTIONS>, 'given'> & { readonly given: readonly { readonly key: string }[] };

function refuse({ options }: Request, keys: readonly (keyof typeof OPTIONS)[], reason: string): void {
  const key = keys.find((candidate) => options[candidate]);
  if (key) throw new Misuse(`the --${OPTIONS[key].long} option is ${reason} when verifying checksums`);
}

function* print(request: Request, context: Context, algorithm: Algorithm): Task<void> {
  const { options, given, operands } = request;
  const mode = given.findLast(({ key }) => key === 'binary' || key === 'text' || key === 'tag')?.key;
  if (options.tag && mode === 'text') throw new Misuse('--tag does not support --text mode');
  refuse(request, ['ignoreMissing', 'status', 'warn', 'quiet', 'strict'], 'meaningful only');
  for (const operand of operands.length > 0 ? operands : ['-']) {
    try {
      const digest = yield* digestOf(context, algorithm, operand);
      const [mark, name] = options.zero ? ['', operand] : escapeName(operand);
      const line = options.tag
        ? `${algorithm.tag} (${name}) = ${digest}`
        : `${digest} ${mode === 'binary' ? '*' : ' '}${name}`;
      context.stdout.write(mark + line + (options.zero ? '\0' : '\n'));
    } catch (error) {
      context.report(quotedIfNeeded(operand), error);
    }
  }
}

function check(request: Request, context: Context, algorithms: readonly Algorithm[]): Task<void> {
  const { options, given, operands } = request;
  refuse(request, ['zero', 'tag', 'binary', 'text'], 'meaningless');
  const verbosity = given
    .map(({ key }) => key)
    .findLast((key) => key === 'status' || key === 'quiet' || key === 'warn');
  const verification = { algorithms, verbosity, ignoresMissing: !!options.ignoreMissing, isStrict: !!options.strict };
  return context.eachInput(operands, (input) => verify(context, verification, input));
}

/** It prints with the first algorithm. Each line of a list is checked with the first that fits it. */
export function printOrCheck(request: Request, context: Context, algorithms: readonly Algorithm[]): Task<void> {
  return request.options.check ? check(request, context, algorithms) : print(request, context, algorithms[0]);
}

export function checksumUtility(algorithm: Algorithm): DescribedUtility {
  return utility({
    summary: `print or check ${algorithm.tag} checksums`,
    operands: '[FILE]...',
    options: OPTIONS,
    run: (request, context) => printOrCheck(request, context, [algorithm]),
  });
}
