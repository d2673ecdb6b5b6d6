import type { Bytes } from '../../../../grammar/bytes.ts';
import { PatternCache } from '../../../../src/pattern/cache.ts';
import { fromByteArray, toByteArray, Workspace } from '../../shared/byte-arrays.ts';
import { utility } from '../../shared/define.ts';
import { Failure } from '../../shared/errors.ts';
import { requireOperands } from '../arguments.ts';
import { filter, naming } from '../streams.ts';
import { ALL_BYTES, doubtsAbout, parseSet, type Piece, spell } from './tr-sets.ts';

interface Mode {
  readonly complement?: true;
  readonly delete?: true;
  readonly squeeze?: true;
  readonly truncate?: true;
}

/** Tables by byte: what it becomes, whether it is kept, and whether a run of it in the output is squeezed. */
interface Plan {
  readonly becomes: Uint8Array;
  readonly kept: Uint8Array;
  readonly squeezed: Uint8Array;
}

const plans = new PatternCache<Plan>();

function isCaseClass(piece: Piece): boolean {
  return piece.kind === 'class' && (piece.name === 'upper' || piece.name === 'lower');
}

/** Where each `[:upper:]` and `[:lower:]` starts. */
function caseOffsets(pieces: readonly Piece[], length: number): number[] {
  const fill = spell(pieces, length).length - spell(pieces).length;
  let offset = 0;
  return pieces.flatMap((piece) => {
    const start = offset;
    offset += piece.kind === 'fill' ? fill : piece.bytes.length;
    return isCaseClass(piece) ? [start] : [];
  });
}

/** What each byte of `sources` becomes. */
function targetsFor(sources: Bytes, first: readonly Piece[], second: readonly Piece[], mode: Mode): Bytes {
  if (second.some(({ kind }) => kind === 'equivalence'))
    throw new Failure('[=c=] cannot be in the second set when translating');
  if (second.some((piece) => piece.kind === 'class' && !isCaseClass(piece)))
    throw new Failure("when translating, the second set can have no classes but 'upper' and 'lower'");
  const opposite = caseOffsets(first, 0);
  if (
    !mode.complement &&
    caseOffsets(second, sources.length).some((at) => at <= sources.length && !opposite.includes(at))
  )
    throw new Failure('misaligned [:upper:] and/or [:lower:] construct');
  let targets = spell(second, sources.length);
  if (targets.length < sources.length && !mode.truncate) {
    if (targets === '') throw new Failure('when not truncating set1, string2 must be non-empty');
    if (second.at(-1)?.kind === 'class') throw new Failure('a second set that is too short cannot end in a class');
    targets = targets.padEnd(sources.length, targets.at(-1));
  }
  const isOneToOne = targets.length === sources.length && new Set(targets).size === 1;
  if (mode.complement && first.some(({ kind }) => kind === 'class') && !isOneToOne)
    throw new Failure('the complement of a class can be translated only to a single character');
  return targets;
}

function membership(bytes: Bytes): Uint8Array {
  const table = new Uint8Array(256);
  for (let index = 0; index < bytes.length; index++) table[bytes.charCodeAt(index)] = 1;
  return table;
}

function makePlan(sets: readonly Bytes[], mode: Mode): Plan {
  const [first, second = []] = sets.map(parseSet);
  const translates = sets.length === 2 && !mode.delete;
  const [firstFills, secondFills] = [first, second].map((set) => set.filter(({ kind }) => kind === 'fill').length);
  if (firstFills > 0) throw new Failure('[c*] cannot be in the first set');
  if (secondFills > Number(translates)) throw new Failure('[c*] can be used only once, and only when translating');
  const listed = spell(first);
  const sources = mode.complement ? [...ALL_BYTES].filter((byte) => !listed.includes(byte)).join('') : listed;
  const targets = translates ? targetsFor(sources, first, second, mode) : spell(second);
  const becomes = toByteArray(ALL_BYTES);
  for (let index = 0; translates && index < Math.min(sources.length, targets.length); index++)
    becomes[sources.charCodeAt(index)] = targets.charCodeAt(index);
  return {
    becomes,
    kept: membership(mode.delete ? sources : '').map((isDeleted) => 1 - isDeleted),
    squeezed: membership(mode.squeeze ? (sets.length === 2 ? targets : sources) : ''),
  };
}

// These work in place, and give the new length.

function translate(bytes: Uint8Array, becomes: Uint8Array): number {
  const { length } = bytes;
  for (let index = 0; index < length; index++) bytes[index] = becomes[bytes[index]];
  return length;
}

function remove(bytes: Uint8Array, kept: Uint8Array): number {
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    const byte = (bytes[length] = bytes[index]);
    length += kept[byte];
  }
  return length;
}

function squeeze(bytes: Uint8Array, end: number, squeezed: Uint8Array, before: number): number {
  let length = 0;
  for (let index = 0, last = before; index < end; index++) {
    const byte = bytes[index];
    if (byte !== last || squeezed[byte] === 0) bytes[length++] = last = byte;
  }
  return length;
}

export const tr = utility({
  summary: 'translate, delete or squeeze the bytes of standard input',
  operands: 'SET1 [SET2]',
  options: {
    complement: { short: 'cC', long: 'complement', help: 'use the bytes that are not in SET1' },
    delete: { short: 'd', long: 'delete', help: 'delete the bytes in SET1' },
    squeeze: { short: 's', long: 'squeeze-repeats', help: 'print one for a run of a byte in the last set' },
    truncate: { short: 't', long: 'truncate-set1', help: 'cut SET1 to the length of SET2' },
  },
  stopsAtOperand: true,
  *run({ options, operands }, context) {
    requireOperands(operands, options.delete === options.squeeze ? 2 : 1, options.delete && !options.squeeze ? 1 : 2);
    for (const doubt of operands.flatMap(doubtsAbout)) context.warn(`warning: ${doubt}`);
    const key = [Object.keys(options).join(), ...operands].join('\0');
    const plan = plans.get(0, key) ?? plans.add(0, key, makePlan(operands, options));
    const translates = operands.length === 2 && !options.delete;
    const workspace = new Workspace();
    let last = -1;
    const convert = (data: Bytes): Bytes => {
      const bytes = workspace.load(data);
      let length = translates ? translate(bytes, plan.becomes) : remove(bytes, plan.kept);
      if (options.squeeze) length = squeeze(bytes, length, plan.squeezed, last);
      if (length > 0) last = bytes[length - 1];
      return fromByteArray(length === bytes.length ? bytes : bytes.subarray(0, length));
    };
    yield* naming('-', filter(context, yield* naming('-', context.open('-')), convert));
  },
});
