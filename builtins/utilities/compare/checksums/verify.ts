import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import type { Input } from '../../shared/input.ts';
import { quotedIfNeeded } from '../../shared/quote.ts';
import { type Algorithm, digestOf } from './digest.ts';
import { type Entry, EntryParser, escapeName } from './entries.ts';

export interface Verification {
  readonly algorithms: readonly Algorithm[];
  /** The last of the options with these names. */
  readonly verbosity: 'status' | 'quiet' | 'warn' | undefined;
  readonly ignoresMissing: boolean;
  readonly isStrict: boolean;
}

type Outcome = 'matched' | 'mismatched' | 'unreadable' | 'missing' | 'malformed';

const VERDICTS: Partial<Record<Outcome, string>> = {
  matched: 'OK',
  mismatched: 'FAILED',
  unreadable: 'FAILED open or read',
};

const WARNINGS: readonly (readonly [Outcome, one: string, many: string])[] = [
  ['malformed', 'line is improperly formatted', 'lines are improperly formatted'],
  ['unreadable', 'listed file could not be read', 'listed files could not be read'],
  ['mismatched', 'computed checksum did NOT match', 'computed checksums did NOT match'],
];

function* compare(
  context: Context,
  { ignoresMissing }: Verification,
  { algorithm, digest, name }: Entry,
): Task<Outcome> {
  try {
    return (yield* digestOf(context, algorithm, name)) === digest ? 'matched' : 'mismatched';
  } catch (error) {
    if (ignoresMissing && isSystemError(error, 'ENOENT')) return 'missing';
    context.report(quotedIfNeeded(name), error);
    return 'unreadable';
  }
}

function announce({ stdout }: Context, { verbosity }: Verification, name: Bytes, outcome: Outcome): void {
  if (!VERDICTS[outcome] || verbosity === 'status' || (verbosity === 'quiet' && outcome === 'matched')) return;
  stdout.write(`${name.includes('\n') ? escapeName(name).join('') : name}: ${VERDICTS[outcome]}\n`);
}

function summarize(context: Context, verification: Verification, list: Bytes, counts: Record<Outcome, number>): void {
  const { matched, mismatched, unreadable, missing, malformed } = counts;
  if (matched + mismatched + unreadable + missing === 0)
    return context.fail(`${list}: no properly formatted checksum lines found`);
  if (matched === 0 || mismatched > 0 || (verification.isStrict && malformed > 0)) context.status = 1;
  if (verification.verbosity === 'status') return;
  for (const [outcome, one, many] of WARNINGS) {
    if (counts[outcome] > 0) context.warn(`WARNING: ${counts[outcome]} ${counts[outcome] === 1 ? one : many}`);
  }
  if (verification.ignoresMissing && matched === 0) context.warn(`${list}: no file was verified`);
}

/** Checks the files that a list names against its checksums. */
export function* verify(context: Context, verification: Verification, input: Input): Task<void> {
  const { algorithms, verbosity } = verification;
  const parsers = algorithms.map((algorithm) => new EntryParser(algorithm));
  const kind = algorithms.length === 1 ? `${algorithms[0].tag} ` : '';
  const list = quotedIfNeeded(input.name === '-' ? 'standard input' : input.name);
  const counts = { matched: 0, mismatched: 0, unreadable: 0, missing: 0, malformed: 0 };
  for (let number = 1, line; (line = (yield* input.line())?.replace(/\r$/, '')) !== undefined; number++) {
    if (line === '' || line[0] === '#') continue;
    let entry: Entry | undefined;
    for (const parser of parsers) entry ??= parser.parse(line);
    if (entry && (entry.name !== '-' || input.name !== '-')) {
      const outcome = yield* compare(context, verification, entry);
      counts[outcome]++;
      announce(context, verification, entry.name, outcome);
    } else {
      counts.malformed++;
      if (verbosity === 'warn') context.warn(`${list}: ${number}: improperly formatted ${kind}checksum line`);
    }
  }
  summarize(context, verification, list, counts);
}
