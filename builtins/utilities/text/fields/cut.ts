import { utility } from '../../shared/define.ts';
import { Misuse } from '../../shared/errors.ts';
import { terminatorOf, ZERO_TERMINATED } from '../terminators.ts';
import { Cutter } from './cutter.ts';
import { complementOf, parseRanges } from './ranges.ts';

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
    const cutter = new Cutter({
      ranges: options.complement ? complementOf(listed) : listed,
      terminator,
      joiner: options.joiner === '' ? '\0' : (options.joiner ?? (byField ? delimiter : '')),
      delimiter: byField ? delimiter : undefined,
      onlyDelimited: !!options.onlyDelimited,
    });
    return context.eachInput(operands, function* (input) {
      if (byField && delimiter === terminator) {
        const text = yield* input.all();
        if (text.includes(terminator))
          context.stdout.write(cutter.cut(text.endsWith(terminator) ? text : text + terminator));
        else if (text !== '' && !options.onlyDelimited) context.stdout.write(text + terminator);
      }
      for (let block; (block = yield* input.block(terminator));) context.stdout.write(cutter.cut(block));
    });
  },
});
