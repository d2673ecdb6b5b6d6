import type { Bytes } from '../../../../grammar/bytes.ts';
import { NANOSECONDS } from '../../../../src/calendar/instant.ts';
import { formatInstant } from '../../../../src/calendar/strftime.ts';
import type { Context } from '../../shared/context.ts';
import { permissionString } from '../../shared/modes.ts';
import { quoteName, type QuotingStyle } from '../../shared/quoting-styles.ts';
import { type Member, Type } from './header.ts';
import type { Warning } from './warnings.ts';

/** By type flag. */
const TYPE_LETTERS = '-hlcbdp';

export interface ReportSettings {
  /** 0 for no listing, 1 for names, and more for details. */
  readonly level: number;
  /** Standard output is taken by the archive or its data. */
  readonly toStderr: boolean;
  readonly muted: ReadonlySet<Warning>;
  /** Names keep their start. */
  readonly absolute?: boolean;
  readonly numericOwner?: boolean;
  readonly fullTime?: boolean;
  readonly utc?: boolean;
  readonly style: QuotingStyle;
}

/** Lists members, and words the messages about them. */
export class Reporter {
  /** The room for owner, group and size. It only grows, so that lines can be printed as they come. */
  private width = 19;
  private readonly warnings = new Set<Bytes>();

  constructor(
    private readonly context: Context,
    private readonly settings: ReportSettings,
  ) {}

  shown(name: Bytes): Bytes {
    return quoteName(name, this.settings.style, this.context.utf8);
  }

  list(member: Member): void {
    const { level, toStderr } = this.settings;
    if (level === 0) return;
    const line = `${level === 1 ? this.shown(member.name) : this.details(member)}\n`;
    if (toStderr) this.context.post(line);
    else this.context.stdout.write(line);
  }

  fail(name: Bytes, message: Bytes): void {
    this.context.fail(`${this.shown(name)}: ${message}`);
  }

  warn(kind: Warning, name: Bytes, message: Bytes): void {
    if (!this.settings.muted.has(kind)) this.context.warn(`${this.shown(name)}: ${message}`);
  }

  /** A warning that is given only with `--verbose`. */
  remark(kind: Warning, name: Bytes, message: Bytes): void {
    if (this.settings.level > 0) this.warn(kind, name, message);
  }

  /** A name without the start that would lead out of the folder. Each such start is mentioned once. */
  confined(name: Bytes, what: 'member names' | 'hard link targets'): Bytes {
    const start = /^(?:(?:[^]*\/)?\.\.(?![^/]))?\/*/.exec(name)![0];
    if (start === '' || this.settings.absolute) return name;
    const warning = `Removing leading \`${this.shown(start)}' from ${what}`;
    if (!this.warnings.has(warning)) this.context.warn(warning);
    this.warnings.add(warning);
    return name.slice(start.length) || '.';
  }

  private details({ name, type, mode, uid, gid, user, group, size, device, modified, target }: Member): Bytes {
    const { numericOwner, fullTime, utc } = this.settings;
    const owners = numericOwner ? `${uid}/${gid}` : `${user || uid}/${group || gid}`;
    const amount = device?.join(',') ?? String(size);
    this.width = Math.max(this.width, owners.length + 1 + amount.length);
    const template = `%Y-%m-%d %H:%M${!fullTime ? '' : modified % NANOSECONDS ? ':%S.%N' : ':%S'}`;
    const zone = utc ? 'UTC0' : this.context.host.variable('TZ');
    const time = formatInstant(template, modified, zone).replace(/(\.\d*?)0+$/, '$1');
    const link =
      type === Type.symlink ? ` -> ${this.shown(target)}` : type === Type.link ? ` link to ${this.shown(target)}` : '';
    const kind = type === Type.label ? 'V' : (TYPE_LETTERS[Number(type)] ?? '?');
    return `${kind}${permissionString(mode)} ${owners}${amount.padStart(this.width - owners.length)} ${time} ${this.shown(name)}${type === Type.label ? '--Volume Header--' : link}`;
  }
}
