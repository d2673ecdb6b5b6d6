import { type Bytes, codePointAt } from '../../grammar/bytes.ts';
import { type CharacterSet, namedSet, widthAt } from './character-set.ts';
import { type Assertion, type RegexNode, RegexSyntaxError } from './regex-syntax.ts';
import type { Captures, Regex } from './regex.ts';

type Instruction =
  | { type: 'set'; set: CharacterSet }
  | { type: 'assertion'; kind: Assertion }
  | { type: 'save'; slot: number }
  /** Goes to each target, preferring the earlier ones. */
  | { type: 'fork'; targets: number[] }
  | { type: 'accept' };

interface Thread {
  address: number;
  slots: readonly number[];
}

const LARGEST_PROGRAM = 200_000;
const NO_CHARACTER = -1;

/** Runs every way of matching in step (a Pike machine), so time is linear in the text and the longest match wins. */
export class RegexMachine implements Regex {
  private readonly program: Instruction[] = [];
  private readonly word = namedSet('word', false);

  constructor(
    root: RegexNode,
    private readonly groups: number,
    private readonly utf8: boolean,
  ) {
    this.emit({ type: 'group', index: 0, body: root });
    this.program.push({ type: 'accept' });
  }

  exec(text: Bytes): Captures | undefined {
    const visited = new Int32Array(this.program.length).fill(-1);
    const unset: number[] = new Array<number>(2 * this.groups + 2).fill(-1);
    let best: readonly number[] | undefined;
    let arrivals: Thread[] = [];
    let before = NO_CHARACTER;
    for (let index = 0; index <= text.length && (!best || arrivals.length > 0);) {
      const width = widthAt(text, index, this.utf8);
      const point = index < text.length ? codePointAt(text, index, width) : NO_CHARACTER;
      if (!best) arrivals.push({ address: 0, slots: unset });
      const stack = arrivals.reverse();
      arrivals = [];
      for (let thread = stack.pop(); thread; thread = stack.pop()) {
        const { address, slots } = thread;
        if (visited[address] === index || (best && slots[0] > best[0])) continue;
        visited[address] = index;
        const step = this.program[address];
        if (step.type === 'accept') best = slots;
        else if (step.type === 'save') stack.push({ address: address + 1, slots: slots.with(step.slot, index) });
        else if (step.type === 'fork')
          for (const target of step.targets.toReversed()) stack.push({ address: target, slots });
        else if (step.type === 'assertion') {
          if (this.holds(step.kind, before, point)) stack.push({ address: address + 1, slots });
        } else if (point !== NO_CHARACTER && step.set.has(point)) arrivals.push({ address: address + 1, slots });
      }
      before = point;
      index += width;
    }
    return best && this.captures(text, best);
  }

  private captures(text: Bytes, slots: readonly number[]): Captures {
    return Array.from({ length: this.groups + 1 }, (_, group) =>
      slots[2 * group + 1] < 0 ? undefined : text.slice(slots[2 * group], slots[2 * group + 1]),
    );
  }

  private holds(kind: Assertion, before: number, after: number): boolean {
    if (kind === '^' || kind === '$') return (kind === '^' ? before : after) === NO_CHARACTER;
    const [left, right] = [before, after].map((point) => point !== NO_CHARACTER && this.word.has(point));
    if (kind === 'b' || kind === 'B') return (left !== right) === (kind === 'b');
    return left !== right && right === (kind === '<');
  }

  private fork(): number[] {
    const targets: number[] = [];
    this.program.push({ type: 'fork', targets });
    return targets;
  }

  private emit(node: RegexNode): void {
    const { program } = this;
    if (program.length > LARGEST_PROGRAM) throw new RegexSyntaxError('Regular expression too big');
    switch (node.type) {
      case 'set':
      case 'assertion':
        program.push(node);
        return;
      case 'sequence':
        return node.items.forEach((item) => this.emit(item));
      case 'group':
        program.push({ type: 'save', slot: 2 * node.index });
        this.emit(node.body);
        program.push({ type: 'save', slot: 2 * node.index + 1 });
        return;
      case 'choice': {
        const entries = this.fork();
        const exits = node.items.map((item) => {
          entries.push(program.length);
          this.emit(item);
          return this.fork();
        });
        return exits.forEach((exit) => exit.push(program.length));
      }
      case 'repeat':
        return this.emitRepeat(node.body, node.min, node.max);
      case 'backreference':
        throw new RegexSyntaxError('a back reference needs a backtracking matcher');
    }
  }

  private emitRepeat(body: RegexNode, min: number, max: number): void {
    const { program } = this;
    const skips: number[][] = [];
    const copies = max === Infinity ? Math.max(min, 1) : max;
    let lastCopy = program.length;
    for (let copy = 0; copy < copies; copy++) {
      if (copy >= min) skips.push(this.fork());
      lastCopy = program.length;
      if (copy >= min) skips.at(-1)!.push(lastCopy);
      this.emit(body);
    }
    if (max === Infinity) this.fork().push(lastCopy, program.length);
    for (const skip of skips) skip.push(program.length);
  }
}
