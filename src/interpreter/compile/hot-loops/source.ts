import type { WordPart } from '../../../../grammar/ast.ts';
import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Shell } from '../../../runtime/shell.ts';
import { Attribute, type Variable } from '../../../state/variable.ts';
import { Slot } from '../../../state/variables.ts';
import { type Detour, Entry } from '../rounds.ts';

/** Each label is a block around the code before it, and the engine parses blocks by recursion. */
const MOST_LABELS = 300;

/** Writes the changes that a command makes. They cannot fail. */
export type Commit = () => void;

/** What a command would do. */
export interface Effect {
  readonly status: string;
  /** The new `$_`. */
  readonly lastArgument?: Bytes;
  readonly commit?: Commit;
}

type Finder = (shell: Shell, slot: Slot) => object | undefined;

/** The construct has no shortcut, and keeps its closure. */
export class NoShortcut extends Error {}

export function refuse(): never {
  throw new NoShortcut();
}

/** Its value comes from elsewhere. Computing one such as RANDOM would be an effect. */
export function isIndirect(variable: Variable | undefined): boolean {
  return variable !== undefined && (variable.computed !== undefined || variable.has(Attribute.Nameref));
}

/**
 * The JavaScript of one plan. No text of the script ever goes into it: names, strings and functions are handed over as
 * values, and the code knows them by number.
 */
export class Source {
  /** The expansions that stand in arithmetic expressions, by number. */
  readonly expansions: WordPart[] = [];
  /** The local of each variable or array that the shortcut being written will change. */
  readonly changes = new Map<Bytes, string>();
  /** In them, a local in angle brackets stands for its lookup. */
  readonly lines: string[] = [];
  readonly values: unknown[] = [];
  readonly detours: Detour[] = [];
  /** The labels in the order of their places. Each closes a block, so a jump is a `break`. */
  readonly marks: Entry[] = [];
  /** The labels at which the code can be entered. */
  readonly entries: Entry[] = [];
  /** The local of each lookup, by its call. */
  readonly lookups = new Map<string, string>();
  /** The local for the status of a loop's body, by depth. */
  readonly lastStatuses: string[] = [];
  private readonly slots = new Map<Bytes, Slot>();
  private readonly commands = { all: 0, withShortcut: 0 };
  private names = 0;
  private lastLabel = Entry.Body;
  /** The detour that stands in for the shortcut being written. */
  private detour = Entry.Exit;

  /** `shell` is the one that runs the loop now. */
  constructor(private readonly shell: Shell) {}

  /** After each command without a shortcut the code has to look around again, which costs a little. */
  get isWorthwhile(): boolean {
    return 2 * this.commands.withShortcut > this.commands.all && this.marks.length <= MOST_LABELS;
  }

  get hasOnlyShortcuts(): boolean {
    return this.commands.withShortcut === this.commands.all;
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

  /** A guess, which the code has to check. */
  isAssociative(name: Bytes): boolean {
    return this.present(name)?.has(Attribute.Associative) ?? false;
  }

  /** Requires a call to find something. Shortcuts change only values, so what was found holds until other code runs. */
  keep(call: string): string {
    const local = this.lookups.get(call) ?? this.name('v');
    this.lookups.set(call, local);
    this.require(`<${local}> !== undefined`);
    return local;
  }

  /** Requires a variable or an array. One that this shortcut is to change would still show its old value. */
  lookUp(find: Finder, name: Bytes): string {
    if (this.changes.has(name) || isIndirect(this.present(name))) refuse();
    return this.keep(this.call(find, 'shell', this.refer(this.slot(name))));
  }

  lookUpToChange(find: Finder, name: Bytes): string {
    const local = this.lookUp(find, name);
    this.changes.set(name, local);
    return local;
  }

  /** Evaluates an expression here, and gives the name of its value. */
  bind(expression: string): string {
    const name = this.name('t');
    this.add(`const ${name} = ${expression};`);
    return name;
  }

  bindDefined(expression: string): string {
    const name = this.bind(expression);
    this.require(`${name} !== undefined`);
    return name;
  }

  /** Like `bind`, for a name that is assigned again. */
  declare(expression: string): string {
    const name = this.name('t');
    this.add(`let ${name} = ${expression};`);
    return name;
  }

  /** Leaves the shortcut unless the condition holds. Nothing may have been changed before this. */
  require(condition: string): void {
    this.add(`if (!(${condition})) return ${this.detour};`);
  }

  lastStatus(depth: number): string {
    return (this.lastStatuses[depth] ??= this.name('last'));
  }

  /** A place further on, which `mark` will fix. */
  label(): Entry {
    return ++this.lastLabel;
  }

  /** Bound names end here. */
  mark(label: Entry): void {
    this.marks.push(label);
    this.add('}');
  }

  enter(label: Entry): void {
    this.entries.push(label);
    this.mark(label);
  }

  /** Marks where the code goes on after a detour. */
  resume(label: Entry, detour: Detour): void {
    this.detours[label] = detour;
    this.enter(label);
  }

  skipTo(label: Entry, condition?: string): void {
    this.add(`${condition ? `if (${condition})` : ''} break block${label};`);
  }

  /** Writes a command's shortcut, where it has one. The detour is taken whenever that is left. */
  either(detour: Detour, shortcut: (end: Entry) => void): void {
    const end = (this.detour = this.label());
    const start = this.lines.length;
    this.commands.all++;
    this.changes.clear();
    try {
      this.require('isQuiet');
      shortcut(end);
      this.commands.withShortcut++;
    } catch (error) {
      if (!(error instanceof NoShortcut)) throw error;
      this.lines.splice(start, Infinity, `return ${end};`);
    }
    this.resume(end, detour);
  }

  private slot(name: Bytes): Slot {
    if (!this.slots.has(name)) this.slots.set(name, new Slot(name));
    return this.slots.get(name)!;
  }

  private present(name: Bytes): Variable | undefined {
    return this.shell.variables.findStored(this.slot(name));
  }

  private name(prefix: string): string {
    return `${prefix}${this.names++}`;
  }
}
