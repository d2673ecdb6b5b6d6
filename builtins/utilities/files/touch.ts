import type { Bytes } from '../../../grammar/bytes.ts';
import { currentInstant, type Instant, splitInstant } from '../../../src/calendar/instant.ts';
import { parseDate } from '../../../src/calendar/parse-date.ts';
import { exactLocalToEpoch, localTimeAt } from '../../../src/calendar/time-zone.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Files } from '../../../src/runtime/utility.ts';
import { choose } from '../shared/choice.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Misuse } from '../shared/errors.ts';
import { attempt, attemptStep, eachFile, explained, FileFailure, requireOperands } from './operands.ts';

type Field = 'accessed' | 'modified';
type Times = Readonly<Record<Field, Instant>>;

const FIELDS = {
  atime: 'accessed',
  access: 'accessed',
  use: 'accessed',
  mtime: 'modified',
  modify: 'modified',
} as const;
const STAMP = /^(\d{4}|\d\d)?(\d\d)(\d\d)(\d\d)(\d\d)(?:\.([0-5]\d|60))?$/;

/** `[[CC]YY]MMDDhhmm[.ss]`. POSIX puts the years 69 to 99 in the twentieth century. */
function parseStamp(text: Bytes, now: Instant, tz: Bytes | undefined): Instant | undefined {
  const match = STAMP.exec(text);
  if (!match) return undefined;
  const [written, month, day, hour, minute, second] = match.slice(1).map((digits) => Number(digits ?? 0));
  const century = match[1]?.length === 2 ? (written < 69 ? 2000 : 1900) : 0;
  const year = match[1] ? century + written : localTimeAt(splitInstant(now)[0], tz).year;
  const start = exactLocalToEpoch({ year, month, day, hour, minute, second: 0 }, tz);
  return start === undefined ? undefined : BigInt(start + second) * 1_000_000_000n;
}

function chooseTimes(
  { files, host }: Context,
  { date, stamp, reference, onLink }: { date?: Bytes; stamp?: Bytes; reference?: Bytes; onLink?: boolean },
): Times | 'now' {
  if (stamp !== undefined && (date ?? reference) !== undefined)
    throw new Misuse('cannot specify times from more than one source');
  const base =
    reference === undefined
      ? undefined
      : attempt(() => files.requireStatus(reference, !onLink), 'failed to get attributes of %s', reference);
  const text = stamp ?? date;
  if (text === undefined || (date === 'now' && !base)) return base ?? 'now';
  const now = currentInstant();
  const [accessed, modified] = [base?.accessed, base?.modified].map((from) =>
    (stamp === undefined ? parseDate : parseStamp)(text, from ?? now, host.variable('TZ')),
  );
  if (accessed === undefined || modified === undefined) throw new FileFailure('invalid date format %s', text);
  return { accessed, modified };
}

function setTimes(
  files: Files,
  path: Bytes,
  times: Times | 'now',
  only: Field | undefined,
  followLinks: boolean,
): void {
  if (!only) return files.setTimes(path, times, followLinks);
  const { accessed, modified } = files.requireStatus(path, followLinks);
  // The present comes from the file system's clock, so that the file is not newer than one that is made next.
  if (times === 'now') files.setTimes(path, times, followLinks);
  const time = (times === 'now' ? files.requireStatus(path, followLinks) : times)[only];
  files.setTimes(path, { accessed, modified, [only]: time }, followLinks);
}

export const touch = utility({
  summary: 'set the times of files, and make those that are missing',
  operands: 'FILE...',
  options: {
    accessed: { short: 'a', help: 'set only the time of access' },
    modified: { short: 'm', help: 'set only the time of modification' },
    field: { long: 'time', value: 'WHICH', help: 'the same as -a for atime, and -m for mtime' },
    noCreate: { short: 'c', long: 'no-create', help: 'skip files that are missing' },
    f: { short: 'f', help: 'no effect, as in GNU touch' },
    date: { short: 'd', long: 'date', value: 'DATE', help: 'use this time, written as for date -d' },
    stamp: { short: 't', value: 'STAMP', help: 'use this time, written as [[CC]YY]MMDDhhmm[.ss]' },
    reference: { short: 'r', long: 'reference', value: 'FILE', help: 'use the times of this file' },
    onLink: { short: 'h', long: 'no-dereference', help: 'change a symbolic link itself' },
  },
  *run({ options, given, operands }, context) {
    const { files } = context;
    const fields = new Set<Field>();
    for (const { key, value } of given) {
      if (key === 'accessed' || key === 'modified') fields.add(key);
      if (key === 'field') fields.add(choose(value, FIELDS, '--time'));
    }
    const only = fields.size === 1 ? [...fields][0] : undefined;
    const times = chooseTimes(context, options);

    function* update(operand: Bytes): Task<void> {
      const path = operand === '-' ? '/dev/stdout' : operand;
      const isMissing = !files.status(path, !options.onLink);
      const creates = !options.noCreate && !options.onLink && !path.endsWith('/') && operand !== '-';
      if (isMissing && creates) {
        (yield* attemptStep(() => files.open(path, 'append'), 'cannot touch %s', path)).release();
        if (times === 'now') return;
      }
      try {
        setTimes(files, path, times, only, !options.onLink);
      } catch (error) {
        if (options.noCreate && isSystemError(error, 'ENOENT')) return;
        throw explained(
          error,
          creates && !files.permits(path, 'write') ? 'cannot touch %s' : 'setting times of %s',
          operand,
        );
      }
    }

    yield* eachFile(context, requireOperands(operands, 'file operand'), update);
  },
});
