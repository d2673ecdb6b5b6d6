import { type Bytes, codePointAt, untilNul } from '../../../grammar/bytes.ts';
import { checkpoint, foresee } from '../../../grammar/effort.ts';
import { unescape } from '../../../grammar/escapes.ts';
import { formatTime } from '../../../src/calendar/load.ts';
import { assign, assignReference } from '../../../src/expand/assign.ts';
import { parseReference, type Reference } from '../../../src/expand/parameters/namerefs.ts';
import { withLiteralKey } from '../../../src/expand/parameters/subscripts.ts';
import { quoteWithBackslashes } from '../../../src/expand/quote.ts';
import { widthAt } from '../../../src/pattern/character-set.ts';
import { UsageError } from '../../../src/runtime/command.ts';
import { interruptible } from '../../../src/runtime/interruptible.ts';
import type { Shell } from '../../../src/runtime/shell.ts';
import { after, isTask, type Step } from '../../../src/runtime/step.ts';
import { ShellError } from '../../../src/state/errors.ts';
import { type Integer, plainNumber } from '../../../src/state/integer.ts';
import { checkSize, valueTooLarge } from '../../../src/state/limits.ts';
import { builtin, output } from '../../define.ts';
import {
  convertFloat,
  convertInteger,
  isIntegerConversion,
  type Layout,
  makeLayout,
  pad,
  padText,
} from '../../formatting/conversions.ts';
import { parseFloatPrefix } from '../../formatting/floats.ts';
import { requireName } from '../../operands.ts';
import { type Directive, parseFormat } from './format.ts';

const INTEGER = /^\s*([+-]?)(0x[\da-f]+|0[0-7]*|\d+)/i;

class Formatter {
  text: Bytes = '';
  status = 0;
  private next = 1;
  private stopped = false;
  /** The pieces of the format that are done in this round, and the arguments that were used by then. */
  private done = 0;
  private used = 1;

  constructor(
    private readonly shell: Shell,
    private readonly pieces: readonly (Bytes | Directive)[],
    /** The first is the format. */
    private readonly args: readonly Bytes[],
  ) {}

  /** The format is used again for as long as it takes arguments and some are left. It goes on after a pause. */
  run(): void {
    const { pieces } = this;
    const { quota } = this.shell.session;
    this.next = this.used;
    do {
      while (this.done < pieces.length) {
        const piece = pieces[this.done];
        const more = typeof piece === 'string' ? piece : piece.isPlain ? this.take() : this.convert(piece);
        this.text = checkSize(this.text + more, quota);
        if (this.stopped) return;
        this.done++;
        this.used = this.next;
        checkpoint(20);
      }
      this.done = 0;
    } while (this.next > 1 && this.next < this.args.length);
  }

  private fail(message: Bytes): void {
    this.shell.complain(`printf: ${message}`);
    this.status = 1;
  }

  private take(): Bytes {
    const index = this.next++;
    return index < this.args.length ? this.args[index] : '';
  }

  /** An argument that starts with a quote stands for the code of its next character. */
  private takeNumeric(): Bytes {
    const text = this.take();
    if (text[0] !== "'" && text[0] !== '"') return text;
    const width = widthAt(text, 1, this.shell.utf8);
    return String(width === 1 ? text.charCodeAt(1) || 0 : codePointAt(text, 1, width));
  }

  private takeInteger(signed: boolean): Integer {
    const text = this.takeNumeric();
    const plain = plainNumber(text);
    if (plain >= 0) return plain;
    const [read = '', sign = '', digits = '0'] = INTEGER.exec(text) ?? [];
    if (read.length < text.length)
      this.fail(`${text}: invalid ${/^0\d/.test(text) ? 'octal ' : /^0x/.test(text) ? 'hex ' : ''}number`);
    foresee(20 * digits.length);
    const magnitude = BigInt(digits.replace(/^0(?=\d)/, '0o'));
    const largest = signed ? 2n ** 63n - (sign === '-' ? 0n : 1n) : 2n ** 64n - 1n;
    if (magnitude > largest) this.shell.complain(`printf: warning: ${text}: Numerical result out of range`);
    if (magnitude > largest) return signed && sign === '-' ? -largest : largest;
    const value = sign === '-' ? -magnitude : magnitude;
    return signed ? value : BigInt.asUintN(64, value);
  }

  private takeLayout({ flags, width, precision }: Directive): Layout {
    const wide = Number(width === '*' ? this.takeInteger(true) : width);
    return makeLayout(flags, wide, Number(precision === '*' ? this.takeInteger(true) : (precision ?? -1)));
  }

  private float(conversion: string, layout: Layout): Bytes {
    const text = this.takeNumeric();
    const { value, length } = parseFloatPrefix(text);
    if (length < text.length) this.fail(`${text}: invalid number`);
    return convertFloat(value, conversion, layout);
  }

  /** -1, or no argument, is now, and -2 is when the shell started. */
  private time(format: Bytes): Bytes {
    const given = this.next < this.args.length ? Number(this.takeInteger(true)) : -1;
    const seconds = given === -1 ? Date.now() / 1000 : given === -2 ? this.shell.startTime / 1000 : given;
    return formatTime(format || '%X', Math.floor(seconds), this.shell.variables.exported('TZ'));
  }

  private convert(directive: Directive): Bytes {
    const { conversion, timeFormat, source } = directive;
    const { utf8, session } = this.shell;
    const layout = directive.layout ?? this.takeLayout(directive);
    if (Math.max(layout.width, layout.precision ?? 0) > session.quota.valueSize) throw valueTooLarge(session.quota);
    if (conversion === 's') return padText(this.take(), layout);
    if (isIntegerConversion(conversion))
      return convertInteger(this.takeInteger(conversion === 'd' || conversion === 'i'), conversion, layout);
    if (timeFormat !== undefined) return padText(this.time(timeFormat), layout);
    if (/[aefg]/i.test(conversion)) return this.float(conversion, layout);
    switch (conversion) {
      case 'c':
        return pad(this.take()[0] ?? '\0', layout);
      case 'q':
        return padText(quoteWithBackslashes(this.take(), utf8), layout);
      case 'Q':
        return pad(quoteWithBackslashes(this.take().slice(0, layout.precision), utf8), layout);
      case 'b': {
        const { text, stopped } = unescape(this.take(), 'argument', utf8);
        this.stopped = stopped;
        return padText(text, layout);
      }
      case 'n': {
        const name = this.take();
        if (name !== '') assign(this.shell, requireName(name), String(this.text.length));
        return '';
      }
      default:
        this.fail(
          conversion === '' ? `\`${source}': missing format character` : `\`${conversion}': invalid format character`,
        );
        this.stopped = true;
        return '';
    }
  }
}

const runFormatter = (formatter: Formatter): void => formatter.run();

function deliver(shell: Shell, { text, status }: Formatter, reference: Reference | undefined): Step<number> {
  if (!reference) return output(shell, text, status);
  assignReference(shell, reference, untilNul(text));
  return status;
}

export const printf = builtin({
  name: 'printf',
  operands: 'format [arguments]',
  summary: "Print arguments in a format like C's, with %b, %q, %Q and %(...)T besides.",
  options: { variable: { short: 'v', value: 'var', help: 'assign the result to this variable' } },
  run(shell, { options: { variable }, operands }) {
    const reference = variable === undefined ? undefined : parseReference(withLiteralKey(shell, variable));
    if (variable !== undefined && !reference) throw new ShellError(`\`${variable}': not a valid identifier`, 2);
    if (operands.length === 0) throw new UsageError();
    const formatter = new Formatter(shell, parseFormat(operands[0], shell.utf8), operands);
    const step = interruptible(runFormatter, formatter);
    return isTask(step)
      ? after(step, deliver.bind(undefined, shell, formatter, reference))
      : deliver(shell, formatter, reference);
  },
});
