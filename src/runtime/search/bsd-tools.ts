import type { System } from '../host.ts';

/** Whether the host's `sed`, `date` and so on take BSD's options and not GNU's, as on macOS. */
export function hasBsdTools({ osType }: System): boolean {
  return osType === 'darwin' || osType.endsWith('bsd');
}
