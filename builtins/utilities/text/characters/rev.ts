import { type Bytes, characterLength, isAscii } from '../../../../grammar/bytes.ts';
import { fromByteArray } from '../../shared/byte-arrays.ts';
import { utility } from '../../shared/define.ts';

function reverseLines(block: Bytes, utf8: boolean): Bytes {
  const reversed = new Uint8Array(block.length);
  const hasSequences = utf8 && !isAscii(block);
  for (let start = 0, end; start < block.length; start = end + 1) {
    end = block.indexOf('\n', start);
    reversed[end] = 0x0a;
    for (let from = start, length; from < end; from += length) {
      length = hasSequences ? characterLength(block, from) : 1;
      const to = start + end - from - length;
      for (let index = 0; index < length; index++) reversed[to + index] = block.charCodeAt(from + index);
    }
  }
  return fromByteArray(reversed);
}

export const rev = utility({
  summary: 'reverse the characters of each line',
  operands: '[FILE]...',
  modelledOn: 'util-linux',
  options: {},
  run: ({ operands }, context) =>
    context.eachInput(operands, function* (input) {
      for (let block; (block = yield* input.block());)
        context.stdout.write(reverseLines(block, context.utf8).slice(0, input.unterminated ? -1 : undefined));
    }),
});
