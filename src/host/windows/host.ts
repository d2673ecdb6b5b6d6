import { decode, encode } from '../../../grammar/bytes.ts';
import { fixedAccounts } from '../../runtime/accounts.ts';
import type { Conventions, System } from '../../runtime/host.ts';
import type { NodeHost } from '../node/host.ts';
import { nodeClock } from '../node/system.ts';
import { Environment } from './environment.ts';
import { WindowsFiles } from './files.ts';
import { fromNative, patternWithSlashes, shareOf, shellPath, splitPathList, toNative, withSlashes } from './paths.ts';
import { isSystemProgram, ProgramSearch } from './program-search.ts';
import { SIGNALS, WindowsPrograms } from './programs.ts';

function windowsSystem(system: System): System {
  const executable = fromNative(decode(system.executable));
  const user: System['user'] = (name) => {
    const own = system.user();
    if (!own || (name !== undefined && name !== own.name)) return undefined;
    return { name: own.name, home: shellPath(own.home), shell: executable };
  };
  return {
    ...system,
    executable,
    signals: SIGNALS,
    user,
    accounts: () => fixedAccounts(new Map([[0, user()?.name ?? 'user']])),
    groupsOf: (name) => (user(name) ? [0] : []),
    resolve: (name) => ({ name, addresses: system.addresses() }),
    catalogue: (kind) => (kind === 'users' ? [user()?.name ?? 'user'] : []),
  };
}

/** The portable host as Windows needs it. See docs/windows.md. */
export function windowsHost(system: System): NodeHost {
  const files = new WindowsFiles();
  const environment = new Environment();
  const programs = new WindowsPrograms(files, environment);
  const search = new ProgramSearch(files);
  const conventions: Conventions = {
    withSlashes,
    patternWithSlashes,
    shellPath,
    systemPath: (path) => withSlashes(encode(toNative(path) ?? decode(path))),
    shareOf,
    splitPathList,
    programsIn: (folder, name, extensions) => search.inFolder(folder, name, extensions),
    isSystemProgram,
  };
  return {
    files,
    programs,
    conventions,
    clock: nodeClock,
    system: windowsSystem(system),
    adoptEnvironment: (entries) => environment.adopt(entries),
    mustStay: () => programs.needShell,
    interrupt: (isAtTerminal) => programs.interrupt(isAtTerminal),
    raise: (signal) => programs.killAll(signal),
  };
}
