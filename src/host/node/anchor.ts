import fs from 'node:fs';
import type { Bytes } from '../../../grammar/bytes.ts';
import type { Anchor } from '../../runtime/host.ts';
import { SystemError } from '../../runtime/system-error.ts';
import { attempt, call, exists, nativePath } from './native.ts';

const O_PATH = 0o10000000;
/** Half of Linux's limit on a path. Below a deeper folder there would be little room for names. */
const LONG_PATH = 2048;

/** Linux names an open folder in /proc, so a shell stays in its folder when that is renamed or removed. */
class OpenFolder implements Anchor {
  private references = 1;
  private lastTarget: Bytes | undefined;
  private lastPath: Bytes = '';

  constructor(private readonly descriptor: number) {}

  path(): Bytes {
    const link = `/proc/self/fd/${this.descriptor}`;
    const target = attempt(() => fs.readlinkSync(link, 'latin1'));
    if (target === undefined || target.length > LONG_PATH) {
      this.lastTarget = target;
      return (this.lastPath = link);
    }
    if (target !== this.lastTarget) {
      this.lastTarget = target;
      // The link itself serves for a folder that no longer has a path, or whose parents cannot be searched.
      this.lastPath = exists(nativePath(target)) ? target : link;
    }
    return this.lastPath;
  }

  name(): Bytes | undefined {
    this.path();
    return fs.fstatSync(this.descriptor).nlink === 0 ? undefined : this.lastTarget;
  }

  retain(): Anchor {
    this.references++;
    return this;
  }

  release(): void {
    if (--this.references === 0) fs.closeSync(this.descriptor);
  }
}

/** `folder` has no symbolic links, so its parents can be told from its text. */
function climb(folder: Bytes, path: Bytes): Bytes {
  const names = folder.split('/').filter(Boolean);
  const steps = path.split('/');
  for (; steps[0] === '..'; steps.shift()) names.pop();
  // Like `..` itself, the result must not be a name that `rmdir` or `mv` could take away.
  return `/${[...names, ...(steps.some(Boolean) ? steps : ['.'])].join('/')}`;
}

let hasProc: boolean | undefined;

export function anchorAt(path: Bytes): Anchor {
  const native = nativePath(path);
  hasProc ??= process.platform === 'linux' && exists('/proc/self/fd');
  // Only a folder that may be searched has an entry `.`, so one request does for three where all is well.
  const descriptor = hasProc && path !== '' ? attempt(() => fs.openSync(nativePath(`${path}/.`), O_PATH)) : undefined;
  if (descriptor !== undefined) return new OpenFolder(descriptor);
  if (!call(() => fs.statSync(native)).isDirectory()) throw new SystemError('ENOTDIR');
  call(() => fs.accessSync(native, fs.constants.X_OK));
  if (hasProc) return new OpenFolder(call(() => fs.openSync(native, O_PATH)));
  const real = attempt(() => fs.realpathSync.native(native, 'latin1')) ?? path;
  const anchor: Anchor = {
    path: () => real,
    name: () => (exists(nativePath(real)) ? real : undefined),
    climb: (relative) => climb(real, relative),
    retain: () => anchor,
    release: () => {},
  };
  return anchor;
}
