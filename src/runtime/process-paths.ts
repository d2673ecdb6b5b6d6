import type { Bytes } from '../../grammar/bytes.ts';
import type { Channel } from './channels/channel.ts';
import { descriptorNamed } from './channels/descriptors.ts';
import type { DirectoryEntry } from './host.ts';
import type { Process } from './jobs/process.ts';
import type { Shell } from './shell.ts';

// In /proc the system describes the real process. A shell's id, descriptors and folder are its own, so the paths that
// name them are answered here.

const PROCESS_PATH = /^\/proc\/+(\d+|self)(\/.*)?$/s;
const FOLDER = /^\/cwd(\/.*)?$/s;
const DESCRIPTOR = /^\/fd\/(\d+)(\/.*)?$/s;

interface Place {
  /** Undefined where a program has taken the shell's place. */
  readonly owner: Shell | undefined;
  readonly realPid: number;
  readonly isSelf: boolean;
  readonly rest: Bytes;
}

export function mayNameProcess(path: Bytes): boolean {
  return path.startsWith('/proc/') || path.startsWith('/dev/');
}

function placeOf(shell: Shell, path: Bytes): Place | undefined {
  const [, id, rest = ''] = PROCESS_PATH.exec(path.replace(/^\/dev(?=\/fd\b)/, '/proc/self')) ?? [];
  const realPid = shell.host.system.pid;
  if (id === 'self') return { owner: shell, realPid, isSelf: true, rest };
  const { shells } = shell.session;
  let process: Process | undefined = shells.get(Number(id));
  for (let member; process && (member = shells.get(process.pid)); process = member.successor) {
    if (!member.successor) return { owner: member.shell, realPid, isSelf: false, rest };
    // A nested shell that `exec` has replaced hands on its id.
    if (member.successor.pid === member.pid) break;
  }
  return process && { owner: undefined, realPid: process.pid, isSelf: false, rest };
}

function channelOf({ owner, isSelf }: Place, number: number): Channel | undefined {
  return isSelf ? owner?.descriptors.get(number) : owner?.descriptors.outsideCommand(number);
}

/** The channel that a path such as /dev/stdin or /proc/$$/fd/3 names. It is null where that descriptor is closed. */
export function channelAt(shell: Shell, path: Bytes): Channel | null | undefined {
  if (!mayNameProcess(path)) return undefined;
  const own = descriptorNamed(path);
  if (own !== undefined) return shell.descriptors.get(own) ?? null;
  const place = placeOf(shell, path);
  const [, digits, below] = (place?.owner && DESCRIPTOR.exec(place.rest)) ?? [];
  return digits === undefined || below !== undefined ? undefined : (channelOf(place!, Number(digits)) ?? null);
}

function throughDescriptor(place: Place, number: number): Bytes {
  const channel = channelOf(place, number);
  return `/proc/${place.realPid}/fd/${channel ? channel.expose() : 'closed'}`;
}

/** The path under which the system knows the same file. */
export function systemPath(shell: Shell, path: Bytes): Bytes {
  const place = placeOf(shell, path);
  if (!place) return path;
  const { owner, realPid, isSelf, rest } = place;
  const folder = FOLDER.exec(rest);
  if (owner && folder) return owner.directory + (folder[1] ?? '');
  const [, digits, below] = DESCRIPTOR.exec(rest) ?? [];
  // A shell's hold on a removed folder is such a path too, and names a descriptor of the real process.
  if (
    below !== undefined &&
    channelOf(place, Number(digits))?.status().kind === 'directory' &&
    shell.host.system.runtime
  )
    return throughDescriptor(place, Number(digits)) + below;
  return isSelf ? path : `/proc/${realPid}${rest}`;
}

/** For the links among these paths, one that the system has and that looks the same. Null for a closed descriptor. */
export function likeLink(shell: Shell, path: Bytes): Bytes | null | undefined {
  const place = path.startsWith('/proc/') && shell.host.system.runtime ? placeOf(shell, path) : undefined;
  if (!place?.owner) return undefined;
  if (place.rest === '/cwd') return `/proc/${place.realPid}/cwd`;
  const channel = channelAt(shell, path);
  return channel && `/proc/${place.realPid}/fd/${channel.expose()}`;
}

/** Where /proc/self or a `cwd` leads. */
export function linkTarget(shell: Shell, path: Bytes): Bytes | undefined {
  const place = path.startsWith('/proc/') && shell.host.system.runtime ? placeOf(shell, path) : undefined;
  if (place?.rest === '/cwd') return place.owner?.physicalDirectory;
  return path === '/proc/self' && place ? String(shell.pid) : undefined;
}

/** The entries of a folder, which may be a shell's table of descriptors. */
export function listFolder(shell: Shell, path: Bytes): DirectoryEntry[] {
  const place = mayNameProcess(path) ? placeOf(shell, path) : undefined;
  if (!place?.owner || !/^\/fd\/*$/.test(place.rest)) return shell.host.files.list(shell.resolve(path));
  return place.owner.descriptors
    .numbers()
    .filter((number) => channelOf(place, number))
    .map((number) => ({ name: String(number), kind: 'symlink' }));
}

/**
 * An argument for a real program. The standard descriptors of a real id are left alone, since a script may only be
 * naming them, as in `ln -s /proc/1/fd/1 log`.
 */
function argumentFor(shell: Shell, word: Bytes): Bytes {
  const place = word.startsWith('/proc/') ? placeOf(shell, word) : undefined;
  if (!place || place.isSelf) return word;
  const { owner, realPid, rest } = place;
  const [, digits, below = ''] = DESCRIPTOR.exec(rest) ?? [];
  const isStandard = Number(digits) <= 2 && owner?.pid === realPid;
  if (owner && digits !== undefined && !isStandard) return throughDescriptor(place, Number(digits)) + below;
  // The program has the same of its own.
  if (owner && (/^\/fd\/*$/.test(rest) || (FOLDER.test(rest) && owner.directory === shell.directory)))
    return `/proc/self${rest}`;
  return systemPath(shell, word);
}

export function argumentsFor(shell: Shell, argv: readonly Bytes[]): readonly Bytes[] {
  const isAffected = argv.some((word) => word.startsWith('/proc/')) && !shell.host.programs.areForeign;
  return isAffected ? argv.map((word) => argumentFor(shell, word)) : argv;
}
