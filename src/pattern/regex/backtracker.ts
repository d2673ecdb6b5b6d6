import { type Bytes, codePointAt, decode } from '../../../grammar/bytes.ts';
import { answerTo, checkpoint, demand, effort, resumable, spend } from '../../../grammar/effort.ts';
import { widthAt } from '../character-set.ts';
import { type Alphabet, holds } from './alphabet.ts';
import type { Instruction, Program } from './program.ts';
import { Visits } from './visits.ts';

/** Which match to take: the first in order of preference, the longest, or the first that ends at a given offset. */
export type Goal = 'first' | 'longest' | number;

/** What the body of an enclosure did at one position. */
interface Outcome {
  readonly end: number;
  readonly slots: readonly number[];
}

/** Where a pause left the attempt at one start. */
interface Place {
  readonly trail: number[];
  readonly longest: Outcome | undefined;
  readonly address: number;
  readonly position: number;
}

const FAILED = -1;
const MOST_REMEMBERED = 1 << 18;
/** The instructions between two checkpoints. */
const STRIDE = 64;
const LARGEST_KEPT = 1000;
/** With back-references, remembering costs more than it saves until one start has taken this many forks per byte. */
const PATIENCE = 16;

/**
 * Tries the ways of matching one by one, in order of preference, which gives groups the values that glibc and Perl
 * give them. It remembers where it has failed, so time is polynomial.
 */
export class Backtracker {
  private text: Bytes = '';
  private slots: number[] = [];
  /** One for each depth of enclosures. */
  private readonly visits: Visits[];
  private readonly outcomes = new Map<number, Outcome>();
  /** The slots that back-references read. What can follow a fork depends on them too. */
  private readonly referenced: number[];
  private readonly situations = new Set<string>();
  private patience = 0;
  private place: Place | undefined = undefined;

  constructor(
    private readonly program: Program,
    private readonly alphabet: Alphabet,
  ) {
    this.visits = [new Visits(program.forks)];
    this.referenced = program.instructions
      .filter(({ operation }) => operation === 'backreference' || operation === 'caselessBackreference')
      .flatMap(({ value }) => [2 * value, 2 * value + 1]);
  }

  /** The offsets of the leftmost match that starts between `from` and `last`, and of its groups. */
  search(text: Bytes, from: number, last: number, goal: Goal): number[] | undefined {
    const { program } = this;
    const known = effort.answers && answerTo<number[] | undefined>(program, text, from, last, goal);
    if (known) return known.value;
    this.text = text;
    this.slots = new Array<number>(program.slots).fill(-1);
    this.visits[0].reset(from);
    if (this.outcomes.size > 0) this.outcomes.clear();
    return this.searchFrom(from, from, last, goal);
  }

  /** Lets go of the text, and says whether what is left is small enough to keep for the next search. */
  release(): boolean {
    this.text = '';
    return this.situations.size + this.outcomes.size < LARGEST_KEPT && this.visits.every(({ isSmall }) => isSmall);
  }

  private searchFrom(first: number, from: number, last: number, goal: Goal): number[] | undefined {
    const { program, text } = this;
    let start = first;
    try {
      for (; start <= last; checkpoint(STRIDE / 8)) {
        if (!this.place) {
          if (this.situations.size > 0) this.situations.clear();
          this.patience = PATIENCE * (text.length - start);
          this.slots[0] = start;
        }
        const end = this.run(program.entry, start, goal, 0);
        if (end !== FAILED) {
          this.slots[1] = end;
          return this.slots.slice(0, 2 * program.groups + 2);
        }
        start += widthAt(text, start, this.alphabet.utf8);
      }
      return undefined;
    } catch (error) {
      throw resumable(error, [program, text, from, last, goal], this.searchFrom.bind(this, start, from, last, goal));
    }
  }

  /** Only the outermost attempt can pause. */
  private account(depth: number, place: Place): void {
    demand(16 * place.trail.length);
    if (depth > 0) return spend(2 * STRIDE);
    this.place = place;
    checkpoint(2 * STRIDE);
    this.place = undefined;
  }

  /** Gives the end of the match, and leaves its groups in the slots. After a failure they are as they were. */
  private run(entry: number, start: number, goal: Goal, depth: number): number {
    const { text, slots, alphabet } = this;
    const { instructions } = this.program;
    // Pairs: an address and a position to try, or the complement of a slot and the value to restore it to.
    const { place } = this;
    const trail = place?.trail ?? [];
    let longest = place?.longest;
    this.place = undefined;
    for (let address = place?.address ?? entry, position = place?.position ?? start, steps = 1; ; steps++) {
      if (steps % STRIDE === 0) this.account(depth, { trail, longest, address, position });
      const step = instructions[address];
      address = step.next;
      switch (step.operation) {
        case 'set':
          position = this.consume(step, position);
          break;
        case 'fork':
          if (this.isNew(step.value, position, depth)) trail.push(step.other, position);
          else position = FAILED;
          break;
        case 'save':
          trail.push(~step.value, slots[step.value]);
          slots[step.value] = position;
          break;
        case 'progress':
          if (slots[step.value] === position) address = step.other;
          break;
        case 'assertion':
          if (!holds(step.assertion, alphabet.sideBefore(text, position), alphabet.sideAfter(text, position)))
            position = FAILED;
          break;
        case 'backreference':
        case 'caselessBackreference':
          position = this.repeatGroup(step, position);
          break;
        case 'retreat':
          for (let count = 0; count < step.value && position >= 0; count++)
            position = alphabet.previous(text, position);
          break;
        case 'atomic':
        case 'ahead':
        case 'notAhead':
          position = this.enclose(step, position, depth + 1, trail);
          break;
        case 'accept':
          if (goal === 'first' || position === (goal === 'longest' ? text.length : goal)) return position;
          if (goal === 'longest' && position > (longest?.end ?? FAILED)) longest = { end: position, slots: [...slots] };
          position = FAILED;
      }
      while (position === FAILED) {
        if (trail.length === 0) {
          if (longest) this.slots = [...longest.slots];
          return longest?.end ?? FAILED;
        }
        const value = trail.pop()!;
        address = trail.pop()!;
        if (address < 0) slots[~address] = value;
        else position = value;
      }
    }
  }

  private consume({ set }: Instruction, position: number): number {
    const { text, alphabet } = this;
    if (position >= text.length) return FAILED;
    const byte = text.charCodeAt(position);
    if (byte < 128) return set!.ascii[byte] ? position + 1 : FAILED;
    const width = widthAt(text, position, alphabet.utf8);
    return alphabet.accepts(set!, codePointAt(text, position, width)) ? position + width : FAILED;
  }

  private isNew(fork: number, position: number, depth: number): boolean {
    if (this.referenced.length === 0) return this.visits[depth].add(fork, position);
    if (depth > 0 || this.patience-- > 0) return true;
    const { situations } = this;
    if (situations.size >= MOST_REMEMBERED) situations.clear();
    spend(40);
    const situation = `${fork} ${position} ${this.referenced.map((slot) => this.slots[slot]).join()}`;
    return situations.size < situations.add(situation).size;
  }

  private repeatGroup({ operation, value }: Instruction, position: number): number {
    const { text, slots } = this;
    const [start, end] = [slots[2 * value], slots[2 * value + 1]];
    const finish = position + end - start;
    if (end < 0 || end < start || finish > text.length) return FAILED;
    const group = text.slice(start, end);
    spend(group.length >> 2);
    if (operation === 'backreference') return text.startsWith(group, position) ? finish : FAILED;
    const folded = (bytes: Bytes): string => decode(bytes, this.alphabet.utf8).toLowerCase();
    return folded(group) === folded(text.slice(position, finish)) ? finish : FAILED;
  }

  private enclose({ operation, other }: Instruction, position: number, depth: number, trail: number[]): number {
    const { end, slots } = this.outcome(other, position, depth);
    if (operation === 'notAhead') return end === FAILED ? position : FAILED;
    if (end === FAILED) return FAILED;
    slots.forEach((value, slot) => {
      if (value < 0) return;
      trail.push(~slot, this.slots[slot]);
      this.slots[slot] = value;
    });
    return operation === 'atomic' ? end : position;
  }

  private outcome(body: number, position: number, depth: number): Outcome {
    const key = position * this.program.instructions.length + body;
    const isPure = this.referenced.length === 0;
    const known = this.outcomes.get(key);
    if (known) return known;
    const outer = this.slots;
    spend(20 + outer.length);
    const slots = (this.slots = outer.map((value) => (isPure ? -1 : value)));
    (this.visits[depth] ??= new Visits(this.program.forks)).reset(position);
    const outcome = { end: this.run(body, position, 'first', depth), slots };
    this.slots = outer;
    if (this.outcomes.size >= MOST_REMEMBERED) this.outcomes.clear();
    if (isPure) this.outcomes.set(key, outcome);
    return outcome;
  }
}
