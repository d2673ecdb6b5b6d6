import type { Bytes } from '../../grammar/bytes.ts';
import type { Run } from './run.ts';
import { toText } from './text.ts';

/** The lines of a run's output as they come. The run waits while the reader is busy, and ends when the reader leaves. */
export async function* linesAsTheyCome(run: Run, outcome: Promise<unknown>): AsyncGenerator<string, void> {
  const chunks: { data: Bytes; done(): void }[] = [];
  let isOver = false;
  let isLeft = false;
  let wake = (): void => {};
  const ended = outcome
    .catch(() => {})
    .then(() => {
      isOver = true;
      wake();
    });
  let partial: Bytes = '';
  try {
    run.follow((data) => {
      if (isLeft) return undefined;
      return new Promise<void>((done) => {
        chunks.push({ data, done });
        wake();
      });
    });
    while (chunks.length > 0 || !isOver) {
      if (chunks.length === 0) {
        await new Promise<void>((resolve) => (wake = resolve));
        continue;
      }
      const lines = chunks[0].data.split('\n');
      lines[0] = partial + lines[0];
      partial = lines.pop()!;
      for (const line of lines) yield toText(line);
      chunks.shift()!.done();
    }
    if (partial !== '') yield toText(partial);
    await outcome;
  } finally {
    isLeft = true;
    for (const chunk of chunks) chunk.done();
    run.kill();
    await ended;
  }
}
