import { tires } from '../../../grammar/effort.ts';
import { breather } from '../../../src/runtime/interruptible.ts';
import type { Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import type { Arithmetic, Call, Comparison, Expression, Place } from './ast.ts';
import { parseNumber } from './bases.ts';
import { Calculator, compare, type Decimal, decimal, lengthOf, negated, ONE, toInteger, ZERO } from './decimal.ts';
import { RuntimeError } from './errors.ts';
import { LAST_INDEX, Storage } from './storage.ts';

type Operation = Extract<Expression, { left: Expression }>;

const HOLDS_FOR: Readonly<Record<Comparison, readonly number[]>> = {
  '<': [-1],
  '<=': [-1, 0],
  '==': [0],
  '!=': [-1, 1],
  '>=': [0, 1],
  '>': [1],
};

const truth = (holds: boolean): Decimal => (holds ? ONE : ZERO);

/** Works out expressions. */
export abstract class Evaluator {
  readonly storage: Storage;
  protected readonly calculator: Calculator;
  /** The function that is running. Its constants are in the base that held when it was called. */
  protected frame: { readonly name: string; readonly base: number } | undefined;

  constructor(protected readonly context: Context) {
    this.storage = context.budget.keep(new Storage());
    this.calculator = new Calculator(context.budget);
  }

  /** Gives nothing for a void function. */
  protected abstract call(call: Call): Task<Decimal | undefined>;
  protected abstract read(): Task<Decimal>;

  protected *evaluate(node: Expression): Task<Decimal> {
    const { calculator, storage } = this;
    if (tires(10)) yield* breather();
    switch (node.type) {
      case 'number':
        return parseNumber(node.digits, this.frame?.base ?? storage.ibase, calculator);
      case 'variable':
      case 'register':
        return this.load(node, 0);
      case 'element':
        return this.load(node, yield* this.indexOf(node));
      case 'arithmetic':
      case 'comparison':
      case 'and':
      case 'or':
        return yield* this.chain(node);
      case 'assign': {
        const { place, operator } = node;
        const index = yield* this.indexOf(place);
        const old = operator && this.load(place, index);
        const value = yield* this.evaluate(node.value);
        return this.store(place, index, old ? this.apply(operator, old, value) : value);
      }
      case 'step': {
        const index = yield* this.indexOf(node.place);
        const old = this.load(node.place, index);
        const value = this.store(node.place, index, this.apply(node.operator, old, ONE));
        return node.isPrefix ? value : old;
      }
      case 'call': {
        const value = yield* this.call(node);
        if (!value) throw new RuntimeError(`Function ${node.name} is void, and has no value.`);
        return value;
      }
      case 'group':
        return yield* this.evaluate(node.operand);
      case 'negate':
        return negated(yield* this.evaluate(node.operand));
      case 'not':
        return truth((yield* this.evaluate(node.operand)).value.isZero());
      case 'length':
        return decimal(lengthOf(yield* this.evaluate(node.operand)));
      case 'scale':
        return decimal((yield* this.evaluate(node.operand)).scale);
      case 'sqrt':
        return calculator.squareRoot(yield* this.evaluate(node.operand), storage.scale);
      case 'read':
        return yield* this.read();
      case 'random':
        return decimal(Math.floor(Math.random() * 2 ** 31));
    }
  }

  /** `paste -sd+ | bc` makes a sum of any length, so the left side is followed without recursion. */
  private *chain(last: Operation): Task<Decimal> {
    const operations: Operation[] = [];
    let first: Expression = last;
    for (; 'left' in first; first = first.left) operations.push(first);
    let left = yield* this.evaluate(first);
    for (let node; (node = operations.pop());) {
      if (node.type === 'and' && left.value.isZero()) continue;
      const right = node.type === 'or' && !left.value.isZero() ? ONE : yield* this.evaluate(node.right);
      if (node.type === 'arithmetic') left = this.apply(node.operator, left, right);
      else if (node.type === 'comparison') left = truth(HOLDS_FOR[node.operator].includes(compare(left, right)));
      else left = !right.value.isZero() ? ONE : node.type === 'and' ? right : ZERO;
    }
    return left;
  }

  private apply(operator: Arithmetic, a: Decimal, b: Decimal): Decimal {
    const { calculator } = this;
    const { scale } = this.storage;
    switch (operator) {
      case '+':
        return calculator.add(a, b);
      case '-':
        return calculator.subtract(a, b);
      case '*':
        return calculator.multiply(a, b, scale);
      case '/':
        return calculator.divide(a, b, scale);
      case '%':
        return calculator.remainder(a, b, scale);
      case '^':
        if (b.scale > 0) this.warn('non-zero scale in exponent');
        return calculator.power(a, b, scale);
    }
  }

  private *indexOf(place: Place): Task<number> {
    if (place.type !== 'element') return 0;
    const value = yield* this.evaluate(place.index);
    const index = toInteger(value);
    if (index < 0 || index > LAST_INDEX || (index === 0 && !value.value.isZero()))
      throw new RuntimeError(`Array ${place.name} subscript out of bounds.`);
    return index;
  }

  private load({ type, name }: Place, index: number): Decimal {
    const { storage } = this;
    if (type === 'register') return storage.register(name);
    return type === 'variable' ? storage.variables.get(name) : (storage.arrays.get(name).get(index) ?? ZERO);
  }

  private store({ type, name }: Place, index: number, value: Decimal): Decimal {
    const { storage } = this;
    if (type === 'variable') storage.variables.set(name, value);
    else if (type === 'element') storage.arrays.get(name).set(index, value);
    else this.warn(storage.setRegister(name, value));
    return value;
  }

  private warn(message: string | undefined): void {
    if (message) this.context.post(`Runtime warning (func=${this.frame?.name ?? '(main)'}): ${message}\n`);
  }
}
