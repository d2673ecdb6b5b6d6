import type { Bytes } from '../../../grammar/bytes.ts';
import { spend } from '../../../grammar/effort.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import type { Call, Definition, Expression, Local, Statement } from './ast.ts';
import { formatNumber, parseNumber } from './bases.ts';
import { type Decimal, negated, ZERO } from './decimal.ts';
import { RuntimeError } from './errors.ts';
import { Evaluator } from './evaluator.ts';
import { MathLibrary } from './math-library.ts';
import { Printer } from './printer.ts';
import type { Elements } from './storage.ts';

/** How a statement ends: in the usual way, with a jump, or by returning a value. */
type Completion = undefined | 'break' | 'continue' | Decimal;
type Argument = Decimal | Elements;

/** Leaving all calls at once cannot be interrupted, so a sandbox allows fewer. */
const DEEPEST_RECURSION = 200_000;
const DEEPEST_LIMITED_RECURSION = 10_000;
/** What the generators of one call take, in bytes. */
const FRAME_SIZE = 2000;
const LIBRARY = { s: 'sine', c: 'cosine', a: 'arctangent', l: 'logarithm', e: 'exponential', j: 'bessel' } as const;
const LIBRARY_SCALE = 20;

export class Halt extends Error {}

/** Runs statements and functions. */
export class Interpreter extends Evaluator {
  private readonly functions = this.context.budget.keep(new Map<string, Definition>());
  private readonly printer = new Printer(this.context);
  private library: MathLibrary | undefined;
  private depth = 0;

  constructor(
    context: Context,
    /** Gives the next line of standard input. */
    private readonly nextLine: () => Task<Bytes | undefined>,
  ) {
    super(context);
  }

  loadLibrary(): void {
    this.library = new MathLibrary(this.calculator);
    this.storage.scale = LIBRARY_SCALE;
  }

  define(definition: Definition): void {
    this.functions.set(definition.name, definition);
  }

  /** Throws a `RuntimeError`, or `Halt`. */
  *execute(statement: Statement): Task<Completion> {
    switch (statement.type) {
      case 'expression': {
        const { value } = statement;
        const result = value.type === 'call' ? yield* this.call(value) : yield* this.evaluate(value);
        if (result && value.type !== 'assign') yield* this.print(result, '\n');
        return undefined;
      }
      case 'print':
        for (const item of statement.items)
          yield* this.print(typeof item === 'string' ? item : yield* this.evaluate(item), '');
        return undefined;
      case 'block':
        for (const inner of statement.body) {
          const completion = yield* this.execute(inner);
          if (completion) return completion;
        }
        return undefined;
      case 'if': {
        const branch = (yield* this.holds(statement.test)) ? statement.then : statement.otherwise;
        return branch && (yield* this.execute(branch));
      }
      case 'loop':
        return yield* this.loop(statement);
      case 'return':
        return statement.value ? yield* this.evaluate(statement.value) : ZERO;
      case 'break':
      case 'continue':
        return statement.type;
      case 'halt':
        throw new Halt();
    }
  }

  protected *call({ name, args }: Call): Task<Decimal | undefined> {
    const values: Argument[] = [];
    for (const arg of args)
      values.push(typeof arg === 'string' ? this.storage.arrays.get(arg) : yield* this.evaluate(arg));
    const definition = this.functions.get(name);
    if (definition) return yield* this.enter(definition, values);
    const { library } = this;
    if (!library || !Object.hasOwn(LIBRARY, name)) throw new RuntimeError(`Function ${name} not defined.`);
    const key = LIBRARY[name as keyof typeof LIBRARY];
    checkArguments(key === 'bessel' ? [NUMBER, NUMBER] : [NUMBER], values);
    const [first, second] = values as Decimal[];
    const { scale } = this.storage;
    return yield* key === 'bessel' ? library.bessel(first, second, scale) : library[key](first, scale);
  }

  protected *read(): Task<Decimal> {
    for (let line; (line = yield* this.nextLine()) !== undefined;) {
      const [, sign, digits] = /^\s*([-+]?)([\dA-Z]+\.?[\dA-Z]*|\.[\dA-Z]+)?/.exec(line)!;
      if (line.trim() === '') continue;
      const value = parseNumber(digits ?? '0', this.storage.ibase, this.calculator);
      return sign === '-' ? negated(value) : value;
    }
    throw new RuntimeError('read() has come to the end of the input');
  }

  private *holds(test: Expression): Task<boolean> {
    return !(yield* this.evaluate(test)).value.isZero();
  }

  private *loop({ start, test, next, body }: Statement & { type: 'loop' }): Task<Completion> {
    if (start) yield* this.evaluate(start);
    while (!test || (yield* this.holds(test))) {
      const completion = yield* this.execute(body);
      if (completion === 'break') break;
      if (typeof completion === 'object') return completion;
      if (next) yield* this.evaluate(next);
      const pause = this.context.pace();
      if (pause) yield* pause;
    }
    return undefined;
  }

  private *print(item: Decimal | Bytes, ending: Bytes): Task<void> {
    const { storage } = this;
    this.printer.write(
      (typeof item === 'string' ? item : formatNumber((storage.last = item), storage.obase, this.calculator)) + ending,
    );
    yield* settle(this.context.pace());
  }

  private *enter(
    { name, isVoid, parameters, autos, body }: Definition,
    values: readonly Argument[],
  ): Task<Decimal | undefined> {
    const { frame, storage, context } = this;
    const { variables, arrays } = storage;
    checkArguments(parameters, values);
    const deepest = context.budget.valueSize < Infinity ? DEEPEST_LIMITED_RECURSION : DEEPEST_RECURSION;
    if (this.depth >= deepest) throw new RuntimeError('functions are nested too deeply');
    context.budget.charge(FRAME_SIZE);
    const locals = [...parameters, ...autos];
    for (const [index, local] of locals.entries()) {
      const value = values.at(index);
      spend(value instanceof Map ? 10 * value.size : 10);
      if (local.kind === 'number') variables.push(local.name, value as Decimal | undefined);
      else
        arrays.push(local.name, local.kind === 'array' ? new Map(value as Elements | undefined) : (value as Elements));
    }
    this.frame = { name, base: storage.ibase };
    this.depth++;
    try {
      yield* settle(context.pace());
      // The body gets a stack of its own, so that depth costs nothing.
      const result = (yield this.execute(body)) as Decimal | undefined;
      return isVoid ? undefined : (result ?? ZERO);
    } catch (error) {
      if (error instanceof RuntimeError) error.place ??= name;
      throw error;
    } finally {
      for (const local of locals) (local.kind === 'number' ? variables : arrays).pop(local.name);
      this.frame = frame;
      this.depth--;
      context.budget.charge(-FRAME_SIZE);
    }
  }
}

const NUMBER: Local = { name: 'x', kind: 'number' };

function checkArguments(parameters: readonly Local[], values: readonly Argument[]): void {
  if (parameters.length !== values.length) throw new RuntimeError('Parameter number mismatch');
  const wrong = parameters.find(({ kind }, index) => (kind === 'number') === values[index] instanceof Map);
  if (wrong) throw new RuntimeError(`Parameter type mismatch, parameter ${wrong.name}.`);
}
