import type { Bytes } from '../../grammar/bytes.ts';
import { SETTING_VARIABLES } from './setting-variables.ts';
import { SharedMap } from './shared-map.ts';
import type { State } from './state.ts';
import { Attribute, type Value, Variable } from './variable.ts';

/** Holds the innermost variable of one name. */
interface Cell {
  variable: Variable | undefined;
  readonly watched: boolean;
  /** Its name is known to be among the exported ones. */
  isListed: boolean;
}

/** A name at one place in compiled code. It remembers its cell in the shell that ran there last. */
export class Slot {
  store = -1;
  cell: Cell | undefined = undefined;

  /** One that is not `lasting` serves a single use, and is no part of compiled code. */
  constructor(
    readonly name: Bytes,
    lasting: boolean = true,
  ) {
    if (!lasting) this.store = 0;
  }
}

const MOST_FILLED = 4096;
const filled: Slot[] = [];

/** Compiled code outlives its shell, and through a cell it would keep all of that alive, down to its files in memory. */
export function emptySlots(): void {
  for (const slot of filled) {
    slot.store = -1;
    slot.cell = undefined;
  }
  filled.length = 0;
}

let lastStore = 0;

/** The names that a scope has variables of, newest first. */
interface Member {
  readonly slot: Slot;
  readonly next: Member | undefined;
}

interface Scope {
  readonly depth: number;
  readonly isFunction: boolean;
  members: Member | undefined;
  readonly outer: Scope | undefined;
}

interface Lease {
  readonly holder?: Variables;
}

/** The attributes that make a difference to an assignment, and to that of a number. */
const NOT_PLAIN = ~(Attribute.Exported | Attribute.Temporary);
const NOT_FOR_NUMBERS = NOT_PLAIN & ~Attribute.Integer;

/** The attributes that make no difference to a variable that hides their own. */
const MAY_BE_HIDDEN = Attribute.Array | Attribute.Integer | Attribute.Case;

/** The shell keeps something that is derived from these. */
const WATCHED: ReadonlySet<Bytes> = new Set(['PATH', 'LC_ALL', 'LC_CTYPE', 'LANG', ...SETTING_VARIABLES.keys()]);

/**
 * A shell's variables, with dynamic scope.
 *
 * A fork costs the same however many there are: the child starts empty and reads through to its parent. In return the
 * parent hands the old variable to each living child before it changes one. A variable may be changed in place only
 * under the current lease, and each fork starts a new lease.
 */
export class Variables {
  private readonly id = ++lastStore;
  private readonly cells = new Map<Bytes, Cell>();
  private children: Set<Variables> | undefined = undefined;
  private lease: Lease = { holder: this };
  private scope: Scope;
  private released = false;
  /** Where `getopts` was inside its argument when a local OPTIND came to hide the caller's, by that local's depth. */
  private hiddenOffsets: Readonly<Record<number, number>> | undefined;
  /** Every name that has been exported at some time, so that building an environment visits only these. */
  private readonly exportedNames: SharedMap<Bytes, true>;

  constructor(
    private readonly state: State,
    private readonly parent?: Variables,
  ) {
    this.scope = parent?.scope ?? { depth: 0, isFunction: false, members: undefined, outer: undefined };
    this.exportedNames = parent?.exportedNames.fork() ?? new SharedMap();
    this.hiddenOffsets = parent?.hiddenOffsets;
    if (!parent) return;
    (parent.children ??= new Set()).add(this);
    parent.lease = { holder: parent };
  }

  /** The subshell has ended. Its parent goes on serving it until its own children have ended too. */
  release(): void {
    this.released = true;
    if (this.children?.size || !this.parent) return;
    this.parent.children!.delete(this);
    if (this.parent.released) this.parent.release();
  }

  /** The visible variable, for reading only. Name references are not followed. */
  find(name: Bytes): Variable | undefined {
    const { variable } = this.cell(name);
    return variable?.computed === undefined ? variable : this.evaluate(variable);
  }

  /** A quicker `find`. The methods that take a slot are called so often that each has the look at it written out. */
  findIn(slot: Slot): Variable | undefined {
    const { variable } = slot.store === this.id ? slot.cell! : this.refill(slot);
    return variable?.computed === undefined ? variable : this.evaluate(variable);
  }

  /** Like `findIn`, but a variable such as RANDOM is not computed. */
  findStored(slot: Slot): Variable | undefined {
    return (slot.store === this.id ? slot.cell! : this.refill(slot)).variable;
  }

  /** The visible variable, where it may be changed in place without anyone being told. */
  owned(slot: Slot): Variable | undefined {
    return this.ownedIn(slot.store === this.id ? slot.cell! : this.refill(slot));
  }

  /** The variable in the scope of that depth, for reading only. */
  findAt(name: Bytes, depth: number): Variable | undefined {
    let { variable } = this.cell(name);
    while (variable && variable.depth > depth) variable = variable.outer;
    if (variable?.depth !== depth) return undefined;
    return variable.computed ? this.evaluate(variable) : variable;
  }

  text(name: Bytes): Bytes | undefined {
    return this.find(name)?.text;
  }

  /** Sets a variable that the shell itself maintains, such as PWD, without looking at its attributes. */
  set(name: Bytes, value: Value | undefined, attributes: number = 0): void {
    const variable = this.writable(name);
    variable.value = value;
    variable.attributes &= ~Attribute.Array;
    this.mark(variable, attributes);
    this.changed(name);
  }

  /** Whoever has changed the value of a `writable` variable calls this, so that a setting can follow it. */
  changed(name: Bytes, isTemporaryOver: boolean = false): void {
    SETTING_VARIABLES.get(name)?.(this.state, this.text(name), isTemporaryOver);
  }

  /** Assigns at once where no attribute or sharing is in the way, and says whether it did. */
  setIfPlain(slot: Slot, value: Bytes | number): boolean {
    const cell = slot.store === this.id ? slot.cell! : this.refill(slot);
    let { variable } = cell;
    const isOwned = variable?.lease === this.lease && !cell.watched && variable.computed === undefined;
    if (!isOwned) variable = this.ownedOrNew(cell, slot.name);
    if (variable === undefined) return false;
    const isNumber = typeof value === 'number';
    if ((variable.attributes & (isNumber ? NOT_FOR_NUMBERS : NOT_PLAIN)) !== 0) return false;
    variable.stored = isNumber ? undefined : value;
    variable.integer = isNumber ? value : undefined;
    return true;
  }

  /** Makes a variable in the innermost scope, where nothing special is hidden by it, and says whether it did. */
  addIfPlain(slot: Slot, value: Bytes | undefined, attributes: number): boolean {
    const cell = slot.store === this.id ? slot.cell! : this.refill(slot);
    const { variable: outer } = cell;
    const { scope } = this;
    if (cell.watched) return false;
    if (outer !== undefined) {
      if (outer.depth >= scope.depth) return attributes === 0 && this.declaresAgain(cell, value);
      if ((outer.attributes & ~MAY_BE_HIDDEN) !== 0 || outer.computed) return false;
    }
    if (this.children?.size) this.changing(slot.name);
    const variable = (cell.variable = new Variable(slot.name, scope.depth, outer, this.lease));
    variable.stored = value;
    variable.attributes = attributes;
    if ((attributes & Attribute.Exported) !== 0 && !cell.isListed) {
      this.mark(variable, attributes);
      cell.isListed = true;
    }
    scope.members = { slot, next: scope.members };
    return true;
  }

  /** The visible variable, or the one at `depth`, ready to be changed. It is created where there is none. */
  writable(name: Bytes, depth?: number): Variable {
    const cell = this.changing(name);
    const wanted = depth ?? cell.variable?.depth ?? 0;
    const inner = this.ownAbove(cell, wanted);
    const found = inner ? inner.outer : cell.variable;
    const variable = found?.depth === wanted ? this.own(found) : new Variable(name, wanted, found, this.lease);
    if (wanted > 0 && found?.depth !== wanted) {
      const scope = this.scopeAt(wanted);
      scope.members = { slot: new Slot(name), next: scope.members };
      if (name === 'OPTIND') this.hiddenOffsets = { ...this.hiddenOffsets, [wanted]: this.state.optionOffset };
    }
    if (inner) inner.outer = variable;
    else cell.variable = variable;
    return variable;
  }

  /** Adds attributes to a writable variable. */
  mark(variable: Variable, attributes: number): void {
    variable.attributes |= attributes;
    if (attributes & Attribute.Exported && !this.exportedNames.has(variable.name)) {
      this.exportedNames.set(variable.name, true);
    }
  }

  /** Removes the visible variable. A local of the running function stays local, and hides the outer one. */
  unset(name: Bytes, keepsLocal: boolean = false): void {
    const cell = this.changing(name);
    const { variable } = cell;
    if (!variable) return;
    const isLocal = variable.depth > 0 && !variable.has(Attribute.Temporary);
    const stays = isLocal && (keepsLocal || variable.depth === this.functionDepth);
    cell.variable = stays ? new Variable(name, variable.depth, variable.outer, this.lease) : variable.outer;
    if (cell.watched) this.changed(name);
  }

  get depth(): number {
    return this.scope.depth;
  }

  /** The depth of the running function's scope, or 0. */
  get functionDepth(): number {
    let { scope } = this;
    while (!scope.isFunction && scope.outer) scope = scope.outer;
    return scope.depth;
  }

  /** Whether no assignments before a command lie over the running function's own scope. */
  get isInFunctionScope(): boolean {
    return this.scope.isFunction;
  }

  pushScope(isFunction: boolean): void {
    this.scope = { depth: this.scope.depth + 1, isFunction, members: undefined, outer: this.scope };
  }

  giveScopeToFunction(): void {
    this.scope = { ...this.scope, isFunction: true };
  }

  popScope(): void {
    const { members, depth, outer } = this.scope;
    this.scope = outer!;
    for (let member = members; member; member = member.next) {
      const { slot } = member;
      const cell = slot.store === this.id ? slot.cell! : this.refill(slot);
      const { variable } = cell;
      if (variable?.depth !== depth) continue;
      const isPlain = !cell.watched && !this.children?.size && (variable.attributes & Attribute.Lasting) === 0;
      if (isPlain) cell.variable = variable.outer;
      else this.removeCarefully(cell, variable);
    }
  }

  /** The names of all visible variables, sorted. */
  names(): Bytes[] {
    return [...this.knownNames(new Set())].filter((name) => this.peek(name)).sort();
  }

  /** The value that a program would get. An unset or unexported local does not hide an exported variable. */
  exported(name: Bytes): Bytes | undefined {
    let variable = this.find(name);
    while (variable && !(variable.has(Attribute.Exported) && variable.value !== undefined)) variable = variable.outer;
    return typeof variable?.value === 'string' ? variable.value : undefined;
  }

  /** The exported variables as `name=value`. */
  environment(): Bytes[] {
    const entries: Bytes[] = [];
    for (const name of this.exportedNames.keys()) {
      const value = this.exported(name);
      if (value !== undefined) entries.push(`${name}=${value}`);
    }
    return entries;
  }

  private removeCarefully(cell: Cell, variable: Variable): void {
    const { name, depth } = variable;
    this.changing(name);
    cell.variable = variable.outer;
    if (variable.has(Attribute.Lasting)) {
      const outlasts =
        (this.state.options.posix || this.state.compatibility <= 44) && variable.outer?.has(Attribute.Temporary);
      const dropped = outlasts ? 0 : Attribute.Lasting | Attribute.Temporary;
      this.set(name, variable.value, variable.attributes & ~dropped);
    } else if (cell.watched) {
      const wasTemporary = variable.has(Attribute.Temporary);
      this.changed(name, wasTemporary);
      if (name === 'OPTIND' && !wasTemporary) this.state.optionOffset = this.hiddenOffsets![depth];
    }
  }

  /** A declaration in a loop meets its own variable. */
  private declaresAgain(cell: Cell, value: Bytes | undefined): boolean {
    const variable = this.ownedIn(cell);
    if (variable?.attributes !== 0 || variable.depth !== this.scope.depth) return false;
    if (value !== undefined) variable.value = value;
    return true;
  }

  private knownNames(names: Set<Bytes>): Set<Bytes> {
    for (const name of this.cells.keys()) names.add(name);
    return this.parent?.knownNames(names) ?? names;
  }

  private evaluate(variable: Variable): Variable {
    const snapshot = variable.copy(variable.lease);
    snapshot.value = variable.computed!.get(this.state);
    return snapshot;
  }

  private peek(name: Bytes): Variable | undefined {
    let cell = this.cells.get(name);
    for (let store = this.parent; store && !cell; store = store.parent) cell = store.cells.get(name);
    return cell?.variable;
  }

  private cell(name: Bytes): Cell {
    return this.cells.get(name) ?? this.addCell(name);
  }

  private refill(slot: Slot): Cell {
    if (slot.store < 0) {
      if (filled.length === MOST_FILLED) emptySlots();
      filled.push(slot);
    }
    slot.store = this.id;
    return (slot.cell = this.cell(slot.name));
  }

  private ownedIn({ variable, watched }: Cell): Variable | undefined {
    if (variable === undefined || watched || variable.computed) return undefined;
    return variable.lease === this.lease || this.renewsLease(variable) ? variable : undefined;
  }

  private ownedOrNew(cell: Cell, name: Bytes): Variable | undefined {
    if (!cell.variable && !cell.watched && !this.children?.size)
      cell.variable = new Variable(name, 0, undefined, this.lease);
    return this.ownedIn(cell);
  }

  /** A variable of this shell's own is its to change again once its subshells have ended. */
  private renewsLease(variable: Variable): boolean {
    if ((variable.lease as Lease).holder !== this || this.children?.size) return false;
    variable.lease = this.lease;
    return true;
  }

  private addCell(name: Bytes): Cell {
    const cell = { variable: this.parent?.peek(name), watched: WATCHED.has(name), isListed: false };
    this.cells.set(name, cell);
    return cell;
  }

  /** Lets the children and the shell know that a name is about to change. */
  private changing(name: Bytes): Cell {
    const cell = this.cell(name);
    if (this.children?.size && cell.variable?.lease !== this.lease) for (const child of this.children) child.cell(name);
    if (cell.watched) this.state.variableChanging(name);
    return cell;
  }

  private own(variable: Variable): Variable {
    return variable.lease === this.lease || this.renewsLease(variable) ? variable : variable.copy(this.lease);
  }

  /** Makes the variables that are deeper than `depth` writable, and returns the outermost of them. */
  private ownAbove(cell: Cell, depth: number): Variable | undefined {
    if (!cell.variable || cell.variable.depth <= depth) return undefined;
    let inner = (cell.variable = this.own(cell.variable));
    while (inner.outer && inner.outer.depth > depth) inner = inner.outer = this.own(inner.outer);
    return inner;
  }

  private scopeAt(depth: number): Scope {
    let { scope } = this;
    while (scope.depth > depth) scope = scope.outer!;
    return scope;
  }
}
