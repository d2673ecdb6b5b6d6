import type { Bytes } from '../../grammar/bytes.ts';

function lastName(path: Bytes): Bytes {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The files that a script has written so far, any of which it may go on to run. */
export class WrittenFiles {
  changesPath = false;
  private readonly paths = new Set<Bytes>();

  add(path: Bytes): void {
    this.paths.add(path);
  }

  /** Notes what `tee` writes, and where a written file is copied, moved or linked. */
  addOutputs([name, ...args]: readonly Bytes[]): void {
    const operands = args.filter((arg) => !arg.startsWith('-'));
    if (name === 'tee') for (const path of operands) this.add(path);
    if (!['cp', 'mv', 'ln', 'install'].includes(name)) return;
    const destination = operands.pop();
    for (const source of operands.filter((path) => this.paths.has(path))) {
      this.add(destination!);
      this.add(`${destination!.replace(/\/$/, '')}/${lastName(source)}`);
    }
  }

  /** Whether a command's name may mean one of the files. */
  provides(name: Bytes): boolean {
    if (name.includes('/')) return this.paths.has(name);
    return [...this.paths].some(
      (path) => lastName(path) === name && (this.changesPath || path.endsWith(`bin/${name}`)),
    );
  }
}
