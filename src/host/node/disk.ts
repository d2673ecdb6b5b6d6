import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileSystem } from '../../runtime/host.ts';
import { type Disk, RealInode } from '../virtual/real.ts';

/** These show the machine and its processes, and not files. */
const SYSTEM_FOLDERS = ['/dev', '/proc', '/sys'];
/** Windows reads these as separators, streams, devices, or the same name without its end. */
const WINDOWS_SPECIAL =
  /[\\:]|[. ]$|^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)(?:\d|\xc2[\xb2\xb3\xb9])) *(?:\.|$)/i;

/** A real folder, as the root of a volume. */
export function openFolder(files: FileSystem, path: Bytes, hidden: readonly Bytes[] = SYSTEM_FOLDERS): RealInode {
  const anchor = files.anchor(path);
  const real = anchor.name() ?? path;
  anchor.release();
  const hides: Disk['hides'] = (whole, name) =>
    hidden.includes(whole) || (process.platform === 'win32' && real !== '/' && WINDOWS_SPECIAL.test(name));
  return new RealInode({ files, hides }, real, files.requireStatus(real, true));
}
