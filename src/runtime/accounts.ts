import type { Bytes } from '../../grammar/bytes.ts';
import type { Accounts } from './host.ts';

/** The accounts of a system that has just these. */
export function fixedAccounts(names: ReadonlyMap<number, Bytes>): Accounts {
  return {
    get: (id) => names.get(id),
    idOf: (name) => [...names].find(([, known]) => known === name)?.[0],
  };
}
