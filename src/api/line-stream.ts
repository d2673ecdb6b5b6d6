import type { Bytes } from '../../grammar/bytes.ts';
import type { Run } from './run.ts';
import { toText } from './text.ts';
import type { Turns } from './turns.ts';

/** @internal */
export interface Started {
  readonly run: Run;
  /** Those of its shell. */
  readonly turns: Turns;
}

/** How far a run may get ahead of its reader, in bytes, while another run waits for the shell. */
const MOST_AHEAD = 64 * 2 ** 20;

/** The lines of a run's output as they come. The run waits while the reader is busy, and ends when the reader leaves. */
export async function* linesAsTheyCome(
  { run, turns }: Started,
  outcome: Promise<unknown>,
): AsyncGenerator<string, void> {
  const chunks: Bytes[] = [];
  let ahead = 0;
  let isOver = false;
  let isLeft = false;
  let wake = (): void => {};
  const ended = outcome
    .catch(() => {})
    .then(() => {
      isOver = true;
      wake();
    });
  let proceed = (): void => {};
  let stopWatching = (): void => {};
  // The reader may be the one who waits, for a command in the loop's body. That can start only when this run is over.
  const reconsider = (): void => {
    if (ahead === 0 || (turns.isAnyoneWaiting && ahead < MOST_AHEAD)) proceed();
    stopWatching();
    stopWatching = turns.joined.wait(reconsider);
  };
  let partial: Bytes = '';
  try {
    run.follow((data) => {
      if (isLeft) return undefined;
      return new Promise<void>((resolve) => {
        proceed = resolve;
        chunks.push(data);
        ahead += data.length;
        reconsider();
        wake();
      });
    });
    while (chunks.length > 0 || !isOver) {
      if (chunks.length === 0) {
        await new Promise<void>((resolve) => (wake = resolve));
        continue;
      }
      const lines = chunks[0].split('\n');
      lines[0] = partial + lines[0];
      partial = lines.pop()!;
      for (const line of lines) yield toText(line);
      ahead -= chunks.shift()!.length;
      reconsider();
    }
    if (partial !== '') yield toText(partial);
    await outcome;
  } finally {
    isLeft = true;
    stopWatching();
    proceed();
    run.kill();
    await ended;
  }
}
