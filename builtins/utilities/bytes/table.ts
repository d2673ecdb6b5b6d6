import type { Loaders } from '../shared/define.ts';
import { standIns } from '../stand-ins.ts';

export const BYTES: Loaders = {
  ...standIns({
    base32: () => (require('./base32.ts') as typeof import('./base32.ts')).base32,
    dd: () => (require('./dd/dd.ts') as typeof import('./dd/dd.ts')).dd,
    file: () => (require('./file/file.ts') as typeof import('./file/file.ts')).file,
    hexdump: () => (require('./hexdump/hexdump.ts') as typeof import('./hexdump/hexdump.ts')).hexdump,
    iconv: () => (require('./iconv/iconv.ts') as typeof import('./iconv/iconv.ts')).iconv,
    strings: () => (require('./strings.ts') as typeof import('./strings.ts')).strings,
    xxd: () => (require('./xxd.ts') as typeof import('./xxd.ts')).xxd,
  }),
};
