import { type Bytes, codePointAt } from '../../../grammar/bytes.ts';
import { answerTo, checkpoint, effort, resumable, spend } from '../../../grammar/effort.ts';
import { widthAt } from '../character-set.ts';
import { type Alphabet, holds, Side } from './alphabet.ts';
import { INSTRUCTION_SIZE, type Program } from './program.ts';

interface State {
  /** The instructions that follow the last character. */
  readonly addresses: readonly number[];
  readonly before: number;
  /** Moves on characters that are not single bytes. */
  wideMoves?: Map<number, number>;
  acceptsAtEnd?: boolean;
}

/** A move is the offset of the next state's row in the table, with these flags in its low bits. 0 is not yet known. */
const ROW = 256;
const KNOWN = 1;
/** A match ends before the character. */
const MATCHED = 2;
const DEAD = 4;
const MOST_STATES = 4096;
/** The bytes between two checkpoints. */
const STRETCH = 16_384;

type Wanted = 'first' | 'last';

/** What the automata of the process have learnt, in bytes. Past the limit they all start again. */
const learnt = { size: 0, learners: new Set<Automaton>() };
const MOST_LEARNT = 32 * 2 ** 20;
const [STATE_SIZE, ADDRESS_SIZE, MOVE_SIZE] = [8 * ROW, 16, 40];

/** A deterministic automaton whose states are made as the text calls for them. Time is linear in the text. */
export class Automaton {
  private table = new Int32Array(8 * ROW);
  private states: State[] = [];
  private readonly rows = new Map<string, number>();
  private startRows: (number | undefined)[] = [];
  private readonly visits: Float64Array;
  private visit = 0;

  constructor(
    private readonly program: Program,
    private readonly alphabet: Alphabet,
    /** Matches begin only where the scan does. */
    private readonly anchored: boolean,
  ) {
    this.visits = new Float64Array(program.instructions.length);
    // The list of learners keeps its program alive.
    learnt.size += STATE_SIZE * 4 + INSTRUCTION_SIZE * program.instructions.length;
  }

  /** Where the first match to finish does so, or the last one. -1 where there is none. */
  scan(text: Bytes, from: number, wanted: Wanted): number {
    const known = effort.answers && answerTo<number>(this, text, from, wanted);
    if (known) return known.value;
    const before = this.alphabet.sideBefore(text, from);
    return this.run(
      text,
      from,
      wanted,
      from,
      (this.startRows[before] ??= this.rowOf([this.program.entry], before)),
      -1,
    );
  }

  private run(text: Bytes, from: number, wanted: Wanted, first: number, firstRow: number, endSoFar: number): number {
    let row = firstRow;
    let end = endSoFar;
    for (let index = first; index < text.length;) {
      const { table } = this;
      const begun = index;
      for (let stop = Math.min(text.length, index + STRETCH); index < stop; index++) {
        let move = table[row + text.charCodeAt(index)];
        if ((move & (ROW - 1)) !== KNOWN) {
          const start = index;
          if (move === 0) {
            const width = widthAt(text, index, this.alphabet.utf8);
            move = this.learn(row, codePointAt(text, index, width));
            stop = index += width - 1;
          }
          if (move & MATCHED) end = start;
          if (move & DEAD || (end >= 0 && wanted === 'first')) return (spend((index - begun) >> 1), end);
        }
        row = move & -ROW;
      }
      try {
        checkpoint((index - begun) >> 1);
      } catch (error) {
        throw this.paused(error, [text, from, wanted], index, this.states[row / ROW], end);
      }
    }
    const state = this.states[row / ROW];
    state.acceptsAtEnd ??= this.advance(state, Side.Edge, -1).matched;
    return state.acceptsAtEnd ? text.length : end;
  }

  /** Others may use the automaton meanwhile, and make it forget its rows. */
  private paused(error: unknown, request: [Bytes, number, Wanted], index: number, state: State, end: number): unknown {
    const proceed = (): number => this.run(...request, index, this.rowOf(state.addresses, state.before), end);
    return resumable(error, [this, ...request], proceed);
  }

  private learn(row: number, point: number): number {
    const state = this.states[row / ROW];
    const known = state.wideMoves?.get(point);
    if (known) return known;
    const after = this.alphabet.side(point);
    const { addresses, matched } = this.advance(state, after, point);
    if (!this.anchored) addresses.add(this.program.entry);
    spend(100 + 30 * addresses.size);
    const isFull = this.states.length >= MOST_STATES || learnt.size > MOST_LEARNT;
    if (isFull) this.forget();
    if (learnt.size > MOST_LEARNT) Automaton.forgetAll();
    learnt.size += MOVE_SIZE;
    const sorted = [...addresses].sort((a, b) => a - b);
    const move = this.rowOf(sorted, after) | KNOWN | (matched ? MATCHED : 0) | (sorted.length === 0 ? DEAD : 0);
    if (isFull) return move;
    if (point < 128 || !this.alphabet.utf8) this.table[row + (point & 0xff)] = move;
    else (state.wideMoves ??= new Map<number, number>()).set(point, move);
    return move;
  }

  /** Follows every path from the state up to the next character, and over it. */
  private advance(state: State, after: number, point: number): { addresses: Set<number>; matched: boolean } {
    const addresses = new Set<number>();
    const pending = [...state.addresses];
    const visit = ++this.visit;
    let matched = false;
    for (let address; (address = pending.pop()) !== undefined;) {
      spend(1);
      if (this.visits[address] === visit) continue;
      this.visits[address] = visit;
      const { operation, set, assertion, next, other } = this.program.instructions[address];
      if (set) {
        if (point >= 0 && this.alphabet.accepts(set, point)) addresses.add(next);
      } else if (operation === 'accept') matched = true;
      else if (operation === 'fork') pending.push(next, other);
      else if (operation !== 'assertion' || holds(assertion, state.before, after)) pending.push(next);
    }
    return { addresses, matched };
  }

  private rowOf(addresses: readonly number[], before: number): number {
    const key = `${before}:${addresses.join()}`;
    let row = this.rows.get(key);
    if (row !== undefined) return row;
    row = (this.states.push({ addresses, before, wideMoves: undefined, acceptsAtEnd: undefined }) - 1) * ROW;
    this.rows.set(key, row);
    learnt.size += STATE_SIZE + ADDRESS_SIZE * addresses.length;
    learnt.learners.add(this);
    if (row === this.table.length) {
      const larger = new Int32Array(2 * row);
      larger.set(this.table);
      this.table = larger;
    }
    return row;
  }

  private static forgetAll(): void {
    for (const learner of learnt.learners) learner.forget();
    learnt.learners.clear();
    learnt.size = 0;
  }

  private forget(): void {
    this.table = new Int32Array(8 * ROW);
    this.states = [];
    this.rows.clear();
    this.startRows = [];
  }
}
