import type { Bytes } from '../../../grammar/bytes.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { requireOperands } from '../text/arguments.ts';
import type { Context } from './context.ts';
import { type DescribedUtility, utility } from './define.ts';
import type { Input } from './input.ts';
import { parseCount } from './numbers.ts';

/** One of the encodings of RFC 4648. */
export interface BaseEncoding {
  readonly base: number;
  /** How many bytes make a whole group of digits. */
  readonly groupSize: number;
  encode(data: Bytes): Bytes;
  decodeAll(context: Context, input: Input, ignoresGarbage: boolean): Task<void>;
}

function* encodeAll({ stdout }: Context, input: Input, encoding: BaseEncoding, width: number): Task<void> {
  let [held, column] = ['', 0];
  for (let data; data !== '';) {
    data = yield* input.read();
    const text = held + data;
    const end = data === '' ? text.length : text.length - (text.length % encoding.groupSize);
    const digits = encoding.encode(text.slice(0, end));
    held = text.slice(end);
    let at = 0;
    for (; width > 0 && digits.length - at >= width - column; column = 0)
      stdout.write(`${digits.slice(at, (at += width - column))}\n`);
    stdout.write(digits.slice(at));
    column += digits.length - at;
  }
  if (width > 0 && column > 0) stdout.write('\n');
}

export function encodingUtility(encoding: BaseEncoding): DescribedUtility {
  return utility({
    summary: `encode a file in base ${encoding.base}, or decode it`,
    operands: '[FILE]',
    options: {
      decode: { short: 'd', long: 'decode', help: 'decode' },
      garbage: { short: 'i', long: 'ignore-garbage', help: 'when decoding, skip bytes that are not in the alphabet' },
      wrap: { short: 'w', long: 'wrap', value: 'N', help: 'break lines at N characters, not 76; 0 is never' },
    },
    run({ options, operands }, context) {
      requireOperands(operands, 0, 1);
      const width = parseCount(options.wrap ?? '76', 'wrap size');
      return context.eachInput(operands, (input) =>
        options.decode
          ? encoding.decodeAll(context, input, !!options.garbage)
          : encodeAll(context, input, encoding, width),
      );
    },
  });
}
