import type { Bytes } from '../../grammar/bytes.ts';
import { isName } from '../../grammar/names.ts';
import { MAY_RUN_COMMANDS } from '../expand/late-expansion.ts';
import type { Shell } from '../runtime/shell.ts';
import { Attribute } from '../state/variable.ts';
import { Slot } from '../state/variables.ts';
import { anchorOf, lastingPath, localBinFolders, nameFolder, pathFrom, unheld } from './folders.ts';
import type { ShellOptions } from './options.ts';
import { environmentOf, type Setting } from './setting.ts';
import { toBytes } from './text.ts';

/** Each name with its new value, or with undefined to remove it. */
export type Bindings = readonly (readonly [name: Bytes, value: Bytes | undefined])[];

export function bindingsOf(env: ShellOptions['env'] = {}, setting: Setting): Bindings {
  if (typeof env !== 'object') throw new TypeError('env must be an object');
  const split = (entry: Bytes): [Bytes, Bytes] => [entry.split('=', 1)[0], entry.slice(entry.indexOf('=') + 1)];
  const names = Object.keys(env ?? {}).map((name) => toBytes(name, 'a name'));
  const given = environmentOf({}, env);
  // Windows adds defaults, and a spelling in capitals.
  const isGiven = ([name]: [Bytes, Bytes]): boolean => names.some((own) => own === name || own.toUpperCase() === name);
  const values = setting.adopt?.(given).map(split).filter(isGiven) ?? given.map(split);
  return [...new Map<Bytes, Bytes | undefined>([...names.map((name) => [name, undefined] as const), ...values])];
}

/** Changes that an app makes to a shell's state, and how to take them back. */
export class Overrides {
  private readonly undoing: (() => void)[] = [];

  constructor(private readonly shell: Shell) {}

  /** It changes nothing where it fails. */
  enter(folder: Bytes): void {
    const { shell } = this;
    const [logical, lasting, path] = [shell.logicalDirectory, lastingPath(shell), pathFrom(shell, folder)];
    const { directoryStack } = shell;
    shell.moveTo(anchorOf(shell.host.files, path));
    this.remember('PWD');
    this.remember('OLDPWD');
    nameFolder(shell, path);
    this.undoing.push(() => {
      shell.moveTo(unheld(lasting));
      Object.assign(shell, { logicalDirectory: logical, directoryStack });
    });
  }

  /** As with the environment of a new shell, no command in a value is ever run. */
  bind(bindings: Bindings): void {
    const { variables, invocation } = this.shell;
    for (const [name, value] of bindings) {
      if (!isName(name)) {
        this.bindForeign(name, value);
        continue;
      }
      const old = variables.findStored(new Slot(name));
      if (old?.computed || old?.has(Attribute.Readonly)) throw new TypeError(`env.${name} is read-only in this shell`);
      const isSuspect = MAY_RUN_COMMANDS.test(value ?? '');
      if (isSuspect) invocation.suspectEnvironment.push(`${name}=${value}`);
      if (name === 'PS4' && (isSuspect || /@P|\\[0-7]/.test(value ?? ''))) continue;
      this.remember(name);
      variables.unset(name);
      if (value !== undefined) variables.set(name, value, Attribute.Exported);
    }
  }

  addLocalBin(): void {
    const { variables, logicalDirectory } = this.shell;
    const added = localBinFolders(logicalDirectory);
    const others = (variables.text('PATH')?.split(':') ?? []).filter((folder) => !added.includes(folder));
    this.bind([['PATH', [...added, ...others].join(':')]]);
  }

  makeStrict(): void {
    const { shell } = this;
    for (const name of ['errexit', 'pipefail'] as const) {
      const was = shell.options[name];
      shell.setOption(name, true);
      this.undoing.push(() => shell.setOption(name, was));
    }
  }

  undo(): void {
    while (this.undoing.length > 0) this.undoing.pop()!();
  }

  /** A name that no variable can have passes straight through to programs. */
  private bindForeign(name: Bytes, value: Bytes | undefined): void {
    const entries = this.shell.invocation.foreignEnvironment as Bytes[];
    const others = entries.filter((entry) => !entry.startsWith(`${name}=`));
    const before = entries.splice(0, Infinity, ...others, ...(value === undefined ? [] : [`${name}=${value}`]));
    this.undoing.push(() => entries.splice(0, Infinity, ...before));
  }

  private remember(name: Bytes): void {
    const { variables } = this.shell;
    const old = variables.find(name)?.copy({});
    this.undoing.push(() => {
      variables.unset(name);
      if (old) variables.set(name, old.value, old.attributes);
    });
  }
}
