import type { Bytes } from '../../grammar/bytes.ts';
import { createShell } from '../interpreter/start/startup.ts';
import type { Anchor } from '../runtime/host.ts';
import { NotLoaded } from '../runtime/not-loaded.ts';
import type { Session } from '../runtime/session.ts';
import type { Shell } from '../runtime/shell.ts';
import type { StoredState } from '../runtime/snapshot/format.ts';
import { anchorOf, nameFolder, unheld } from './folders.ts';
import type { ShellOptions } from './options.ts';
import { bindingsOf, Overrides } from './overrides.ts';
import type { Setting } from './setting.ts';
import { restoreSnapshot } from './snapshot.ts';

export interface StartedShell {
  readonly shell: Shell;
  /** Its working folder, where that is yet to be loaded, and so may not exist. */
  readonly unloaded: Bytes | undefined;
}

function anchorIfLoaded({ host, directory }: Setting): Anchor | undefined {
  try {
    return anchorOf(host.files, directory);
  } catch (error) {
    if (error instanceof NotLoaded) return undefined;
    throw error;
  }
}

/** Makes the top-level shell of an app, in the state that it has between runs. */
export function startShell(
  session: Session,
  setting: Setting,
  options: ShellOptions,
  stored: StoredState | undefined,
): StartedShell {
  const { host, directory, umask } = setting;
  const anchor = anchorIfLoaded(setting);
  const shell = createShell(session, {
    ...({ name: 'limpet', args: [], input: 'file', interactive: false } as const),
    pid: session.allocatePid(),
    parentPid: host.system.pid,
    umask,
    // A new shell looks at the folders that these name.
    environment: setting.environment.filter((entry) => anchor ?? !/^(?:OLD)?PWD=/.test(entry)),
    directory: anchor ?? host.files.anchor('/'),
  });
  try {
    if (!anchor) shell.moveTo(unheld(directory));
    const folder = anchor ? shell.logicalDirectory : directory;
    if (stored) restoreSnapshot(shell, stored);
    if (stored ? options.cwd !== undefined : !anchor) nameFolder(shell, folder);
    const lasting = new Overrides(shell);
    if (stored) lasting.bind(bindingsOf(options.env, setting));
    if (options.localBin) lasting.addLocalBin();
  } finally {
    shell.end(0);
  }
  return { shell, unloaded: anchor ? undefined : directory };
}
