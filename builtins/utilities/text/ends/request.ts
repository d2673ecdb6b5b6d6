import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import type { Input } from '../../shared/input.ts';
import { parseSize } from '../../shared/numbers.ts';
import { quoted } from '../../shared/quote.ts';
import { ZERO_TERMINATED } from '../terminators.ts';
import type { Portion } from './portions.ts';

// What head and tail have in common: how the portion is asked for, and how several files are gone through.

type Given = readonly { readonly key: string; readonly value: Bytes }[];

export const COMMON_OPTIONS = {
  quiet: { short: 'q', long: ['quiet', 'silent'], help: 'never print the names of the files' },
  verbose: { short: 'v', long: 'verbose', help: 'always print the names of the files' },
  zero: ZERO_TERMINATED,
  asPipe: { long: '-presume-input-pipe', help: 'accepted; the output is the same for a pipe and for a file' },
} as const;

/** The last of `-n` and `-c` decides. */
export function requestedPortion(given: Given, terminator: Bytes): Portion & { sign: Bytes } {
  let portion = { count: 10, terminator: terminator as Bytes | undefined, sign: '' };
  for (const { key, value } of given) {
    if (key !== 'lines' && key !== 'bytes') continue;
    const count = parseSize(value.replace(/^-/, ''), `number of ${key}`);
    portion = { count, terminator: key === 'lines' ? terminator : undefined, sign: value[0] };
  }
  return portion;
}

export function displayName(operand: Bytes): Bytes {
  return operand === '-' ? 'standard input' : operand;
}

/** The operands, and the `==> name <==` lines between their contents. */
export class Sections {
  readonly operands: readonly Bytes[];
  private readonly hasHeadings: boolean;
  /** The index of the operand whose heading came last. */
  private current: number | undefined;

  constructor(
    private readonly context: Context,
    given: Given,
    operands: readonly Bytes[],
  ) {
    const choice = given.findLast(({ key }) => key === 'quiet' || key === 'verbose');
    this.hasHeadings = choice ? choice.key === 'verbose' : operands.length > 1;
    this.operands = operands.length > 0 ? operands : ['-'];
  }

  /** Says that what is printed next comes from this operand. */
  enter(index: number): void {
    if (!this.hasHeadings || index === this.current) return;
    this.context.stdout.write(
      `${this.current === undefined ? '' : '\n'}==> ${displayName(this.operands[index])} <==\n`,
    );
    this.current = index;
  }

  /** Opens each operand for `use`, which says whether to keep it open. */
  *each(use: (input: Input, index: number) => Task<boolean | void>): Task<void> {
    for (const [index, operand] of this.operands.entries()) {
      let input: Input | undefined;
      try {
        input = yield* this.context.open(operand);
        this.enter(index);
        if (!(yield* use(input, index))) input.close();
      } catch (error) {
        const name = quoted(displayName(operand));
        this.context.report(input ? `error reading ${name}` : `cannot open ${name} for reading`, error);
        input?.close();
      }
    }
  }
}
