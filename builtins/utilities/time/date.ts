import type { Bytes } from '../../../grammar/bytes.ts';
import { currentInstant, type Instant } from '../../../src/calendar/instant.ts';
import { parseDate } from '../../../src/calendar/parse-date.ts';
import { formatInstant } from '../../../src/calendar/strftime.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import type { Arguments } from '../shared/options.ts';
import { quotedIfNeeded } from '../shared/quote.ts';
import { quoteName } from '../shared/quoting-styles.ts';

const OPTIONS = {
  date: { short: 'd', long: 'date', value: 'TEXT', help: 'show this time, such as 2030-01-31, @0 or "2 days ago"' },
  file: { short: 'f', long: 'file', value: 'FILE', help: 'like -d, for each line of this file' },
  reference: { short: 'r', long: 'reference', value: 'FILE', help: 'show when this file was last modified' },
  utc: { short: 'u', long: ['utc', 'uct', 'universal'], help: 'use UTC in place of the local zone' },
  iso: {
    short: 'I',
    long: 'iso-8601',
    value: 'PART',
    optional: true,
    help: 'ISO 8601, to the date, hours, minutes, seconds or ns',
  },
  rfc3339: { long: 'rfc-3339', value: 'PART', help: 'RFC 3339, to the date, seconds or ns' },
  resolution: { long: 'resolution', help: 'show the smallest step of a timestamp, in seconds' },
  email: { short: 'R', long: ['rfc-email', 'rfc-2822', 'rfc-822'], help: 'as in the header of an email' },
} as const;

const DEFAULT_FORMAT = '%a %b %e %T %Z %Y';
const EMAIL_FORMAT = '%a, %d %b %Y %T %z';
const RFC_3339_FORMATS = { date: '%Y-%m-%d', seconds: '%Y-%m-%d %T%:z', ns: '%Y-%m-%d %T.%N%:z' };
const ISO_FORMATS = {
  date: '%Y-%m-%d',
  hours: '%Y-%m-%dT%H%:z',
  minutes: '%Y-%m-%dT%R%:z',
  seconds: '%Y-%m-%dT%T%:z',
  ns: '%Y-%m-%dT%T,%N%:z',
};

function formatNamed(formats: Readonly<Record<string, Bytes>>, part: Bytes, option: string): Bytes {
  const name = Object.keys(formats).find((known) => part !== '' && known.startsWith(part));
  if (name === undefined) throw new Misuse(`invalid argument '${part}' for '--${option}'`);
  return formats[name];
}

function chooseFormat({ options, given, operands }: Arguments<typeof OPTIONS>): Bytes {
  const formats = given.flatMap(({ key, value }) => {
    if (key === 'iso') return formatNamed(ISO_FORMATS, value || 'date', 'iso-8601');
    return key === 'rfc3339' ? formatNamed(RFC_3339_FORMATS, value, 'rfc-3339') : key === 'email' ? EMAIL_FORMAT : [];
  });
  // `%-N` asks for as many digits as the clock has, and Linux's has all nine.
  if (operands.length > 0) formats.push(operands[0].slice(1).replace(/%(%|-N)/g, (whole) => whole.replace('-', '')));
  if (formats.length > 1) throw new Failure('multiple output formats specified');
  return formats[0] ?? (options.resolution ? '%s.%N' : DEFAULT_FORMAT);
}

function checkOperands({ options, operands }: Arguments<typeof OPTIONS>): void {
  const sources = [options.date, options.file, options.reference, options.resolution].filter(
    (source) => source !== undefined,
  );
  if (sources.length > 1) throw new Misuse('the options to specify dates for printing are mutually exclusive');
  if (operands.length > 1) throw new Misuse(`extra operand '${operands[1]}'`);
  if (operands.length === 0 || operands[0][0] === '+') return;
  if (sources.length > 0) throw new Misuse(`the argument '${operands[0]}' lacks a leading '+'`);
  if (/^\d{8}(\d\d){0,2}(\.\d\d)?$/.test(operands[0])) throw new Unsupported('setting the clock is unsupported');
  throw new Failure(`invalid date '${operands[0]}'`);
}

export const date = utility({
  summary: 'print the present time, or another',
  operands: '[+FORMAT]',
  options: OPTIONS,
  vocabulary: {
    Conversions: [
      ...[...'aAbBcCdDeFgGhHIjklmMnNpPqrRsStTuUVwWxXyYzZ%'].map((letter) => `%${letter}`),
      '%:z',
      '%::z',
      '%:::z',
    ],
    Flags: [...'-_0+^#'],
  },
  *run(request, context) {
    checkOperands(request);
    const { options } = request;
    const [format, tz] = [chooseFormat(request), options.utc ? 'UTC' : context.host.variable('TZ')];
    const print = (time: Instant): void => context.stdout.write(`${formatInstant(format, time, tz)}\n`);
    const printParsed = (text: Bytes): void => {
      const time = parseDate(text, currentInstant(), tz);
      if (time === undefined) context.fail(`invalid date ${quoteName(text, 'locale', context.utf8)}`);
      else print(time);
    };
    if (options.file !== undefined) {
      yield* context.eachInput([options.file], function* (input) {
        for (let line; (line = yield* input.line()) !== undefined;) {
          printParsed(line);
          const pause = context.pace();
          if (pause) yield* pause;
        }
      });
    } else if (options.reference !== undefined) {
      try {
        print(context.files.requireStatus(options.reference, true).modified);
      } catch (error) {
        context.report(quotedIfNeeded(options.reference), error);
      }
    } else if (options.date !== undefined) printParsed(options.date);
    else print(options.resolution ? 1n : currentInstant());
  },
});
