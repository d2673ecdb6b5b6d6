import type { Bytes } from '../../../grammar/bytes.ts';
import {
  type ByteOrder,
  byteOrderOf,
  fromUtf16,
  startsCrlf,
  UTF8_MARK,
  withoutLoneCr,
} from '../../../grammar/saved-text.ts';
import { type Channel, readRecord } from '../../runtime/channels/channel.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, settle, type Step, type Task } from '../../runtime/step.ts';

/** In UTF-16 the byte of a newline may be half of another character, and may have its own other half after it. */
function* completeWideLine(input: Channel, start: Bytes, order: ByteOrder): Task<Bytes> {
  const newline = order === 'big' ? '\0\n' : '\n\0';
  let line = start;
  for (let more = line; more !== '' && (line.length % 2 !== 0 || !line.endsWith(newline)); line += more) {
    more = yield* settle(line.length % 2 === 0 ? readRecord(input, '\n') : input.read(1));
  }
  return fromUtf16(line, order);
}

/**
 * Reads a script from standard input a line at a time, and cleans it as `cleanScript` does a file. What the script's
 * commands read from there does not pass through this.
 */
export function savedLines(shell: Shell): (continues: boolean) => Step<Bytes> {
  let isFirst = true;
  let order: ByteOrder | undefined;
  let hasCrlf: boolean | undefined;
  /** The lines of the command that is being read, while the line ends are in doubt. */
  let command = '';

  const decode = (input: Channel, record: Bytes): Step<Bytes> => {
    let start = 0;
    if (isFirst) {
      isFirst = false;
      order = byteOrderOf(record);
      start = order ? 2 : record.startsWith(UTF8_MARK) ? UTF8_MARK.length : 0;
    }
    return order ? completeWideLine(input, record.slice(start), order) : record.slice(start);
  };

  const clean = (line: Bytes, continues: boolean): Bytes => {
    if (hasCrlf === undefined) {
      if (!continues) command = '';
      if (line.endsWith('\r\n')) hasCrlf = startsCrlf(command, line);
      command += line;
    }
    return hasCrlf ? line.replace(/\r(?=\n?$)/, '') : line;
  };

  return (continues) => {
    const input = shell.descriptors.get(0);
    if (!input) return '';
    const couldBeWhole = isFirst;
    const line = after(readRecord(input, '\n', shell.session.quota), (record) => decode(input, record));
    return after(line, (text) => clean(couldBeWhole ? withoutLoneCr(text) : text, continues));
  };
}
