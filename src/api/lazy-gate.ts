import type { Bytes } from '../../grammar/bytes.ts';
import { type Load, NotLoaded, whenLoaded } from '../runtime/not-loaded.ts';
import type { Gate } from '../runtime/session.ts';
import { after, type Task } from '../runtime/step.ts';
import { isSystemError, type SystemError } from '../runtime/system-error.ts';
import type { Files, Utility, UtilityHost } from '../runtime/utility.ts';

// A utility cannot be repeated when it finds a file missing, as a glob can. So what it will look at is loaded before:
// its operands here, and the folders below them through `Context.preload`.

/** These look at a file's size only once they have opened it, if at all. */
const BLIND_TO_SIZES = new Set(
  `awk basename bash cat chmod cp dirname env grep egrep fgrep jq ln mkdir mv readlink realpath rg rm rmdir sed sh
   tee timeout touch tr which xargs`.split(/\s+/),
);
/** These do so when an argument asks for it. */
const ASKS_FOR_SIZES: Readonly<Record<string, RegExp>> = {
  ls: /^-[^-]*[lsSgno]|^--(?:s|f|n)/,
  find: /^-(?:size|empty|f?ls|f?printf)$/,
  tree: /^-[^-]*[sh]|^--(?:s|du)/,
  rg: /^--(?:max-filesize|sort)/,
};

/** What an argument may name: itself, the value of an option, or the folders of a search path. */
function pathsIn(arg: Bytes): Bytes[] {
  const value = /^(?:[^=/]*=|-\w)([^]+)/.exec(arg)?.[1];
  return value === undefined ? [arg] : [arg, value, ...(value.includes(':') ? value.split(':') : [])];
}

/** The files of one run of a utility. What the app has failed to supply stays an I/O error until that run ends. */
class Preloader {
  private readonly failures = new Map<Load, SystemError>();
  private readonly needsSizes: boolean;
  /** `find` asks whether a folder is empty before it decides to enter it. */
  private readonly looksAhead: boolean;

  constructor(
    private readonly real: Files,
    name: Bytes,
    args: readonly Bytes[],
  ) {
    const asks = Object.hasOwn(ASKS_FOR_SIZES, name) ? ASKS_FOR_SIZES[name] : undefined;
    this.needsSizes = asks ? args.some((arg) => asks.test(arg)) : !BLIND_TO_SIZES.has(name);
    this.looksAhead = name === 'find' && args.some((arg) => arg === '-empty' || arg === '-delete');
  }

  get files(): Files {
    const preload = (path: Bytes, withContents: boolean): Task<void> => this.preload(path, withContents);
    const method = (own: (...args: unknown[]) => unknown, key: string | symbol) => {
      return (...args: unknown[]): unknown => {
        try {
          const result = own.apply(this.real, args);
          // A size that could not be had must not come to light later, in the middle of the utility's work.
          if (this.needsSizes && this.failures.size > 0) void (result as { size?: number } | undefined)?.size;
          return result;
        } catch (error) {
          const failure = error instanceof NotLoaded ? this.failures.get(error.load) : undefined;
          if (failure && (key === 'status' || key === 'permits')) return key === 'permits' ? false : undefined;
          throw failure ?? error;
        }
      };
    };
    return new Proxy(this.real, {
      get(real, key): unknown {
        const own: unknown = key === 'preload' ? preload : Reflect.get(real, key);
        return typeof own === 'function' && own !== preload ? method(own as () => unknown, key) : own;
      },
    });
  }

  *preload(path: Bytes, withContents: boolean): Task<void> {
    const { real, needsSizes } = this;
    const status = yield* this.attempt(() => real.status(path, true));
    if (status?.kind === 'file' && needsSizes) yield* this.attempt(() => status.size);
    if (status?.kind !== 'directory') return;
    const entries = yield* this.attempt(() => real.list(path));
    for (const { name, kind } of (withContents && entries) || []) {
      const isWanted = kind === 'symlink' || (kind === 'file' ? needsSizes : this.looksAhead);
      if (isWanted) yield* this.preload(`${path}/${name}`, false);
    }
  }

  /** Makes a call that may fail, for the sake of what it loads. */
  private *attempt<T>(call: () => T): Task<T | undefined> {
    for (;;) {
      let load: Load;
      try {
        return call();
      } catch (error) {
        if (isSystemError(error)) return undefined;
        if (!(error instanceof NotLoaded)) throw error;
        load = error.load;
      }
      if (yield* this.failureOf(load)) return undefined;
    }
  }

  /** Waits for a load, unless it has failed before. */
  *failureOf(load: Load): Task<SystemError | undefined> {
    try {
      if (!this.failures.has(load)) yield* load.wait();
    } catch (error) {
      if (!isSystemError(error)) throw error;
      this.failures.set(load, error);
    }
    return this.failures.get(load);
  }
}

function* runPreloaded(utility: Utility, host: UtilityHost, name: Bytes, args: readonly Bytes[]): Task<number> {
  const preloader = new Preloader(host.files, name, args);
  const places = ['.', host.variable('TMPDIR') ?? '', ...(host.variable('PATH')?.split(':') ?? [])];
  for (const path of [...places, ...args.flatMap(pathsIn)]) yield* preloader.preload(path, false);
  const { files } = preloader;
  const own = new Proxy(host, { get: (real, key): unknown => (key === 'files' ? files : Reflect.get(real, key)) });
  try {
    return yield* utility.run(own, name, args);
  } catch (error) {
    if (!(error instanceof NotLoaded)) throw error;
    // The path came from somewhere that nobody foresaw. A second run gets past it.
    const reason = (yield* preloader.failureOf(error.load))?.message ?? 'not loaded in time; run the command again';
    host.post(`${name}: ${error.path}: ${reason}\n`);
    return 2;
  }
}

export const preloading: Gate = (shell, external, _argv, run) => {
  const { utility, path } = external;
  if (!utility)
    return after(
      whenLoaded(() => shell.fileStatus(path)),
      () => run(external),
    );
  return run({ ...external, utility: () => ({ run: (...call) => runPreloaded(utility(), ...call) }) });
};
