import type { Bytes } from '../../../grammar/bytes.ts';
import { CONTROL_ESCAPES } from '../../../grammar/control-escapes.ts';
import type { FileKind, FileStatus } from '../../../src/runtime/host.ts';

const KEYS = new Set('lc rc ec rs no fi di ln pi so bd cd mi or ex do su sg st ow tw ca mh cl'.split(' '));
const FRAME = 'lc=\\e[:rc=m:rs=0:cl=\\e[K';
const ESCAPES: Readonly<Record<string, Bytes | undefined>> = { ...CONTROL_ESCAPES, e: '\x1b', '?': '\x7f', _: ' ' };
const KIND_KEYS: Readonly<Record<FileKind, string>> = {
  file: 'fi',
  directory: 'di',
  symlink: 'ln',
  fifo: 'pi',
  socket: 'so',
  block: 'bd',
  character: 'cd',
};
/** Keys for files with all of these mode bits, the most telling first. */
const MODE_KEYS: Readonly<Partial<Record<FileKind, Readonly<Record<string, number>>>>> = {
  file: { su: 0o4000, sg: 0o2000 },
  directory: { tw: 0o1002, ow: 0o002, st: 0o1000 },
};

function unescaped(text: Bytes): Bytes {
  return text.replace(/\\([0-7]+|x[\da-f]*|[^])|\^([?-~])/gi, (_, escape?: string, control: string = '') => {
    if (escape === undefined) return control === '?' ? '\x7f' : String.fromCharCode(control.charCodeAt(0) & 0x1f);
    if (!/^[0-7x]/i.test(escape)) return ESCAPES[escape] ?? escape;
    return String.fromCharCode((/^x/i.test(escape) ? parseInt(escape.slice(1), 16) : parseInt(escape, 8)) & 0xff);
  });
}

/** The colours of files, in the syntax of LS_COLORS. */
export class Palette {
  /** Whether all of the text could be read. */
  readonly isValid: boolean = true;
  private readonly codes = new Map<string, Bytes>();
  /** The last that was given comes first. */
  private readonly suffixes: [suffix: Bytes, code: Bytes][] = [];

  constructor(text: Bytes) {
    for (const entry of `${FRAME}:${text}`.match(/(?:\\[^]|[^:])+/g)!) {
      const [, key, code] = /^([^=]*)=([^]*)$/.exec(entry) ?? [];
      if (key?.[0] === '*') this.suffixes.unshift([unescaped(key.slice(1)).toLowerCase(), unescaped(code)]);
      else if (KEYS.has(key)) this.codes.set(key, unescaped(code));
      else this.isValid = false;
    }
  }

  /** With `ln=target`, a link has the colour of what it points to. */
  get coloursLinksAsTargets(): boolean {
    return this.code('ln') === 'target';
  }

  get reset(): Bytes {
    return this.code('ec') ?? this.sequence(this.code('rs')!);
  }

  code(key: string): Bytes | undefined {
    return this.codes.get(key);
  }

  /** Whether the key has a colour other than the terminal's own. */
  has(key: string): boolean {
    return !/^0{0,2}$/.test(this.code(key) ?? '');
  }

  sequence(code: Bytes): Bytes {
    return this.code('lc')! + code + this.code('rc')!;
  }

  codeForFile(name: Bytes, kind: FileKind, status: FileStatus | undefined): Bytes | undefined {
    const key = (status && this.specialKey(status)) ?? KIND_KEYS[kind];
    const lowered = name.toLowerCase();
    const bySuffix = key === 'fi' ? this.suffixes.find(([suffix]) => lowered.endsWith(suffix)) : undefined;
    return bySuffix?.[1] ?? this.code(key);
  }

  /** `target` is undefined for a link to nothing. */
  codeForLink(name: Bytes, target: FileStatus | undefined): Bytes | undefined {
    if (!target) return this.code(this.coloursLinksAsTargets || this.has('or') ? 'or' : 'ln');
    return this.coloursLinksAsTargets ? this.codeForFile(name, target.kind, target) : this.code('ln');
  }

  private specialKey({ kind, mode, links }: FileStatus): string | undefined {
    const keys = Object.entries(MODE_KEYS[kind] ?? {}).flatMap(([key, bits]) => ((mode & bits) === bits ? key : []));
    if (kind === 'file' && mode & 0o111) keys.push('ex');
    if (kind === 'file' && links > 1) keys.push('mh');
    return keys.find((key) => this.has(key));
  }
}
