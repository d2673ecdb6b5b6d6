import { type Bytes, codePointAt } from '../../../../grammar/bytes.ts';
import { unescape } from '../../../../grammar/escapes.ts';
import { widthAt } from '../../../../src/pattern/character-set.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { convertFloat, convertInteger, makeLayout, pad, padText } from '../../../formatting/conversions.ts';
import { parseFloatPrefix } from '../../../formatting/floats.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Failure, Misuse } from '../../shared/errors.ts';
import { quoteName } from '../../shared/quoting-styles.ts';

// The program that `xargs printf` and `env printf` run. It is stricter than the shell's builtin, and quotes otherwise.

const ESCAPE = String.raw`x[\da-fA-F]{0,2}|u[\da-fA-F]{0,4}|U[\da-fA-F]{0,8}|[^]?`;
const FORMAT_PIECE = new RegExp(
  String.raw`\\(?:[0-7]{1,3}|${ESCAPE})|%[%bq]|%([-+ #0'I]*)(\*|\d*)(?:\.(\*|\d*))?[hjlLtz]*([^]?)|[^\\%]+`,
  'g',
);
const ARGUMENT_PIECE = new RegExp(String.raw`\\(?:0?[0-7]{1,3}|${ESCAPE})|[^\\]+`, 'g');
/** The conversions that a flag, or a precision, cannot go with. */
const CONFLICTS: Readonly<Record<string, string | undefined>> = {
  "'": 'aAceEosxX',
  I: 'aAceEosxX',
  '#': 'cdisu',
  0: 'cs',
  '.': 'c',
};
const INTEGER = /^\s*([+-]?)(0x[\da-f]+|0[0-7]*|\d+)/i;

class Printer {
  used = 0;
  /** `\c` has ended the output. */
  isStopped = false;

  constructor(
    private readonly context: Context,
    private readonly args: readonly Bytes[],
  ) {}

  *print(format: Bytes): Task<void> {
    for (const piece of format.matchAll(FORMAT_PIECE)) {
      if (piece[0] === '%b') for (const [text] of this.take().matchAll(ARGUMENT_PIECE)) this.literal(text);
      else if (piece[0][0] === '%') this.context.stdout.write(this.convert(piece));
      else this.literal(piece[0]);
      if (this.isStopped) return;
      yield* settle(this.context.pace());
    }
  }

  private take(): Bytes {
    return this.used < this.args.length ? this.args[this.used++] : '';
  }

  private literal(text: Bytes): void {
    this.isStopped ||= text === '\\c';
    if (!this.isStopped) this.context.stdout.write(text[0] === '\\' ? this.escape(text) : text);
  }

  private escape(text: Bytes): Bytes {
    const [, letter] = text;
    if (text === '\\x' || (letter === 'u' && text.length < 6) || (letter === 'U' && text.length < 10))
      throw new Failure('missing hexadecimal number in escape');
    if (letter === 'u' || letter === 'U') {
      // C allows no such name for a surrogate, or for a basic character other than these three.
      const point = parseInt(text.slice(2), 16);
      const isBasic = point < 0xa0 && !'$@`'.includes(String.fromCharCode(point));
      if (isBasic || (point >= 0xd800 && point <= 0xdfff))
        throw new Failure(`invalid universal character name ${text}`);
    }
    return letter === '"' ? letter : letter === 'E' ? text : unescape(text, 'argument', this.context.utf8).text;
  }

  /** An argument that starts with a quote stands for the code of its next character. */
  private takeNumeric(): Bytes {
    const text = this.take();
    if (!/^['"][^]/.test(text)) return text;
    const width = widthAt(text, 1, this.context.utf8);
    if (text.length > 1 + width && this.context.host.variable('POSIXLY_CORRECT') === undefined)
      this.context.warn(`warning: ignoring '${text.slice(1 + width)}' after a character constant`);
    return String(width === 1 ? text.charCodeAt(1) : codePointAt(text, 1, width));
  }

  private checkRead(text: Bytes, length: number): void {
    if (length < text.length)
      this.context.fail(`'${text}': ${length === 0 ? 'expected a numeric value' : 'value not completely converted'}`);
  }

  private takeInteger(isSigned: boolean): bigint {
    const text = this.takeNumeric();
    const [read = '', sign = '', digits = '0'] = INTEGER.exec(text) ?? [];
    const magnitude = BigInt(digits.replace(/^0(?=\d)/, '0o'));
    const largest = isSigned ? 2n ** 63n - (sign === '-' ? 0n : 1n) : 2n ** 64n - 1n;
    if (magnitude > largest) {
      this.context.fail(`'${text}': Numerical result out of range`);
      return isSigned && sign === '-' ? -largest : largest;
    }
    this.checkRead(text, read.length);
    const value = sign === '-' ? -magnitude : magnitude;
    return isSigned ? value : BigInt.asUintN(64, value);
  }

  private size(written: string, what: string): number {
    const size = Number(written === '*' ? this.takeInteger(true) : written);
    if (size >= 2 ** 31 || (what === 'field width' && size < -(2 ** 31)))
      throw new Failure(`invalid ${what}: '${size}'`);
    return size;
  }

  private convert([source, flags, width, precision, conversion]: RegExpMatchArray): Bytes {
    if (source === '%%') return '%';
    if (source === '%q')
      return this.used < this.args.length ? quoteName(this.take(), 'shell-escape', this.context.utf8) : '';
    const marks = [...flags, ...(precision === undefined ? [] : ['.'])];
    if (!/[aAcdeEfFgGiosuxX]/.test(conversion) || marks.some((mark) => CONFLICTS[mark]?.includes(conversion)))
      throw new Failure(`${source}: invalid conversion specification`);
    const layout = makeLayout(flags, this.size(width, 'field width'), this.size(precision ?? '-1', 'precision'));
    this.context.budget.checkSize(Math.max(layout.width, conversion === 's' ? 0 : (layout.precision ?? 0)));
    if (conversion === 's') return padText(this.take(), layout);
    if (conversion === 'c') return pad(this.take()[0] ?? '\0', layout);
    if (!/[aefg]/i.test(conversion))
      return convertInteger(this.takeInteger('di'.includes(conversion)), conversion, layout);
    const text = this.takeNumeric();
    const { value, length } = parseFloatPrefix(text);
    this.checkRead(text, length);
    return convertFloat(value, conversion, layout);
  }
}

export const printf = utility({
  summary: "print arguments in a format like C's, with %b and %q besides",
  operands: 'FORMAT [ARGUMENT]...',
  options: {},
  raw: true,
  *run({ operands }, context) {
    const [format, ...args] = operands[0] === '--' ? operands.slice(1) : operands;
    if (format === undefined) throw new Misuse('missing operand');
    const printer = new Printer(context, args);
    do yield* printer.print(format);
    while (!printer.isStopped && printer.used > 0 && printer.used < args.length);
    if (printer.isStopped) return 0;
    if (printer.used < args.length) context.warn(`warning: ignoring excess arguments, starting with '${args[0]}'`);
    return context.status;
  },
});
