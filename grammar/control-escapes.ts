import type { Bytes } from './bytes.ts';

/** What a backslash and this character stand for in C. */
export const CONTROL_ESCAPES: Readonly<Record<string, Bytes | undefined>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
};
