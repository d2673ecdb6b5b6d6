import type { Bytes } from '../../../../grammar/bytes.ts';

/** Text has none of the control characters that only binary data holds. */
export function looksLikeText(data: Bytes): boolean {
  return !/[\0-\x06\x0e-\x19\x1c-\x1f]/.test(data);
}

/** Converts a text piece by piece, and takes '' for its end. */
export type Converter = (piece: Bytes) => Bytes;

/** Turns CR LF into LF, and with `alsoAlone` any other CR too. */
export function toUnixEnds(alsoAlone: boolean): Converter {
  let held = '';
  return (piece) => {
    const text = held + piece;
    held = piece.endsWith('\r') ? '\r' : '';
    return text.slice(0, text.length - held.length).replace(alsoAlone ? /\r\n?/g : /\r\n/g, '\n');
  };
}

export const toDosEnds: Converter = (piece) => piece.replaceAll('\n', '\r\n');
