import type { Bytes } from '../../../grammar/bytes.ts';

const START = /^\+(\d+)(?:\.(\d+))?([bdfghiMnRrV]*)$/;
const END = /^-(\d+)(?:\.(\d+))?([bdfghiMnRrV]*)$/;
/** An option whose value is the next argument. */
const TAKES_NEXT = /^-[bdfghiMnRrVcCmsuz]*[koStT]$|^--(?:key|output|field-separator|temporary-directory)$/;

/** Rewrites `+POS [-POS]`, which counts fields and characters from 0 and ends before the second position, as `-k`. */
export function withModernKeys(args: readonly Bytes[]): readonly Bytes[] {
  if (!args.some((arg) => arg[0] === '+')) return args;
  const result: Bytes[] = [];
  for (let index = 0; index < args.length; index++) {
    if (args[index] === '--') return [...result, ...args.slice(index)];
    const start = TAKES_NEXT.test(args[index - 1] ?? '') ? null : START.exec(args[index]);
    if (!start) {
      result.push(args[index]);
      continue;
    }
    const end = END.exec(args[index + 1] ?? '');
    const from = `${BigInt(start[1]) + 1n}.${BigInt(start[2] ?? 0) + 1n}${start[3]}`;
    result.push(end ? `-k${from},${modernEnd(end)}` : `-k${from}`);
    if (end) index++;
  }
  return result;
}

function modernEnd([, field, character = '0', modifiers]: RegExpExecArray): Bytes {
  const place = Number(character) > 0 ? `${BigInt(field) + 1n}.${character}` : BigInt(field) || 1;
  return `${place}${modifiers}`;
}
