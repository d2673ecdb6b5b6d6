import type { Bytes } from '../../../../grammar/bytes.ts';
import { foresee, spend } from '../../../../grammar/effort.ts';
import { matchesIn } from '../../../../grammar/long-text.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Failure } from '../../shared/errors.ts';
import type { Input } from '../../shared/input.ts';
import { requireOperands } from '../arguments.ts';

interface Item {
  readonly name: Bytes;
  readonly successors: Item[];
  readonly predecessors: Item[];
  /** How many of its predecessors are still to be printed. */
  waitsFor: number;
}

/** In the order of their names. */
function* readItems({ budget }: Context, input: Input): Task<Item[]> {
  const items = budget.keep(new Map<Bytes, Item>());
  let first: Item | undefined;
  for (let block; (block = yield* input.block()) !== undefined;) {
    for (const [name] of matchesIn(block, /[^ \t\n]+/g)) {
      const item: Item = items.get(name) ?? { name, successors: [], predecessors: [], waitsFor: 0 };
      items.set(name, item);
      if (first && first !== item) {
        first.successors.push(item);
        item.waitsFor = item.predecessors.push(first);
      }
      first = first ? undefined : item;
    }
  }
  if (first) throw new Failure(`${input.name}: input contains an odd number of tokens`);
  foresee(30 * items.size);
  return [...items.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Going backwards from any item that waits must come round. The loop is given forwards. */
function findLoop(start: Item): Item[] {
  const trail = new Set<Item>();
  let item = start;
  for (; !trail.has(item); item = item.predecessors.find(({ waitsFor }) => waitsFor > 0)!) trail.add(item);
  spend(20 * trail.size);
  const backwards = [...trail];
  return [item, ...backwards.slice(backwards.indexOf(item) + 1).reverse()];
}

function* printSorted(context: Context, input: Input): Task<void> {
  const items = yield* readItems(context, input);
  const ready = items.filter(({ waitsFor }) => waitsFor === 0);
  for (let done = 0, stuck = 0; done < items.length; yield* settle(context.pace())) {
    if (done < ready.length) {
      const { name, successors } = ready[done++];
      context.stdout.write(`${name}\n`);
      for (const next of successors.reverse()) if (--next.waitsFor === 0) ready.push(next);
      continue;
    }
    while (items[stuck].waitsFor === 0) stuck++;
    const loop = findLoop(items[stuck]);
    context.fail(`${input.name}: input contains a loop:`);
    for (const { name } of loop) context.warn(name);
    const [head, tail] = [loop[0], loop[loop.length - 1]];
    tail.successors.splice(tail.successors.indexOf(head), 1);
    head.predecessors.splice(head.predecessors.indexOf(tail), 1);
    if (--head.waitsFor === 0) ready.push(head);
  }
}

export const tsort = utility({
  summary: 'print items in an order that agrees with pairs that say which comes first',
  operands: '[FILE]',
  options: {},
  run({ operands }, context) {
    requireOperands(operands, 0, 1);
    return context.eachInput(operands, (input) => printSorted(context, input));
  },
});
