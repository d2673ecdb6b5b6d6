import type { Bytes } from '../../../../grammar/bytes.ts';
import { canonicalPath } from '../../shared/canonical.ts';
import type { Context } from '../../shared/context.ts';

function percentEncoded(text: Bytes): Bytes {
  return text.replace(/[^\w~./-]/g, (byte) => `%${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** Makes the text a link to a file, for terminals that know the OSC 8 sequence. */
export function hyperlink({ files, host }: Context, path: Bytes, text: Bytes): Bytes {
  const address = percentEncoded(host.system.hostName() + canonicalPath(files, path, 'none'));
  return `\x1b]8;;file://${address}\x07${text}\x1b]8;;\x07`;
}
