import { isName } from '../../../grammar/names.ts';
import { parseInteger } from '../../state/integer.ts';
import { damaged, FORMAT, type StoredState, type StoredVariable, VERSION } from './format.ts';

/** Throws unless the value, which is at `place` in the snapshot, has some shape. */
type Shape = (value: unknown, place: string) => void;

function shape(description: string, test: (value: unknown) => boolean): Shape {
  return (value, place) => {
    if (!test(value)) throw damaged(value === undefined ? `${place} is missing` : `${place} is not ${description}`);
  };
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const matching = (description: string, pattern: RegExp): Shape =>
  shape(description, (value) => typeof value === 'string' && pattern.test(value));
const upTo = (most: number): Shape =>
  shape(
    `a number from 0 to ${most}`,
    (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= most,
  );

const bytes = shape('a string of bytes', (value) => typeof value === 'string' && !/[^\x01-\xff]/.test(value));
const count = upTo(2 ** 31);
const decimal = matching('a decimal number', /^-?\d+$/);
const attributes = matching("letters of declare's options", /^[aAinrtxclu]*$/);
const anyList = shape('a list', Array.isArray);
const anyRecord = shape('an object', isRecord);

function listOf(item: Shape): Shape {
  return (value, place) => {
    anyList(value, place);
    for (const [index, each] of (value as unknown[]).entries()) item(each, `${place}[${index}]`);
  };
}

function tuple(...items: Shape[]): Shape {
  return (value, place) => {
    anyList(value, place);
    items.forEach((item, index) => item((value as unknown[])[index], `${place}[${index}]`));
  };
}

function record(fields: Record<string, Shape>): Shape {
  return (value, place) => {
    anyRecord(value, place);
    for (const [name, field] of Object.entries(fields))
      field((value as Record<string, unknown>)[name], place === '' ? name : `${place}.${name}`);
  };
}

const switches = shape(
  'an object of true and false',
  (value) => isRecord(value) && Object.values(value).every((on) => typeof on === 'boolean'),
);
const index = shape('an index', (key) => typeof key === 'string' && (parseInteger(key) ?? -1) >= 0);
const pairs = listOf(tuple(bytes, bytes));
const declaration = record({ name: shape('a name', (name) => typeof name === 'string' && isName(name)), attributes });

const variable: Shape = (given, place) => {
  declaration(given, place);
  const { attributes, value } = given as StoredVariable;
  const contents = attributes.includes('A') ? pairs : attributes.includes('a') ? listOf(tuple(index, bytes)) : bytes;
  if (value !== undefined) contents(value, `${place}.value`);
};

const state = record({
  variables: listOf(variable),
  functions: listOf(
    record({
      name: bytes,
      attributes,
      source: bytes,
      line: count,
      body: record({ text: bytes, lines: listOf(count) }),
    }),
  ),
  aliases: pairs,
  options: switches,
  shopt: switches,
  traps: pairs,
  disabledBuiltins: listOf(bytes),
  directory: bytes,
  directoryStack: listOf(bytes),
  umask: upTo(0o777),
  limits: listOf(tuple(bytes, decimal, decimal)),
  status: upTo(255),
  optionOffset: count,
  foreignEnvironment: listOf(bytes),
  suspectEnvironment: listOf(bytes),
} satisfies Record<Exclude<keyof StoredState, 'format' | 'version'>, Shape>);

/** Takes a snapshot or its JSON text. Throws a `TypeError` that says what is wrong with it. */
export function readSnapshot(given: unknown): StoredState {
  let value = given;
  try {
    if (typeof given === 'string') value = JSON.parse(given);
  } catch {
    throw damaged('it is not valid JSON');
  }
  if (isRecord(value) && typeof value.then === 'function') throw new TypeError('the snapshot is a promise: await it');
  if (!isRecord(value) || value.format !== FORMAT) throw new TypeError('this is not a snapshot of a limpet shell');
  const { version } = value;
  if (typeof version === 'number' && version > VERSION) {
    throw new TypeError(`the snapshot has version ${version}, and this limpet reads up to ${VERSION}: upgrade limpet`);
  }
  if (version !== VERSION) throw damaged('it has no valid version');
  state(value, '');
  return value as unknown as StoredState;
}
