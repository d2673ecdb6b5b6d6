import { spend } from '../../../grammar/effort.ts';
import type { CharacterSet } from '../character-set.ts';
import { type Assertion, canBeEmpty, type Enclosure, type RegexNode, type Repeat } from './tree.ts';

type Operation =
  | 'set'
  | 'assertion'
  /** Goes on at `next`, or failing that at `other`. `value` numbers the forks. */
  | 'fork'
  /** Puts the position in the slot `value`. */
  | 'save'
  /** Goes on at `other` if the position is still the one in the slot `value`. */
  | 'progress'
  | 'backreference'
  | 'caselessBackreference'
  /** Has its body at `other`. */
  | Enclosure
  | 'retreat'
  | 'accept';

/** All instructions have one shape, which keeps the matchers' loops fast. */
export class Instruction {
  set: CharacterSet | undefined = undefined;
  assertion: Assertion = 'start';

  constructor(
    readonly operation: Operation,
    public next: number,
    readonly value: number = 0,
    public other: number = 0,
  ) {}
}

/** In bytes. */
export const INSTRUCTION_SIZE = 80;

const ACCEPT = 0;

/** A regular expression as a graph of instructions (Thompson's construction). */
export class Program {
  readonly instructions = [new Instruction('accept', ACCEPT)];
  readonly entry: number;
  forks = 0;
  /** Two for the match and for each group, then those of `progress`. */
  slots: number;

  constructor(
    root: RegexNode,
    readonly groups: number,
    /** A round of a loop that matches nothing ends the loop, as in Perl. */
    private readonly checksProgress: boolean,
  ) {
    this.slots = 2 * groups + 2;
    this.entry = this.emit(root, ACCEPT);
  }

  private add(instruction: Instruction): number {
    spend(20);
    return this.instructions.push(instruction) - 1;
  }

  private fork(first: number, second: number): number {
    return this.add(new Instruction('fork', first, this.forks++, second));
  }

  /** Adds the instructions for a node that `next` follows, and gives the address of the first. */
  private emit(node: RegexNode, next: number): number {
    switch (node.type) {
      case 'set':
        return this.add(Object.assign(new Instruction('set', next), { set: node.set }));
      case 'assertion':
        return this.add(Object.assign(new Instruction('assertion', next), { assertion: node.kind }));
      case 'sequence':
        return node.items.reduceRight((rest, item) => this.emit(item, rest), next);
      case 'choice':
        return node.items.map((item) => this.emit(item, next)).reduceRight((rest, entry) => this.fork(entry, rest));
      case 'group': {
        const body = this.emit(node.body, this.add(new Instruction('save', next, 2 * node.index + 1)));
        return this.add(new Instruction('save', body, 2 * node.index));
      }
      case 'repeat':
        return this.emitRepeat(node, next);
      case 'backreference':
        return this.add(new Instruction(node.ignoreCase ? 'caselessBackreference' : 'backreference', next, node.index));
      case 'enclosure':
        return this.add(new Instruction(node.kind, next, 0, this.emit(node.body, ACCEPT)));
      case 'retreat':
        return this.add(new Instruction('retreat', next, node.count));
      case 'keep':
        return this.add(new Instruction('save', next, 0));
    }
  }

  private emitRepeat(node: Repeat, next: number): number {
    const { body, min, max, lazy } = node;
    const optional = (entry: number): number => (lazy ? this.fork(next, entry) : this.fork(entry, next));
    let entry = next;
    if (max === Infinity) entry = min === 0 ? optional(this.emitLoop(node, next)) : this.emitLoop(node, next);
    else for (let copy = min; copy < max; copy++) entry = optional(this.emit(body, entry));
    for (let copy = max === Infinity ? 1 : 0; copy < min; copy++) entry = this.emit(body, entry);
    return entry;
  }

  /** One round or more. */
  private emitLoop({ body, lazy }: Repeat, next: number): number {
    const again = this.fork(next, next);
    let entry: number;
    if (this.checksProgress && canBeEmpty(body)) {
      const slot = this.slots++;
      const check = this.add(new Instruction('progress', again, slot, next));
      entry = this.add(new Instruction('save', this.emit(body, check), slot));
    } else entry = this.emit(body, again);
    this.instructions[again][lazy ? 'other' : 'next'] = entry;
    return entry;
  }
}
