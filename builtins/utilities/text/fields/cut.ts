import type { Bytes } from '../../../../grammar/bytes.ts';
import { utility } from '../../shared/define.ts';
import { Misuse } from '../../shared/errors.ts';
import { terminatorOf, ZERO_TERMINATED } from '../terminators.ts';
import { complementOf, parseRanges, type Range } from './ranges.ts';

interface Selection {
  readonly ranges: readonly Range[];
  readonly terminator: Bytes;
  /** What goes between the parts that are printed. */
  readonly joiner: Bytes;
}

interface FieldSelection extends Selection {
  readonly delimiter: Bytes;
  readonly onlyDelimited: boolean;
}

function cutBytes(block: Bytes, { ranges, terminator, joiner }: Selection): Bytes {
  let output = '';
  for (let start = 0, end; start < block.length; start = end + 1) {
    end = block.indexOf(terminator, start);
    for (let index = 0; index < ranges.length && ranges[index].start < end - start; index++) {
      if (index > 0) output += joiner;
      output += block.slice(start + ranges[index].start, start + Math.min(ranges[index].end, end - start));
    }
    output += terminator;
  }
  return output;
}

function cutFields(block: Bytes, { ranges, terminator, joiner, delimiter, onlyDelimited }: FieldSelection): Bytes {
  let output = '';
  // The next delimiter, which may be on a later line. It is kept so that no text is searched twice.
  let next = -1;
  for (let start = 0, end; start < block.length; start = end + 1) {
    // Where the terminator is the delimiter too, the whole input is one line.
    end = delimiter === terminator ? block.length - 1 : block.indexOf(terminator, start);
    if (next < start && (next = block.indexOf(delimiter, start)) < 0) next = block.length;
    if (next > end) {
      if (!onlyDelimited) output += block.slice(start, end + 1);
      continue;
    }
    let isFirst = true;
    for (let field = 0, index = 0, from = start; index < ranges.length && from <= end; from = next + 1) {
      if (next < from && (next = block.indexOf(delimiter, from)) < 0) next = block.length;
      if (field >= ranges[index].start) {
        if (!isFirst) output += joiner;
        output += block.slice(from, next < end ? next : end);
        isFirst = false;
      }
      if (++field === ranges[index].end) index++;
    }
    output += terminator;
  }
  return output;
}

export const cut = utility({
  summary: 'print some bytes or fields of each line',
  operands: '[FILE]...',
  options: {
    bytes: { short: 'b', long: 'bytes', value: 'LIST', help: 'these bytes, such as 1,3-5,7-' },
    characters: { short: 'c', long: 'characters', value: 'LIST', help: 'the same as -b' },
    fields: { short: 'f', long: 'fields', value: 'LIST', help: 'these fields' },
    delimiter: { short: 'd', long: 'delimiter', value: 'BYTE', help: 'what parts the fields, in place of a tab' },
    onlyDelimited: { short: 's', long: 'only-delimited', help: 'leave out the lines that have no delimiter' },
    complement: { long: 'complement', help: 'print what is not listed' },
    joiner: { long: 'output-delimiter', value: 'TEXT', help: 'put this between the parts' },
    whole: { short: 'n', help: 'no effect, as in GNU cut' },
    zero: ZERO_TERMINATED,
  },
  run({ options, given, operands }, context) {
    const lists = given.filter(({ key }) => key === 'bytes' || key === 'characters' || key === 'fields');
    if (lists.length > 1) throw new Misuse('only one list may be specified');
    if (lists.length === 0) throw new Misuse('you must specify a list of bytes, characters, or fields');
    const byField = options.fields !== undefined;
    const delimiter = (options.delimiter ?? '\t') || '\0';
    if (delimiter.length > 1) throw new Misuse('the delimiter must be a single character');
    if (!byField && (options.delimiter !== undefined || options.onlyDelimited))
      throw new Misuse('-d and -s make sense only when operating on fields');
    const listed = parseRanges(lists[0].value, byField ? 'field' : 'position');
    const terminator = terminatorOf(options);
    const selection: FieldSelection = {
      ranges: options.complement ? complementOf(listed) : listed,
      terminator,
      joiner: options.joiner === '' ? '\0' : (options.joiner ?? (byField ? delimiter : '')),
      delimiter,
      onlyDelimited: !!options.onlyDelimited,
    };
    const select = byField ? cutFields : cutBytes;
    return context.eachInput(operands, function* (input) {
      if (byField && delimiter === terminator) {
        const text = yield* input.all();
        if (text.includes(terminator))
          context.stdout.write(select(text.endsWith(terminator) ? text : text + terminator, selection));
        else if (text !== '' && !options.onlyDelimited) context.stdout.write(text + terminator);
      }
      for (let block; (block = yield* input.block(terminator));) context.stdout.write(select(block, selection));
    });
  },
});
