import { type Bytes, untilNul } from '../../grammar/bytes.ts';
import { tires } from '../../grammar/effort.ts';
import { assignElement, assignList, storePlainly } from '../../src/expand/assign.ts';
import { plainArray } from '../../src/expand/parameters/subscripts.ts';
import { singleQuote } from '../../src/expand/quote.ts';
import { readRecord } from '../../src/runtime/channels/channel.ts';
import type { Builtin } from '../../src/runtime/command.ts';
import { breather } from '../../src/runtime/interruptible.ts';
import { isTask, settle } from '../../src/runtime/step.ts';
import { ShellError } from '../../src/state/errors.ts';
import { Slot } from '../../src/state/variables.ts';
import { builtin } from '../define.ts';
import { requireCount, requireName } from '../operands.ts';
import { delimiterOf, INPUT_OPTIONS, inputChannel, withTraps } from './input.ts';

function define(name: Bytes): Builtin {
  return builtin({
    name,
    operands: '[array]',
    summary: 'Read lines into an indexed array, by default MAPFILE.',
    options: {
      ...INPUT_OPTIONS,
      trim: { short: 't', help: "drop each line's delimiter" },
      count: { short: 'n', value: 'count', help: 'read at most this many lines' },
      origin: { short: 'O', value: 'origin', help: 'start at this index, and keep the other elements' },
      skip: { short: 's', value: 'count', help: 'drop this many lines first' },
      callback: { short: 'C', value: 'callback', help: 'run this with the index and the line, after every quantum' },
      quantum: { short: 'c', value: 'quantum', help: 'the lines between callbacks, 5000 by default' },
    },
    *run(shell, { options, operands }) {
      const count = requireCount(options.count ?? '0', 'invalid line count') || Infinity;
      const skip = requireCount(options.skip ?? '0', 'invalid line count');
      const origin = requireCount(options.origin ?? '0', 'invalid array origin');
      const quantum = requireCount(options.quantum ?? '5000', 'invalid callback quantum');
      if (quantum === 0) throw new ShellError(`${options.quantum}: invalid callback quantum`);
      const array = requireName(operands[0] ?? 'MAPFILE');
      const slot = new Slot(array);
      const channel = inputChannel(shell, options.descriptor);
      const delimiter = delimiterOf(options.delimiter);
      if (options.origin === undefined) assignList(shell, array, []);
      for (let number = -skip; number < count; number++) {
        const step = readRecord(channel, delimiter, shell.session.quota);
        const record = isTask(step) ? yield* withTraps(shell, step) : step;
        if (record === '') break;
        if (tires(50 + (record.length >> 3))) yield* breather();
        if (number < 0) continue;
        const line = untilNul(options.trim && record.endsWith(delimiter) ? record.slice(0, -1) : record);
        if (options.callback && (number + 1) % quantum === 0) {
          yield* settle(
            shell.session.engine.evaluate(shell, `${options.callback} ${origin + number} ${singleQuote(line)}`),
          );
        }
        const plain = plainArray(shell, slot);
        if (plain) storePlainly(shell, plain, origin + number, line);
        else assignElement(shell, array, String(origin + number), line);
      }
      return 0;
    },
  });
}

export const mapfile = define('mapfile');

export const readarray = define('readarray');
