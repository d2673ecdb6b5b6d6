import type { Bytes } from '../../grammar/bytes.ts';
import type { Channel } from './channel.ts';
import type { Step, Wait } from './step.ts';

/** Everything outside the shell. Paths are absolute, except a program's, and failures are `SystemError`s. */
export interface Host {
  readonly files: FileSystem;
  readonly programs: Programs;
  readonly clock: Clock;
  readonly system: System;
}

export interface Clock {
  /** Milliseconds since some fixed time. */
  now(): number;
  /** Calls back after the event loop has had a turn. */
  defer(callback: () => void): void;
  /** Wakes at that value of `now`. */
  until(time: number): Wait;
  /** Waits briefly for programs and descriptors without the event loop, and says whether there were any to wait for. */
  block?(): boolean;
}

export type FileKind = 'file' | 'directory' | 'symlink' | 'fifo' | 'socket' | 'character' | 'block';

export interface FileStatus {
  readonly kind: FileKind;
  /** The permission, set-id and sticky bits. */
  readonly mode: number;
  readonly size: number;
  readonly uid: number;
  readonly gid: number;
  /** Equal for two names of one file. */
  readonly identity: string;
  /** In nanoseconds since the epoch. */
  readonly modified: bigint;
  readonly accessed: bigint;
}

export interface DirectoryEntry {
  readonly name: Bytes;
  readonly kind: FileKind;
}

export type OpenMode = 'read' | 'write' | 'append' | 'update' | 'exclusive';
export type Permission = 'read' | 'write' | 'execute';

/** A hold on a folder that follows it when it is renamed, where the system can do that. */
export interface Anchor {
  /** A path that leads to the folder. */
  path(): Bytes;
  /** Its path without symbolic links, unless it has been removed. */
  name(): Bytes | undefined;
  retain(): Anchor;
  release(): void;
}

export interface FileSystem {
  /** Blocks only for a named pipe. */
  open(path: Bytes, mode: OpenMode, umask: number): Step<Channel>;
  /** Undefined where the file is missing or out of reach. */
  status(path: Bytes, followLinks: boolean): FileStatus | undefined;
  permits(path: Bytes, permission: Permission): boolean;
  list(path: Bytes): DirectoryEntry[];

  /** Fails where the path is not a folder that can be entered. */
  anchor(path: Bytes): Anchor;
}

export type Resource =
  | 'core'
  | 'data'
  | 'nice'
  | 'fileSize'
  | 'pendingSignals'
  | 'lockedMemory'
  | 'residentMemory'
  | 'openFiles'
  | 'messageQueues'
  | 'realTimePriority'
  | 'realTimeTimeout'
  | 'stack'
  | 'cpu'
  | 'processes'
  | 'virtualMemory'
  | 'fileLocks';

/** Undefined is unlimited. */
export interface ResourceLimit {
  readonly soft: bigint | undefined;
  readonly hard: bigint | undefined;
}

export interface Launch {
  readonly path: Bytes;
  readonly argv: readonly Bytes[];
  readonly environment: readonly Bytes[];
  readonly directory: Bytes;
  /** For each descriptor of the program, the result of `Channel.expose`. */
  readonly descriptors: ReadonlyMap<number, number>;
  readonly umask: number;
  readonly ignoredSignals: readonly number[];
  /** The program leads a new process group. */
  readonly leadsGroup: boolean;
  readonly limits: ReadonlyMap<Resource, ResourceLimit>;
}

export type ProgramEvent =
  | { type: 'exited'; status: number }
  | { type: 'killed'; signal: number; dumpedCore: boolean }
  | { type: 'stopped'; signal: number }
  | { type: 'continued' };

/** Seconds of processor time. */
export interface CpuTime {
  readonly user: number;
  readonly system: number;
}

export interface Programs {
  /** Starts a program and gives its process id. A file that is neither a binary nor has `#!` fails with ENOEXEC. */
  start(launch: Launch, report: (event: ProgramEvent) => void): Step<number>;
  /** Turns the shell's own process into the program, where the host can. Returns only by failing. */
  replace?(launch: Launch): never;
  /** A pipe that programs can use. */
  pipe(): { reader: Channel; writer: Channel };
  kill(pid: number, signal: number): void;
  /** The limit that programs inherit. */
  limit(resource: Resource): ResourceLimit;
  childTime(): CpuTime;
}

export interface System {
  readonly pid: number;
  readonly parentPid: number;
  readonly uid: number;
  readonly effectiveUid: number;
  readonly effectiveGid: number;
  /** The path of the shell's own program. */
  readonly executable: Bytes;
  /** As in OSTYPE and HOSTTYPE. */
  readonly osType: Bytes;
  readonly machine: Bytes;
  /** Names without `SIG`, by number, in order. */
  readonly signals: ReadonlyMap<number, Bytes>;
  groups(): number[];
  hostName(): Bytes;
  /** The current user's entry where no name is given. */
  user(name?: Bytes): { name: Bytes; home: Bytes; shell: Bytes } | undefined;
  /** The names of the users, groups or network services that the system lists. */
  catalogue(kind: 'users' | 'groups' | 'services' | 'hosts'): Bytes[];
  ownTime(): CpuTime;
}
