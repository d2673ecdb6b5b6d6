import { CHUNK, readAll } from '../../src/runtime/channels/channel.ts';
import { Pipe } from '../../src/runtime/channels/pipe.ts';
import { Scheduler } from '../../src/runtime/scheduler.ts';
import { settle } from '../../src/runtime/step.ts';
import { FULL_QUOTA } from '../../src/state/limits.ts';

/** Runs tasks until all have ended or wait. */
function run(...tasks) {
  const deferred = [];
  const errors = [];
  const scheduler = new Scheduler({ now: () => 0, defer: (callback) => deferred.push(callback) }, (error) =>
    errors.push(error),
  );
  for (const task of tasks) scheduler.start(task);
  while (deferred.length > 0) deferred.shift()();
  return { errors, waiting: scheduler.fibers };
}

function* produce(writer, count, progress = { written: 0 }) {
  for (let index = 0; index < count; index++) {
    yield* settle(writer.write(`${String(index).padStart(99)}\n`));
    progress.written += 100;
  }
  writer.release();
}

test('a writer waits while the pipe is full', () => {
  const progress = { written: 0 };
  expect(run(produce(new Pipe().writer, Infinity, progress))).toEqual({ errors: [], waiting: 1 });
  expect(progress.written).toBe(CHUNK - (CHUNK % 100));
});

test('a reader gets everything, in order, and only up to its delimiter', () => {
  const { reader, writer } = new Pipe();
  const got = [];
  function* consume() {
    got.push(yield* settle(reader.read(CHUNK, '\n')), yield* readAll(reader, FULL_QUOTA));
  }
  expect(run(consume(), produce(writer, 5000))).toEqual({ errors: [], waiting: 0 });
  expect(got[0].trim()).toBe('0');
  expect(got[1].trim().split(/\s+/).map(Number)).toEqual(Array.from({ length: 4999 }, (_, index) => index + 1));
});

test('closing the reader ends a waiting writer', () => {
  const { reader, writer } = new Pipe();
  function* readOnce() {
    yield* settle(reader.read(1));
    reader.release();
  }
  expect(run(produce(writer, Infinity), readOnce())).toMatchObject({ errors: [{ code: 'EPIPE' }], waiting: 0 });
});
