import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Algorithm } from './digest.ts';

export interface Entry {
  readonly algorithm: Algorithm;
  readonly digest: Bytes;
  readonly name: Bytes;
}

/** A line whose name has escapes starts with a backslash. */
export function escapeName(name: Bytes): [mark: Bytes, name: Bytes] {
  const escaped = name.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  return [escaped === name ? '' : '\\', escaped];
}

function unescapeName(name: Bytes): Bytes | undefined {
  if (name.replace(/\\[\\nr]/g, '').includes('\\')) return undefined;
  return name.replace(/\\(.)/g, (_, letter: string) => (letter === 'n' ? '\n' : letter === 'r' ? '\r' : letter));
}

/** Reads the lines of a list: `DIGEST  NAME`, `DIGEST *NAME`, `DIGEST NAME` or `TAG (NAME) = DIGEST`. */
export class EntryParser {
  private readonly tagged: RegExp;
  private readonly plain: RegExp;
  /** The first plain line settles this, or a name that starts with a space could be read in two ways. */
  private hasModes: boolean | undefined;

  constructor(private readonly algorithm: Algorithm) {
    const { tag, hash } = algorithm;
    const digest = `(?<digest>[0-9a-fA-F]{${2 * hash.outputLen}})`;
    this.tagged = new RegExp(`^[ \t]*(?<mark>\\\\?)${tag} ?\\((?<name>.*)\\)[ \t]*=[ \t]*${digest}$`, 's');
    this.plain = new RegExp(`^[ \t]*(?<mark>\\\\?)${digest}[ \t](?<name>.+)$`, 's');
  }

  parse(line: Bytes): Entry | undefined {
    const tagged = this.tagged.exec(line);
    const parts = (tagged ?? this.plain.exec(line))?.groups;
    if (!parts) return undefined;
    const written = tagged ? parts.name : this.withoutMode(parts.name);
    const name = written !== undefined && parts.mark ? unescapeName(written) : written;
    return name === undefined ? undefined : { algorithm: this.algorithm, digest: parts.digest.toLowerCase(), name };
  }

  private withoutMode(text: Bytes): Bytes | undefined {
    const hasMode = /^[ *]./s.test(text);
    this.hasModes ??= hasMode;
    return !this.hasModes ? text : hasMode ? text.slice(1) : undefined;
  }
}
