import type { Bytes } from '../../../grammar/bytes.ts';
import type { Host, Launch } from '../../runtime/host.ts';
import { SYSTEM_PATH } from '../../runtime/search/command-search.ts';
import { isExecutableFile, searchPath, STANDARD_PATH } from '../../runtime/search/path-search.ts';
import type { Shell } from '../../runtime/shell.ts';
import type { Task } from '../../runtime/step.ts';
import { interpreterOf } from '../execute/interpreter-line.ts';

// Recognises the programs that would be limpet anyway.

/** The shells that limpet stands in for where the host has none. */
export const OWN_NAMES = ['sh', 'bash', 'dash', 'limpet'];

/** A start of limpet, as its command line would be. */
export interface OwnLaunch {
  /** The name that it is started under. */
  readonly name: Bytes;
  /** The link or file that leads to limpet. A stand-in for a missing shell has none. */
  readonly path?: Bytes;
  readonly args: readonly Bytes[];
}

interface Known {
  readonly ownIdentity: string | undefined;
  /** The system's compiled programs that have been looked at. */
  readonly binaries: Set<Bytes>;
}

const known = new WeakMap<Host, Known>();

function knownOf(host: Host): Known {
  let facts = known.get(host);
  if (!facts) {
    facts = { ownIdentity: host.files.status(host.system.executable, true)?.identity, binaries: new Set() };
    known.set(host, facts);
  }
  return facts;
}

export function lastName(path: Bytes): Bytes {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function valueIn(environment: readonly Bytes[], name: Bytes): Bytes | undefined {
  const prefix = `${name}=`;
  return environment.find((entry) => entry.startsWith(prefix))?.slice(prefix.length);
}

/** The shell that a `#!` line asks for, where that is limpet or is missing. Other lines are left to the kernel. */
function ownInterpreter(shell: Shell, line: readonly Bytes[], environment: readonly Bytes[]): OwnLaunch | undefined {
  const isSearched = lastName(line[0]) === 'env';
  const isSplit = isSearched && line[1] === '-S';
  const [name = '', ...args] = line.slice(Number(isSearched) + Number(isSplit));
  // The kernel hands the rest of the line over as one argument, and `env -S` has quotes of its own.
  if (isSplit ? /["'\\$#]/.test(args.join()) : args.length > (isSearched ? 0 : 1)) return undefined;
  const path =
    isSearched && !name.includes('/') ? searchPath(shell, name, valueIn(environment, 'PATH') ?? STANDARD_PATH) : name;
  const status = path ? shell.fileStatus(path) : undefined;
  if (!status) return OWN_NAMES.includes(lastName(name)) ? { name, args } : undefined;
  return status.identity === knownOf(shell.host).ownIdentity ? { name, path, args } : undefined;
}

/** What a launch comes to, if the program is limpet or a script for it. */
export function* asOwnLaunch(shell: Shell, { path, argv, environment }: Launch): Task<OwnLaunch | undefined> {
  const { host } = shell;
  const { ownIdentity, binaries } = knownOf(host);
  if (binaries.has(path)) return undefined;
  const status = shell.fileStatus(path);
  // An app's bundle holds the library without the command.
  if (!status && path === host.system.executable) return { name: argv[0], args: argv.slice(1) };
  if (status?.kind !== 'file') return undefined;
  const isShim = host.conventions !== undefined && /^limpet(?:\.cmd)?$/i.test(lastName(path));
  if (isShim) return { name: 'limpet', args: argv.slice(1) };
  if (status.identity === ownIdentity)
    return isExecutableFile(shell, path) ? { name: argv[0], path, args: argv.slice(1) } : undefined;
  // Windows hands every script back to the shell.
  if (host.conventions) return undefined;
  const line = yield* interpreterOf(shell, path);
  if (!line && SYSTEM_PATH.test(path)) binaries.add(path);
  const interpreter = line && ownInterpreter(shell, line, environment);
  if (!interpreter || !shell.permits(path, 'execute')) return undefined;
  return { ...interpreter, args: [...interpreter.args, path, ...argv.slice(1)] };
}
