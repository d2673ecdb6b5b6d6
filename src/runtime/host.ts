import type { Bytes } from '../../grammar/bytes.ts';
import type { Channel } from './channels/channel.ts';
import type { Step, Wait } from './step.ts';

/** Everything outside the shell. Paths are absolute, except a program's, and failures are `SystemError`s. */
export interface Host {
  readonly files: FileSystem;
  readonly programs: Programs;
  readonly clock: Clock;
  readonly system: System;
  /** Present where paths and programs are not named as on Unix. */
  readonly conventions?: Conventions;
}

/** How a system's own names map to the shell's, in which every absolute path begins with a slash. */
export interface Conventions {
  /** The same path, with only slashes between its names. */
  withSlashes(this: void, path: Bytes): Bytes;
  patternWithSlashes(this: void, pattern: Bytes): Bytes;
  /** Any spelling of a path as the shell's. A relative path stays relative. */
  shellPath(this: void, path: Bytes): Bytes;
  /** An absolute path as programs understand it. */
  systemPath(this: void, path: Bytes): Bytes;
  /** The start of an absolute path that names a network share, or nothing. */
  shareOf(this: void, path: Bytes): Bytes;
  /** The folders of a value such as PATH's. */
  splitPathList(this: void, list: Bytes): Bytes[];
  /** The names of the files in a folder that a command's name may mean, best first. `extensions` is PATHEXT. */
  programsIn(this: void, folder: Bytes, name: Bytes, extensions: Bytes | undefined): Bytes[];
  /** Whether a program is one that a built-in utility is preferred to, as those in /usr/bin are. */
  isSystemProgram(this: void, path: Bytes): boolean;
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
  readonly device: bigint;
  readonly inode: bigint;
  readonly links: number;
  /** The space that it takes, in units of 512 bytes. */
  readonly blocks: number;
  readonly blockSize: number;
  /** For a device file, the device that it stands for. */
  readonly specialDevice: bigint;
  /** In nanoseconds since the epoch. `born` is 0 where the system does not know. */
  readonly modified: bigint;
  readonly accessed: bigint;
  readonly changed: bigint;
  readonly born: bigint;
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
  /** Makes a path that starts with `..` absolute, where `path()` stops leading anywhere once the folder is removed. */
  climb?(path: Bytes): Bytes;
  retain(): Anchor;
  release(): void;
}

/** One system call each. The permissions of what is made are exact: the caller applies its umask. */
export interface FileOperations {
  /** Undefined where the file is missing or out of reach. */
  status(path: Bytes, followLinks: boolean): FileStatus | undefined;
  /** Like `status`, but it fails with the reason. */
  requireStatus(path: Bytes, followLinks: boolean): FileStatus;
  permits(path: Bytes, permission: Permission): boolean;
  /** For many looks into one folder, where the host has a quicker way to them. Undefined where it has not, or fails. */
  openFolder?(path: Bytes): OpenFolder | undefined;
  /** In byte order, without `.` and `..`. */
  list(path: Bytes): DirectoryEntry[];
  readLink(path: Bytes): Bytes;
  /** `unmasked` are the permissions before the umask, which count in a folder that has a default ACL. */
  makeDirectory(path: Bytes, permissions: number, unmasked?: number): void;
  makeFifo(path: Bytes, permissions: number): void;
  makeSymlink(target: Bytes, path: Bytes): void;
  makeLink(existing: Bytes, path: Bytes): void;
  /** Fails with EXDEV between devices. */
  rename(from: Bytes, to: Bytes): void;
  removeFile(path: Bytes): void;
  removeDirectory(path: Bytes): void;
  truncate(path: Bytes, size: number): void;
  setMode(path: Bytes, mode: number): void;
  /** Does not follow a symbolic link. -1 leaves an id as it is. */
  setOwner(path: Bytes, uid: number, gid: number): void;
  /** In nanoseconds since the epoch. `now` is the file system's own clock, and needs only the right to write. */
  setTimes(path: Bytes, times: { accessed: bigint; modified: bigint } | 'now', followLinks: boolean): void;
}

/** The room in a file system. Sizes are in bytes. */
export interface DiskSpace {
  readonly size: number;
  readonly free: number;
  /** The part of `free` that ordinary users may take. */
  readonly available: number;
  readonly inodes: number;
  readonly freeInodes: number;
}

/** Requests about the disk that holds a file. */
export interface DiskOperations {
  /** Undefined where the file system does not tell. */
  space(path: Bytes): DiskSpace | undefined;
  /** Waits until a file is on its disk. Without a path it is all files, where the host can ask for that. */
  flush(path?: Bytes): void;
}

/** What a faithful copy needs beyond data and status, where the host can ask the system for it. */
export interface ExtendedOperations {
  /** By name, access control lists among them. Empty where there are none, or none can be read. */
  extendedAttributes(path: Bytes): ReadonlyMap<Bytes, Bytes>;
  /** Does not follow a symbolic link. */
  setExtendedAttribute(path: Bytes, name: Bytes, value: Bytes): void;
  /** Makes a device file or a socket's name. */
  makeNode(path: Bytes, node: Pick<FileStatus, 'kind' | 'mode' | 'specialDevice'>): void;
}

/** A folder that stays open until its handle is released. */
export interface OpenFolder {
  readonly handle: Channel;
  /** Undefined where it fails. */
  status(name: Bytes, followLinks: boolean): FileStatus | undefined;
}

export interface FileSystem extends FileOperations, Partial<DiskOperations> {
  extended?(): ExtendedOperations | undefined;
  /** Blocks only for a named pipe. `unmasked` is as for `makeDirectory`. */
  open(path: Bytes, mode: OpenMode, umask: number, unmasked?: number): Step<Channel>;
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
  readonly descriptors: ReadonlyMap<number, Channel>;
  readonly umask: number;
  readonly ignoredSignals: readonly number[];
  /** The process group to join, 0 to lead a new one, or undefined to stay in the shell's. */
  readonly group: number | undefined;
  /** That group gets the terminal that the shell has claimed, before the program runs. */
  readonly takesTerminal: boolean;
  readonly limits: ReadonlyMap<Resource, ResourceLimit>;
}

/** Decides which process group reads the keyboard and gets its signals. */
export interface ControllingTerminal {
  give(group: number): void;
  /** Gives it to the shell's own process. */
  take(): void;
  /** Leaves it to whoever started the shell. */
  release(): void;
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
  /** The programs are not files that the shell can see, so built-in utilities are preferred to them. */
  readonly areForeign?: boolean;
  /** As `find`, but only if the app permits this run. `start` does not ask again when it is given the same `argv`. */
  admit?(name: Bytes, argv: readonly Bytes[]): Bytes | undefined;
  /** Where a program that PATH does not have would seem to be. */
  find?(name: Bytes): Bytes | undefined;
  /** Starts a program and gives its process id. A file that is neither a binary nor has `#!` fails with ENOEXEC. */
  start(launch: Launch, report: (event: ProgramEvent) => void): Step<number>;
  /** Turns the shell's own process into the program, where the host can. Returns only by failing. */
  replace?(launch: Launch): never;
  /** A pipe that programs can use. */
  pipe(): { reader: Channel; writer: Channel };
  /** Closes what is kept open only to be quicker next time. */
  rest?(): void;
  kill(pid: number, signal: number): void;
  /** Collects the children that it did not start too, as process 1 must. */
  adoptOrphans?(): void;
  /** A program's process group. A host without this makes each program lead one, where a group is asked for. */
  groupOf?(pid: number): number;
  /** Makes the shell's process the terminal's foreground group, where the host has job control and a terminal. */
  claimTerminal?(): ControllingTerminal | undefined;
  /** The limit that programs inherit. */
  limit(resource: Resource): ResourceLimit;
  childTime(): CpuTime;
}

/** The users or the groups. */
export interface Accounts {
  /** The name that goes with an id. */
  get(id: number): Bytes | undefined;
  idOf(name: Bytes): number | undefined;
}

export interface Hasher {
  update(data: Bytes): void;
  /** In hexadecimal. */
  digest(): Bytes;
}

export interface System {
  readonly pid: number;
  readonly parentPid: number;
  readonly uid: number;
  readonly effectiveUid: number;
  readonly gid: number;
  readonly effectiveGid: number;
  /** The path of the shell's own program. */
  readonly executable: Bytes;
  /** Present where that program can be started as a real process. */
  readonly runtime?: {
    /** The words that go before the program's path. */
    readonly command: readonly Bytes[];
    /** A variable of the environment that this process was given. */
    variable(name: Bytes): Bytes | undefined;
  };
  /** As in OSTYPE and HOSTTYPE. */
  readonly osType: Bytes;
  readonly machine: Bytes;
  /** Names without `SIG`, by number, in order. */
  readonly signals: ReadonlyMap<number, Bytes>;
  groups(): number[];
  hostName(): Bytes;
  /** Fills the array with numbers that nobody can guess, and says whether it could. */
  fillRandomly?(numbers: Uint16Array): boolean;
  /** A quick implementation of a hash such as `SHA256`, where the system has one. */
  hasher?(name: string): Hasher | undefined;
  /** The current user's entry where no name is given. */
  user(name?: Bytes): { name: Bytes; home: Bytes; shell: Bytes } | undefined;
  /** As they are now. Whoever looks up many keeps the result for that while. */
  accounts(kind: 'users' | 'groups'): Accounts;
  /** The groups that a user would have after logging in, the main one first. Empty for an unknown user. */
  groupsOf(user: Bytes): number[];
  /** The addresses of the network interfaces, apart from loopback and link-local ones. */
  addresses(): Bytes[];
  /** The full name and the addresses that the resolver has for a host. */
  resolve(host: Bytes): { name: Bytes; addresses: Bytes[] } | undefined;
  /** What `uname` and `nproc` tell. */
  kernel(): { name: Bytes; release: Bytes; version: Bytes; processors: number; installedProcessors: number };
  /** The names of the users, groups or network services that the system lists. */
  catalogue(kind: 'users' | 'groups' | 'services' | 'hosts'): Bytes[];
  ownTime(): CpuTime;
  /** That of the shell's own process. */
  niceness?(): number;
  /** Does nothing where the program has ended, or the system refuses. */
  setNiceness?(pid: number, niceness: number): void;
}
