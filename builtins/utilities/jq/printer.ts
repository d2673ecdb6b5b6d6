import type { Bytes } from '../../../grammar/bytes.ts';
import { settle, type Step, type Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import { Misuse } from '../shared/errors.ts';
import { paletteFor } from './json/palette.ts';
import { jsonPieces, type Palette, type Style } from './json/writer.ts';
import type { CommandLine, Options } from './options.ts';
import { raise } from './values/errors.ts';
import { spendOnText } from './values/meter.ts';
import type { Value } from './values/value.ts';

const WIDEST_INDENT = 7;

function indentOf({ given }: CommandLine): Bytes {
  const { key, value = '' } = given.findLast(({ key }) => key === 'compact' || key === 'tab' || key === 'indent') ?? {};
  const width = key === 'indent' ? parseInt(value, 10) || 0 : key === 'tab' ? -1 : key === 'compact' ? 0 : 2;
  if (width < -1 || width > WIDEST_INDENT) throw new Misuse(`--indent takes a number between -1 and ${WIDEST_INDENT}`);
  return width < 0 ? '\t' : ' '.repeat(width);
}

function paletteOf(context: Context, { colour, monochrome }: Options): Palette | undefined {
  const { host, stdout } = context;
  if (monochrome || !(colour || (stdout.channel?.isTerminal() && !host.variable('NO_COLOR')))) return undefined;
  const palette = paletteFor(host.variable('JQ_COLORS') ?? '');
  if (!palette) context.post('Failed to set $JQ_COLORS\n');
  return palette ?? paletteFor('');
}

/** Writes a program's outputs. */
export class Printer {
  readonly style: Style;
  /** The value that was printed last. */
  last: Value | undefined = undefined;
  private readonly options: Options;
  private readonly isRaw: boolean;
  private readonly terminator: Bytes;
  private readonly flushes: boolean;

  constructor(
    private readonly context: Context,
    commandLine: CommandLine,
  ) {
    const options = (this.options = commandLine.options);
    const palette = paletteOf(context, options);
    this.style = { indent: indentOf(commandLine), sortsKeys: options.sortKeys, isAscii: options.ascii, palette };
    this.isRaw = !!(options.rawOutput || options.joinOutput || options.rawOutput0);
    this.terminator = options.rawOutput0 ? '\0' : options.joinOutput ? '' : '\n';
    this.flushes = !!(options.unbuffered || context.stdout.channel?.isTerminal());
  }

  print(value: Value): Step<void> {
    const { options } = this;
    const { stdout } = this.context;
    this.last = value;
    const isRaw = this.isRaw && typeof value === 'string';
    if (isRaw && !options.ascii) {
      if (options.rawOutput0 && value.includes('\0'))
        raise('Cannot dump a string containing NUL with --raw-output0 option');
      stdout.write(value);
      spendOnText(value.length);
      return this.terminate();
    }
    if (options.seq && !isRaw) stdout.write('\x1e');
    const pieces = jsonPieces(value, isRaw ? { indent: '', isAscii: true } : this.style);
    // Most values are one piece, and need no generator of their own.
    const [first, second] = [pieces.next().value!, pieces.next().value];
    stdout.write(first);
    spendOnText(8 * first.length);
    return second === undefined ? this.terminate() : this.printRest(second, pieces);
  }

  private *printRest(first: Bytes, pieces: Iterable<Bytes>): Task<void> {
    const { context } = this;
    context.stdout.write(first);
    for (const piece of pieces) {
      context.stdout.write(piece);
      yield* settle(context.pace());
    }
    yield* settle(this.terminate());
  }

  private terminate(): Step<void> {
    const { stdout } = this.context;
    stdout.write(this.terminator);
    return this.flushes ? stdout.flush() : undefined;
  }
}
