import type { Bytes } from '../../../grammar/bytes.ts';
import { quotedIfNeeded } from './quote.ts';

/** Why a name cannot be a file's. `list` is the file of `--files0-from`, where the name came from one. */
export function listedNameFault(name: Bytes, list: Bytes | undefined, index: number): Bytes | undefined {
  if (name === '-' && list === '-') return "when reading file names from stdin, no file name of '-' allowed";
  if (name !== '') return undefined;
  return `${list === undefined ? '' : `${quotedIfNeeded(list)}:${index + 1}: `}invalid zero-length file name`;
}
