import type { Bytes } from '../../../../grammar/bytes.ts';
import { NANOSECONDS, splitInstant } from '../../../../src/calendar/instant.ts';
import type { FileStatus } from '../../../../src/runtime/host.ts';
import { settle, type Step, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import { baseName, joinPath } from '../../shared/paths.ts';
import type { ByteReader } from '../byte-reader.ts';
import { Confinement } from '../confinement.ts';
import { DamagedData } from '../decoding.ts';
import { makeWhole, writeWhole } from '../whole-file.ts';
import {
  DOS,
  DosBits,
  Extra,
  Flag,
  KindBits,
  type Member,
  Method,
  modifiedTime,
  ownerOf,
  splitExtra,
  unixMode,
} from './format.ts';
import { toUnixEnds } from './line-ends.ts';
import { shown } from './listing.ts';
import type { ZipReader } from './reader.ts';

export const Status = {
  warning: 1,
  damage: 2,
  severe: 3,
  notFound: 9,
  usage: 10,
  noMatch: 11,
  disk: 50,
  unsupported: 81,
  password: 82,
} as const;
const LONGEST_LINK = 4096;
const ACTIONS: Readonly<Record<number, string>> = {
  [Method.stored]: 'extracting',
  [Method.deflated]: 'inflating',
  [Method.bzip2]: 'bunzipping',
};

export interface ExtractionSettings {
  /** 1 for `-q`, and 2 for `-qq`. */
  readonly quiet: number;
  readonly directory?: Bytes;
  readonly password?: Bytes;
  readonly test?: boolean;
  readonly pipe?: boolean;
  readonly cat?: boolean;
  readonly overwrite?: boolean;
  readonly never?: boolean;
  readonly update?: boolean;
  readonly freshen?: boolean;
  readonly junk?: boolean;
  readonly owners?: boolean;
  readonly specialBits?: boolean;
  /** 1 converts the line ends of the members that are marked as text, and 2 those of all. */
  readonly text: number;
  /** 1 puts the names from MS-DOS in lower case, and 2 all names. */
  readonly lowerCase: number;
  /** 1 leaves the times of folders, and 2 those of files too. */
  readonly keepTimes: number;
}

/** Tests, prints or extracts the members of one archive. It writes through no link, and nothing outside its folder. */
export class Extractor {
  status = 0;
  private replaces: boolean | undefined;
  private confinement: Confinement | undefined;
  /** Links are made last, so that no member is written through one. Then folders get their modes and times. */
  private readonly links: { path: Bytes; name: Bytes; target: Bytes }[];
  private readonly folders: { path: Bytes; member: Member }[];

  constructor(
    private readonly context: Context,
    private readonly reader: ZipReader,
    private readonly settings: ExtractionSettings,
  ) {
    this.replaces = settings.never ? false : settings.overwrite;
    [this.links, this.folders] = context.budget.keep([[], []]);
  }

  *extract(member: Member): Task<void> {
    const { reader, settings, context } = this;
    try {
      if (!Object.hasOwn(ACTIONS, member.method))
        return this.complain(
          Status.unsupported,
          `   skipping: ${shown(member.name).padEnd(22)}  unsupported compression method ${member.method}`,
        );
      const input = yield* reader.unlock(member, settings.password ?? '');
      if (member.flags & Flag.encrypted && settings.password === undefined)
        return this.complain(Status.password, `   skipping: ${shown(member.name).padEnd(22)}  needs a password (-P)`);
      if (!input)
        return this.complain(Status.password, `   skipping: ${shown(member.name).padEnd(22)}  incorrect password`);
      if (settings.test) {
        yield* reader.expand(member, input, () => {});
        return this.tell('testing', member.name, ' OK');
      }
      if (!settings.pipe && !settings.cat) return yield* this.place(member, input);
      this.announce(member, member.name);
      yield* this.convert(member, input, (data) => context.stdout.write(data));
      if (settings.quiet === 0) context.stdout.write('\n');
    } catch (error) {
      if (error instanceof DamagedData)
        this.complain(Status.damage, `${shown(member.name).padEnd(22)}  ${error.message}`);
      else this.cannotCreate(member.name, error);
    }
  }

  finish(): void {
    const { files, stdout } = this.context;
    if (this.links.length > 0 && this.settings.quiet === 0) stdout.write('finishing deferred symbolic links:\n');
    for (const { path, name, target } of this.links) {
      if (this.settings.quiet === 0) stdout.write(`  ${shown(name).padEnd(22)} -> ${shown(target)}\n`);
      try {
        // An earlier link may have changed where the path leads.
        this.confinement!.forget();
        const place = this.confinement!.place(path, false);
        const replaces = files.status(place, false) !== undefined;
        makeWhole(this.context, place, replaces, (link) => files.makeSymlink(target, link));
      } catch (error) {
        this.cannotCreate(name, error);
      }
    }
    for (const { path, member } of this.folders.reverse()) {
      try {
        this.restoreAttributes(path, member, true);
      } catch (error) {
        this.cannotCreate(member.name, error);
      }
    }
  }

  private tell(action: string, name: Bytes, result: Bytes = ''): void {
    if (this.settings.quiet === 0)
      this.context.stdout.write(`${action.padStart(11)}: ${shown(name).padEnd(22)}  ${result}\n`);
  }

  private isConverted({ isText }: Member): boolean {
    return this.settings.text > (isText & 1 ? 0 : 1);
  }

  private announce(member: Member, name: Bytes): void {
    const label = member.size === 0 ? '[empty] ' : this.isConverted(member) ? '[text]  ' : '[binary]';
    this.tell(ACTIONS[member.method], name, this.settings.text === 1 ? label : '');
  }

  private *convert(member: Member, input: ByteReader, write: (data: Bytes) => Step<void>): Task<void> {
    if (!this.isConverted(member)) return yield* this.reader.expand(member, input, write);
    const converter = toUnixEnds(true);
    yield* this.reader.expand(member, input, (data) => write(converter(data)));
    yield* settle(write(converter('')));
  }

  private complain(status: number, message: Bytes): void {
    this.context.post(`${message}\n`);
    this.status = Math.max(this.status, status);
  }

  private cannotCreate(name: Bytes, error: unknown): void {
    if (!isSystemError(error)) throw error;
    this.complain(Status.disk, `error:  cannot create ${shown(name)}\n        ${error.message}`);
  }

  /** The name without what would lead out of the folder. */
  private safeName(member: Member): Bytes {
    const [unicode] = splitExtra(member.extra, Extra.unicodeName);
    const written = (unicode?.slice(5) || member.name).replace(/[\0-\x1f\x7f]/g, '');
    const hasBackslashes =
      this.context.files.conventions !== undefined || (member.madeBy >> 8 === DOS && !written.includes('/'));
    const slashed = hasBackslashes ? written.replaceAll('\\', '/') : written;
    const isLowered = this.settings.lowerCase > (member.madeBy >> 8 === DOS ? 0 : 1);
    const name = isLowered ? slashed.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : slashed;
    if (this.settings.junk) return name.endsWith('/') || baseName(name) === '..' ? '' : baseName(name);
    const components = name.split('/').filter((component) => component !== '' && component !== '.');
    if (name[0] === '/') this.complain(Status.warning, `warning:  stripped absolute path spec from ${shown(name)}`);
    if (components.includes('..'))
      this.complain(Status.warning, `warning:  skipped "../" path component(s) in ${shown(name)}`);
    const kept = components.filter((component) => component !== '..').join('/');
    return kept && name.endsWith('/') ? `${kept}/` : kept;
  }

  private *place(member: Member, input: ByteReader): Task<void> {
    const { context, reader } = this;
    const { files } = context;
    const { directory, freshen, quiet } = this.settings;
    const relative = this.safeName(member);
    if (relative === '') return;
    const name = directory === undefined ? relative : joinPath(directory, relative);
    yield* context.preload(name);
    if (freshen && !files.status(name, false)) return;
    const path = (this.confinement ??= new Confinement(files, directory ?? '.')).place(relative, true);
    const old = files.status(path, false);
    if (relative.endsWith('/')) {
      if (files.status(path, true)?.kind === 'directory') return;
      files.makeDirectory(path, 0o777 & ~files.umask);
      this.folders.push({ path, member });
      return quiet === 0 ? context.stdout.write(`   creating: ${shown(name)}\n`) : undefined;
    }
    if (old && !(yield* this.mayReplace(member, name, old))) return;
    if (old?.kind === 'directory') throw new SystemError('EISDIR');
    if (((unixMode(member) ?? 0) & KindBits.mask) === KindBits.symlink && member.size <= LONGEST_LINK) {
      let target = '';
      yield* reader.expand(member, input, (data) => void (target += data));
      this.links.push({ path: relative, name, target });
      return this.tell('linking', name, `-> ${shown(target)} `);
    }
    this.announce(member, name);
    yield* writeWhole(context, path, { replaces: old !== undefined, permissions: 0o600 }, (channel) =>
      this.convert(member, input, (data) => channel.write(data)),
    );
    if (old?.kind === 'symlink') this.confinement.forget();
    this.restoreAttributes(path, member, false);
  }

  private *mayReplace(member: Member, name: Bytes, old: FileStatus): Task<boolean> {
    const { context } = this;
    const { update, freshen } = this.settings;
    if ((update || freshen) && modifiedTime(member, context.host.variable('TZ')) <= splitInstant(old.modified)[0])
      return false;
    while (this.replaces === undefined) {
      context.post(`replace ${shown(name)}? [y]es, [n]o, [A]ll, [N]one: `);
      const input = context.host.descriptor(0) && (yield* context.open('-'));
      const answer = input && (yield* input.line());
      input?.close();
      if (answer === undefined) this.complain(Status.warning, ' NULL\n(EOF or read error, treating as "[N]one" ...)');
      if (/^[yYn]/.test(answer ?? '')) return answer?.[0] !== 'n';
      if (/^[AN]/.test(answer ?? 'N')) this.replaces = answer?.[0] === 'A';
    }
    return this.replaces;
  }

  private restoreAttributes(path: Bytes, member: Member, isFolder: boolean): void {
    const { files, host } = this.context;
    const usual = (isFolder ? 0o777 : member.attributes & DosBits.readOnly ? 0o444 : 0o666) & ~files.umask;
    const time = BigInt(modifiedTime(member, host.variable('TZ'))) * NANOSECONDS;
    if (this.settings.keepTimes < (isFolder ? 1 : 2)) files.setTimes(path, { accessed: time, modified: time }, false);
    const owner = this.settings.owners && ownerOf(member);
    if (owner) files.setOwner(path, ...owner);
    files.setMode(path, (unixMode(member) ?? usual) & (this.settings.specialBits ? 0o7777 : 0o777));
  }
}
