import type { Bytes } from '../../grammar/bytes.ts';
import { openFolder } from '../host/node/disk.ts';
import { DEVICES } from '../host/virtual/devices.ts';
import { VirtualFiles } from '../host/virtual/files.ts';
import { NotedPrograms } from '../host/virtual/noted-programs.ts';
import { type OverlayVolume, overlayVolume } from '../host/virtual/overlay.ts';
import { overlayDifferences } from '../review/overlay-differences.ts';
import type { Channel } from '../runtime/channels/channel.ts';
import type { Host } from '../runtime/host.ts';
import type { Shell } from '../runtime/shell.ts';
import { settle, type Step, type Task } from '../runtime/step.ts';
import { isSystemError } from '../runtime/system-error.ts';
import { describeSize } from '../state/limits.ts';
import { dryRunGate } from './dry-run-gate.ts';
import { describeChanges, describeContents, describeSkipped, incompleteBecause } from './dry-run-report.ts';

/** How much a script may write. */
const CAPACITY = 2 ** 30;

/** `--dry-run`: a host that shows the real disk, keeps every write in memory and starts no program. */
export class DryRun {
  readonly host: Host;
  /** Where the script starts. */
  readonly directory: Bytes;
  private readonly overlay: OverlayVolume;
  private readonly programs: NotedPrograms;
  private shell: Shell | undefined;
  /** It came when only the script's background jobs were left. */
  private lateSignal: string | undefined;

  constructor(
    real: Host,
    private readonly showsContents: boolean,
  ) {
    const { clock, system, conventions } = real;
    this.directory = openFolder(real.files, '.').path;
    this.overlay = overlayVolume(CAPACITY, false, openFolder(real.files, '/', ['/dev']));
    const volumes = new Map([['/dev', DEVICES]]).set('/', this.overlay);
    const files = new VirtualFiles(volumes, { uid: system.effectiveUid, gid: system.effectiveGid });
    this.programs = new NotedPrograms(files, real);
    this.host = { files, programs: this.programs, clock, system, conventions };
  }

  /** The shell has its descriptors, and has yet to start. */
  attach(shell: Shell): void {
    this.shell = shell;
    shell.session.gate = dryRunGate(shell, this.programs);
    // A signal ends the script and not at once the process, so that the report still comes.
    shell.session.owner?.forwardSignals();
    for (const name of ['SIGHUP', 'SIGINT', 'SIGTERM'] as const)
      process.prependListener(name, () => shell.process.status !== undefined && (this.lateSignal = name));
  }

  /** Keeps the channel open, whatever the script does with it. */
  reporterTo(output: Channel): () => Step<void> {
    output.retain();
    return () => this.report(output);
  }

  private *report(output: Channel): Task<void> {
    const differences = overlayDifferences(this.overlay.root);
    try {
      yield* settle(output.write(this.caveats() + describeChanges(differences, this.directory)));
      for (const piece of this.showsContents ? describeContents(differences, this.directory) : [])
        if (piece !== '') yield* settle(output.write(piece));
    } catch (error) {
      // A reader such as `head` has seen enough.
      if (!isSystemError(error, 'EPIPE')) throw error;
    }
  }

  private caveats(): Bytes {
    const { signal } = this.shell!.process;
    const caveats = [
      signal !== undefined && incompleteBecause(`SIG${this.host.system.signals.get(signal)} ended the script`),
      signal === undefined && this.lateSignal && incompleteBecause(`${this.lateSignal} ended the script's jobs`),
      this.overlay.space.hasOverflowed &&
        incompleteBecause(`the script wrote more than the ${describeSize(CAPACITY)} that a dry run holds`),
      describeSkipped([...this.programs.noted.values()]),
    ];
    return caveats.filter(Boolean).join('');
  }
}
