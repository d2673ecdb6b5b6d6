import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import type { Input } from '../shared/input.ts';
import type { Output } from '../shared/output.ts';
import type { Sorting } from './batch.ts';
import { merge } from './merge.ts';
import { type Producer, spool } from './temporary.ts';

/** Sorted inputs that wait to be merged. So that few are open at once, each `width` of one size become a larger one. */
export class Runs {
  /** By how often their lines have been merged. A higher level holds earlier lines. */
  private readonly levels: Input[][] = [];
  private spills = 0;

  constructor(
    private readonly sorting: Sorting,
    private readonly folders: readonly Bytes[],
    private readonly width: number,
  ) {}

  get isEmpty(): boolean {
    return this.levels.length === 0;
  }

  *add(run: Input, level: number = 0): Task<void> {
    const peers = (this.levels[level] ??= []);
    if (peers.length === this.width)
      yield* this.spill((output) => merge(this.sorting, peers.splice(0), output), level + 1);
    peers.push(run);
  }

  /** Adds a run in a temporary file. The folders take turns. */
  *spill(produce: Producer, level: number = 0): Task<void> {
    const folder = this.folders[this.spills++ % this.folders.length];
    yield* this.add(yield* spool(this.sorting.context, folder, produce), level);
  }

  mergeInto(output: Output): Task<void> {
    return merge(this.sorting, this.levels.toReversed().flat(), output);
  }
}
