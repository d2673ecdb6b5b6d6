import fs from 'node:fs';
import type * as Koffi from 'koffi';

/** From dist/, where npm puts koffi's binary: inside this package, or beside it. */
const PLACES = ['../node_modules', '../..'];

/**
 * koffi's own loader takes four times as long as its binary, so that is opened directly where it is in the usual place.
 * Throws where koffi is not installed.
 */
export function loadKoffi(): typeof Koffi {
  const { platform, arch } = process;
  for (const place of PLACES) {
    const binary = `${__dirname}/${place}/@koromix/koffi-${platform}-${arch}/${platform}_${arch}/koffi.node`;
    const module = { exports: {} as typeof Koffi };
    try {
      if (fs.existsSync(binary)) process.dlopen(module, binary);
      if (module.exports.version?.startsWith('3.')) return module.exports;
    } catch {
      // It is the binary for another C library.
    }
  }
  return require('koffi') as typeof Koffi;
}
