import type { Bytes } from '../../../grammar/bytes.ts';
import type { Shell } from '../../runtime/shell.ts';
import { Slot } from '../../state/variables.ts';

const FORGET = '// forget';

/** The construct has no shortcut, and keeps its closure. */
export class NoShortcut extends Error {}

export function refuse(): never {
  throw new NoShortcut();
}

/**
 * The JavaScript of one loop. No text of the script ever goes into it: names, strings and functions are handed over as
 * values, and the code knows them by number.
 */
export class Source {
  private readonly commands = { all: 0, withShortcut: 0 };
  private readonly lines: string[] = [];
  private readonly values: unknown[] = [];
  /** The local of each lookup, by its call. */
  private readonly lookups = new Map<string, string>();
  private readonly slots = new Map<Bytes, Slot>();
  private names = 0;
  private exit = '';

  /** After each command without a shortcut the code has to look around again, which costs a little. */
  get isWorthwhile(): boolean {
    return 2 * this.commands.withShortcut > this.commands.all;
  }

  add(line: string): void {
    this.lines.push(line);
  }

  /** What the code calls a value. */
  refer(value: unknown): string {
    if (typeof value === 'number') return `(${value})`;
    if (!this.values.includes(value)) this.values.push(value);
    return `k${this.values.indexOf(value)}`;
  }

  call(callee: (...args: never[]) => unknown, ...args: string[]): string {
    return `${this.refer(callee)}(${args.join(', ')})`;
  }

  /** Requires a variable or an array. Shortcuts change only values, so what was found holds until `forget`. */
  lookUp(find: (shell: Shell, slot: Slot) => object | undefined, name: Bytes): string {
    if (!this.slots.has(name)) this.slots.set(name, new Slot(name));
    const call = this.call(find, 'shell', this.refer(this.slots.get(name)));
    const local = this.lookups.get(call) ?? this.name('v');
    this.lookups.set(call, local);
    this.require(`(${local} ??= ${call}) !== undefined`);
    return local;
  }

  /** Other code has run. */
  forget(): void {
    this.add(FORGET);
  }

  name(prefix: string): string {
    return `${prefix}${this.names++}`;
  }

  /** Evaluates an expression here, and gives the name of its value. */
  bind(expression: string): string {
    const name = this.name('t');
    this.add(`const ${name} = ${expression};`);
    return name;
  }

  /** Leaves the shortcut unless the condition holds. Nothing may have been changed before this. */
  require(condition: string): void {
    this.add(`if (!(${condition})) break ${this.exit};`);
  }

  /** Writes a shortcut, where there is one, and the general way that runs whenever the shortcut is left. */
  either(shortcut: () => void, general: () => void): void {
    this.commands.all++;
    const start = this.lines.length;
    const done = this.name('done');
    this.exit = this.name('exit');
    this.add(`${done}: { ${this.exit}: {`);
    try {
      this.require('isQuiet');
      shortcut();
      this.add(`break ${done};`);
      this.commands.withShortcut++;
    } catch (error) {
      if (!(error instanceof NoShortcut)) throw error;
      this.lines.length = start + 1;
    }
    this.add('}');
    general();
    this.add('}');
  }

  /** Makes the lines a generator function. Undefined where the engine forbids making code, as a page's policy may. */
  evaluate(parameters: string): unknown {
    const locals = ['unused', ...this.lookups.values()];
    const body = this.lines.map((line) => (line === FORGET ? `${locals.join(' = ')} = undefined;` : line)).join('\n');
    const generator = `function* (${parameters}) { let ${locals.join(', ')};\n${body} }`;
    const bindings = this.values.map((_, index) => `const k${index} = values[${index}];`).join('\n');
    try {
      // eslint-disable-next-line @typescript-eslint/no-implied-eval
      const make = new Function('values', `'use strict';\n${bindings}\nreturn (${generator});`);
      return (make as (values: unknown[]) => unknown)(this.values);
    } catch (error) {
      if (error instanceof EvalError) return undefined;
      throw error;
    }
  }
}
