import type { Bytes } from '../../../grammar/bytes.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Misuse } from '../shared/errors.ts';

const USAGE = 2;
/** What `-T` answers, by which scripts know that long options and quoting work. */
const ENHANCED = 4;

/** How many colons follow an option's name: it takes no value, needs one, or may have one attached. */
type Colons = number;

interface Syntax {
  readonly shorts: Bytes;
  readonly longs: ReadonlyMap<Bytes, Colons>;
  /** Long options may start with one dash. */
  readonly isAlternative: boolean;
  readonly quote: (word: Bytes) => Bytes;
  readonly complain: (message: Bytes) => void;
}

function parseLongs(lists: readonly Bytes[]): Map<Bytes, Colons> {
  const longs = new Map<Bytes, Colons>();
  for (const entry of lists.flatMap((list) => list.split(/[, \t\n]/)).filter(Boolean)) {
    const name = entry.replace(/::?$/, '');
    if (name === '') throw new Misuse('empty long option after -l or --long argument');
    if (!longs.has(name)) longs.set(name, entry.length - name.length);
  }
  return longs;
}

/** Puts a script's arguments in order: each option as a word of its own, then `--` and the operands. */
class Normalizer {
  private readonly words: Bytes[] = [];
  private readonly letters: Bytes;
  private index = 0;

  constructor(
    private readonly syntax: Syntax,
    private readonly args: readonly Bytes[],
  ) {
    this.letters = syntax.shorts.replace(/^[+-]/, '');
  }

  run(): Bytes[] {
    const { args, words } = this;
    const { shorts, quote, isAlternative } = this.syntax;
    const operands: Bytes[] = [];
    while (this.index < args.length) {
      const arg = args[this.index++];
      if (arg === '--') break;
      if (arg.startsWith('--')) this.long('--', arg.slice(2));
      else if (arg.length > 1 && arg[0] === '-') {
        if (isAlternative && this.isLongWithOneDash(arg.slice(1))) this.long('-', arg.slice(1));
        else this.short(arg);
      } else if (shorts[0] === '-') words.push(quote(arg));
      else if (operands.push(arg) && shorts[0] === '+') break;
    }
    return [...words, '--', ...[...operands, ...args.slice(this.index)].map(quote)];
  }

  private colonsOf(letter: Bytes): Colons | undefined {
    const at = letter === ':' || letter === ';' ? -1 : this.letters.indexOf(letter);
    return at < 0 ? undefined : /^:{0,2}/.exec(this.letters.slice(at + 1))![0].length;
  }

  private candidates(name: Bytes): Bytes[] {
    const { longs } = this.syntax;
    return longs.has(name) ? [name] : [...longs.keys()].filter((known) => known.startsWith(name));
  }

  private isLongWithOneDash(text: Bytes): boolean {
    if (this.colonsOf(text[0]) === undefined) return true;
    return text.length > 1 && this.candidates(text.split('=')[0]).length > 0;
  }

  private short(arg: Bytes): void {
    const { quote, complain } = this.syntax;
    for (let at = 1; at < arg.length; at++) {
      const colons = this.colonsOf(arg[at]);
      if (colons === undefined) complain(`invalid option -- '${arg[at]}'`);
      else if (colons === 0) this.words.push(`-${arg[at]}`);
      else {
        const value = arg.slice(at + 1) || (colons === 1 ? this.args.at(this.index++) : '');
        if (value === undefined) complain(`option requires an argument -- '${arg[at]}'`);
        else this.words.push(`-${arg[at]}`, quote(value));
        return;
      }
    }
  }

  private long(dashes: Bytes, text: Bytes): void {
    const { longs, quote, complain } = this.syntax;
    const equals = text.indexOf('=');
    const names = this.candidates(equals < 0 ? text : text.slice(0, equals));
    if (names.length === 0) return complain(`unrecognized option '${dashes}${text}'`);
    if (names.length > 1) {
      const possibilities = names.map((name) => `'${dashes}${name}'`).join(' ');
      return complain(`option '${dashes}${text}' is ambiguous; possibilities: ${possibilities}`);
    }
    const [name] = names;
    const colons = longs.get(name);
    if (colons === 0 && equals >= 0) return complain(`option '${dashes}${name}' doesn't allow an argument`);
    const value = equals >= 0 ? text.slice(equals + 1) : colons === 1 ? this.args.at(this.index++) : '';
    if (value === undefined) return complain(`option '${dashes}${name}' requires an argument`);
    this.words.push(`--${name}`, ...(colons === 0 ? [] : [quote(value)]));
  }
}

function complainer(context: Context, name: Bytes, isQuiet: boolean): (message: Bytes) => void {
  return (message) => {
    if (!isQuiet) context.post(`${name}: ${message}\n`);
    context.status = 1;
  };
}

export const getopt = utility({
  summary: "put a script's options in a form that is easy to loop over",
  operands: '[OPTSTRING] [--] [ARGUMENT]...',
  modelledOn: 'util-linux',
  options: {
    shorts: { short: 'o', long: 'options', value: 'OPTSTRING', help: 'the short options to accept' },
    longs: { short: 'l', long: 'longoptions', value: 'NAMES', help: 'long options to accept, with commas between' },
    name: { short: 'n', long: 'name', value: 'NAME', help: 'report errors under this name' },
    alternative: { short: 'a', long: 'alternative', help: 'let long options start with one dash' },
    quiet: { short: 'q', long: 'quiet', help: 'print no errors about the arguments' },
    silent: { short: 'Q', long: 'quiet-output', help: 'print no result' },
    shell: { short: 's', long: 'shell', value: 'SHELL', help: 'quote for this shell: sh or bash' },
    test: { short: 'T', long: 'test', help: 'give the status 4, which tells that long options work' },
    unquoted: { short: 'u', long: 'unquoted', help: 'do not quote the result' },
  },
  stopsAtOperand: true,
  failureStatus: USAGE,
  run({ options, given, operands }, context) {
    if (options.test) return ENHANCED;
    const { shell = 'sh' } = options;
    if (shell === 'csh' || shell === 'tcsh') throw new Unsupported(`unsupported shell: ${shell}`, USAGE);
    if (shell !== 'sh' && shell !== 'bash') throw new Misuse('unknown shell after -s or --shell argument');
    const [written, ...args] = options.shorts === undefined ? operands : [options.shorts, ...operands];
    if (written === undefined) throw new Misuse('missing optstring argument');
    // The old form, `getopt OPTSTRING ARGUMENT...`, quotes nothing.
    const isOldForm = given.length === 0;
    const shorts = isOldForm ? written.replace(/^[-+]+/, '') : written;
    const isStrict = context.host.variable('POSIXLY_CORRECT') !== undefined && !/^[+-]/.test(shorts);
    const syntax: Syntax = {
      shorts: isStrict ? `+${shorts}` : shorts,
      longs: parseLongs(given.filter(({ key }) => key === 'longs').map(({ value }) => value)),
      isAlternative: options.alternative === true,
      quote: (word) => (isOldForm || options.unquoted ? word : `'${word.replaceAll("'", "'\\''")}'`),
      complain: complainer(context, options.name ?? 'getopt', options.quiet ?? /^[+-]?:/.test(shorts)),
    };
    const words = new Normalizer(syntax, args).run();
    if (!options.silent) context.stdout.write(` ${words.join(' ')}\n`);
    return context.status;
  },
});
