import { createHash } from 'node:crypto';
import type { Hasher } from '../../runtime/host.ts';

/** Undefined where Node lacks the algorithm, or refuses it, as it does MD5 in FIPS mode. */
export function nativeHasher(name: string): Hasher | undefined {
  try {
    const hash = createHash(name.replace('/', '-'));
    return { update: (data) => void hash.update(data, 'latin1'), digest: () => hash.digest('hex') };
  } catch {
    return undefined;
  }
}
