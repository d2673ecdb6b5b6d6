import type { Bytes } from '../../grammar/bytes.ts';
import { quoteForTrace } from '../expand/quote.ts';
import { openFolder } from '../host/node/disk.ts';
import { type Difference, differencesOf } from '../host/virtual/changes.ts';
import { DEVICES } from '../host/virtual/devices.ts';
import { VirtualFiles } from '../host/virtual/files.ts';
import { type MemoryVolume, memoryVolume } from '../host/virtual/memory.ts';
import { NotedPrograms } from '../host/virtual/noted-programs.ts';
import type { Channel } from '../runtime/channels/channel.ts';
import type { Host } from '../runtime/host.ts';
import type { Step } from '../runtime/step.ts';
import { describeSize } from '../state/limits.ts';

/** How much a script may write. */
const CAPACITY = 2 ** 30;

function indented(lines: readonly Bytes[]): Bytes {
  return lines.map((line) => `  ${line}\n`).join('');
}

/** `--dry-run`: a host that shows the real disk, keeps every write in memory and starts no program. */
export class DryRun {
  readonly host: Host;
  /** Where the script starts. */
  readonly directory: Bytes;
  private readonly overlay: MemoryVolume;
  private readonly programs: NotedPrograms;

  constructor(real: Host) {
    const { clock, system, conventions } = real;
    this.directory = openFolder(real.files, '.').path;
    this.overlay = memoryVolume(CAPACITY, false, openFolder(real.files, '/', ['/dev']));
    const volumes = new Map([['/dev', DEVICES]]).set('/', this.overlay);
    const files = new VirtualFiles(volumes, { uid: system.effectiveUid, gid: system.effectiveGid });
    this.programs = new NotedPrograms(files, real);
    this.host = { files, programs: this.programs, clock, system, conventions };
  }

  /** Keeps the channel open, whatever the script does with it. */
  reporterTo(output: Channel): () => Step<void> {
    output.retain();
    return () => output.write(this.report());
  }

  private report(): Bytes {
    const changes = differencesOf(this.overlay.root).map((difference) => this.describe(difference));
    const commands = this.programs.noted.map((argv) => argv.map((word) => quoteForTrace(word, true)).join(' '));
    const sections = [
      changes.length > 0
        ? `Dry run: nothing was touched. The script would have:\n${indented(changes)}`
        : 'Dry run: nothing was touched, and no change was seen.\n',
      commands.length > 0 &&
        `This report is incomplete, because these external commands were not run:\n${indented([...new Set(commands)])}`,
      this.overlay.space.hasOverflowed &&
        `This report is incomplete, because the script wrote more than the ${describeSize(CAPACITY)} that a dry run holds.\n`,
    ];
    return sections.filter(Boolean).join('');
  }

  private describe({ type, path, from, isFolder }: Difference): Bytes {
    const start = this.directory.replace(/\/?$/, '/');
    const shown = (name: Bytes): Bytes =>
      quoteForTrace((name.startsWith(start) ? name.slice(start.length) : name) + (isFolder ? '/' : ''), true);
    return `${type} ${from === undefined ? '' : `${shown(from)} -> `}${shown(path)}`;
  }
}
