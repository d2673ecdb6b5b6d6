import type { Register } from './ast.ts';
import { type Decimal, decimal, toInteger, ZERO } from './decimal.ts';

export const LAST_INDEX = 16_777_215;
export const LARGEST_COUNT = 2_147_483_647;

const RANGES = { scale: [0, LARGEST_COUNT], ibase: [2, 36], obase: [2, LARGEST_COUNT] } as const;

export type Elements = Map<number, Decimal>;

/** The values of one kind by name. A function's own hide the others until it returns, also from those that it calls. */
export class Names<Value> {
  private readonly stacks = new Map<string, Value[]>();

  constructor(private readonly initial: () => Value) {}

  get(name: string): Value {
    return this.stackOf(name).at(-1)!;
  }

  set(name: string, value: Value): void {
    const stack = this.stackOf(name);
    stack[stack.length - 1] = value;
  }

  push(name: string, value: Value = this.initial()): void {
    this.stackOf(name).push(value);
  }

  pop(name: string): void {
    this.stackOf(name).pop();
  }

  private stackOf(name: string): Value[] {
    let stack = this.stacks.get(name);
    if (!stack) this.stacks.set(name, (stack = [this.initial()]));
    return stack;
  }
}

/** All that a program can assign to. */
export class Storage {
  readonly variables = new Names<Decimal>(() => ZERO);
  readonly arrays = new Names<Elements>(() => new Map());
  scale = 0;
  ibase = 10;
  obase = 10;
  last = ZERO;

  register(name: Register): Decimal {
    return name === 'last' ? this.last : decimal(this[name]);
  }

  /** Gives a warning where the value had to be changed. */
  setRegister(name: Register, value: Decimal): string | undefined {
    if (name === 'last') return void (this.last = value);
    const [least, most] = RANGES[name];
    const wanted = toInteger(value);
    this[name] = Math.max(least, Math.min(most, wanted));
    return this[name] === wanted
      ? undefined
      : `${name} too ${wanted < least ? 'small' : 'large'}, set to ${this[name]}`;
  }
}
