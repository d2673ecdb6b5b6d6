import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { type DescribedUtility, utility } from '../shared/define.ts';
import { Failure } from '../shared/errors.ts';
import type { Input } from '../shared/input.ts';
import { type Arguments, Information } from '../shared/options.ts';
import type { Item } from './ast.ts';
import { ParseError, RuntimeError } from './errors.ts';
import { Incomplete } from './expression-parser.ts';
import { Halt, Interpreter } from './interpreter.ts';
import { Lexer } from './lexer.ts';
import { Parser } from './parser.ts';

const OPTIONS = {
  library: { short: 'l', long: 'mathlib', help: 'define s, c, a, l, e and j, and set the scale to 20' },
  quiet: { short: 'q', long: 'quiet', help: 'has no effect: there is no greeting' },
  interactive: { short: 'i', long: 'interactive', help: 'has no effect: each line is answered at once' },
  usage: { short: 'h', help: 'the same as --help' },
  release: { short: 'v', help: 'the same as --version' },
} as const;

/** A file of statements, each of which is run as soon as it is whole. */
class Program {
  private readonly lexer = new Lexer();

  constructor(
    private readonly context: Context,
    private readonly input: Input,
    private readonly name: Bytes,
  ) {}

  /** Throws `Halt`. */
  *run(interpreter: Interpreter): Task<void> {
    const { lexer, input } = this;
    for (let line; (line = yield* input.line()) !== undefined;) {
      lexer.feed(input.unterminated ? line : `${line}\n`);
      if (lexer.isAtRest) yield* this.runItems(interpreter);
    }
    yield* this.runItems(interpreter);
    if (lexer.tokens.length > 0 || lexer.isInsideText) this.complain(new ParseError(1));
  }

  private *runItems(interpreter: Interpreter): Task<void> {
    for (let item; (item = this.nextItem());) {
      if (item.type === 'quit') throw new Halt();
      try {
        if (item.type === 'define') interpreter.define(item);
        else yield* interpreter.execute(item);
      } catch (error) {
        if (!(error instanceof RuntimeError)) throw error;
        this.context.post(`Runtime error (func=${error.place ?? '(main)'}): ${error.message}\n`);
      }
    }
  }

  private nextItem(): Item | undefined {
    const { lexer } = this;
    if (lexer.tokens.length === 0) return undefined;
    const parser = new Parser(lexer.tokens);
    try {
      const item = parser.item();
      lexer.discard(parser.index);
      return item;
    } catch (error) {
      if (error instanceof Incomplete) return undefined;
      if (!(error instanceof ParseError)) throw error;
      lexer.discard(Infinity);
      return void this.complain(error);
    }
  }

  private complain({ line, message }: ParseError): void {
    this.context.post(`${this.name} ${line}: ${message}\n`);
  }
}

function* openProgram(context: Context, path: Bytes): Task<Input> {
  try {
    return yield* context.open(path === '-' ? './-' : path);
  } catch (error) {
    throw isSystemError(error) ? new Failure(`${path}: ${error.message}`) : error;
  }
}

/** As in GNU's bc, a fault in the program is reported and leaves the status alone. */
function* run(args: Arguments<typeof OPTIONS>, context: Context): Task<void> {
  const preset = bc.parse(context.host.variable('BC_ENV_ARGS')?.match(/[^ ]+/g) ?? []);
  const options = { ...preset.options, ...args.options };
  if (options.usage ?? options.release) throw new Information(options.usage ? 'help' : 'version');
  const input = yield* context.open('-');
  const interpreter = new Interpreter(context, () => input.line());
  if (options.library) interpreter.loadLibrary();
  try {
    for (const path of [...preset.operands, ...args.operands])
      yield* new Program(context, yield* openProgram(context, path), path).run(interpreter);
    yield* new Program(context, input, '(standard_in)').run(interpreter);
  } catch (error) {
    if (!(error instanceof Halt)) throw error;
  }
}

export const bc: DescribedUtility = utility({
  summary: 'calculate with numbers of any length, from the files and then from standard input',
  operands: '[FILE]...',
  options: OPTIONS,
  run,
});
