import type { Bytes } from '../../../../grammar/bytes.ts';
import { Failure } from '../../shared/errors.ts';
import { AwkArray } from './array.ts';
import type { Machine } from './machine.ts';
import type { FieldRule } from './settings.ts';
import { isTrue, toNumber, type Value } from './values.ts';

/** The variables that awk itself uses, as they start. They have the first slots among the globals, in this order. */
export const INITIAL_VALUES = {
  ARGC: 0,
  ARGIND: 0,
  ARGV: undefined,
  BINMODE: 0,
  CONVFMT: '%.6g',
  ENVIRON: undefined,
  ERRNO: '',
  FIELDWIDTHS: '',
  FILENAME: '',
  FNR: 0,
  FPAT: '[^[:space:]]+',
  FS: ' ',
  FUNCTAB: undefined,
  IGNORECASE: 0,
  LINT: 0,
  NF: 0,
  NR: 0,
  OFMT: '%.6g',
  OFS: ' ',
  ORS: '\n',
  PREC: 53,
  PROCINFO: undefined,
  RLENGTH: 0,
  ROUNDMODE: 'N',
  RS: '\n',
  RSTART: 0,
  RT: '',
  SUBSEP: '\x1c',
  SYMTAB: undefined,
  TEXTDOMAIN: 'messages',
} as const;

export type SpecialName = keyof typeof INITIAL_VALUES;

export const SLOTS = Object.fromEntries(Object.keys(INITIAL_VALUES).map((name, slot) => [name, slot])) as Readonly<
  Record<SpecialName, number>
>;

type Effect = (machine: Machine, text: Bytes, value: Value) => void;

function splitBy(machine: Machine, rule: FieldRule = machine.settings.fieldRule): void {
  machine.settings.splitBy(rule, machine.textOf(rule));
  const information = machine.globals[SLOTS.PROCINFO];
  if (information instanceof AwkArray) information.set('FS', rule);
}

/** There are no checks for doubtful constructs, so a program that relies on them to stop it cannot go on. */
function declineLint(machine: Machine, level: Bytes): void {
  if (level === 'fatal') throw new Failure('lint checks are not supported');
  machine.warn('lint checks are not supported, and none is made');
}

/** What an assignment does besides storing the value. */
export const EFFECTS: ReadonlyMap<string, Effect> = new Map<SpecialName, Effect>([
  ['CONVFMT', ({ settings }, text) => (settings.conversionFormat = text)],
  ['LINT', (machine, text, value) => isTrue(value) && declineLint(machine, text)],
  ['OFMT', ({ settings }, text) => (settings.outputFormat = text)],
  ['ORS', ({ settings }, text) => (settings.outputRecordSeparator = text)],
  ['SUBSEP', ({ settings }, text) => (settings.subscriptSeparator = text)],
  ['NF', ({ record }, _, value) => record.resize(Math.trunc(toNumber(value)))],
  ['FS', (machine) => splitBy(machine, 'FS')],
  ['FPAT', (machine) => splitBy(machine, 'FPAT')],
  ['FIELDWIDTHS', (machine) => splitBy(machine, 'FIELDWIDTHS')],
  [
    'OFS',
    ({ settings, record }, text) => {
      // Fields that were changed before are joined with the old separator.
      record.text();
      settings.outputFieldSeparator = text;
    },
  ],
  [
    'RS',
    (machine, text) => {
      machine.settings.recordSeparator = text;
      splitBy(machine);
    },
  ],
  [
    'IGNORECASE',
    (machine, _, value) => {
      machine.settings.ignoreCase = isTrue(value);
      splitBy(machine);
    },
  ],
]);
