import { FULL_QUOTA, type LimitError, type Quota } from '../state/limits.ts';
import { nearestName } from './option-names.ts';
import type { Limits } from './options.ts';
import type { Stop } from './result.ts';

const MIB = 2 ** 20;
const BYTES_PER_ITEM = 16;

const SANDBOX: Required<Limits> = {
  time: 30_000,
  steps: 20_000_000,
  output: 16 * MIB,
  valueSize: 16 * MIB,
  memory: 256 * MIB,
  jobs: 500,
};
const OPEN: Required<Limits> = {
  time: Infinity,
  steps: Infinity,
  output: Infinity,
  valueSize: Infinity,
  memory: Infinity,
  jobs: Infinity,
};

export function checkAmount(value: unknown, what: string): number {
  if (typeof value !== 'number' || !(value >= 0)) throw new TypeError(`${what} must be a number that is not negative`);
  return value;
}

function refuseLimit(name: string): never {
  const known = Object.keys(OPEN);
  const meant = nearestName(name, known) ?? known.find((limit) => name.toLowerCase().includes(limit.toLowerCase()));
  throw new TypeError(`there is no limit named ${name}${meant ? `: did you mean ${meant}?` : ''}`);
}

export function completeLimits(given: Limits, isSandbox: boolean): Required<Limits> {
  const limits = { ...(isSandbox ? SANDBOX : OPEN) };
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(limits, name)) refuseLimit(name);
    if (value !== undefined) limits[name as keyof Limits] = checkAmount(value, `limits.${name}`);
  }
  return limits;
}

export function quotaFor({ valueSize, jobs }: Required<Limits>): Quota {
  return {
    valueSize: Math.min(FULL_QUOTA.valueSize, valueSize),
    items: Math.min(FULL_QUOTA.items, Math.ceil(valueSize / BYTES_PER_ITEM)),
    subshells: Math.min(FULL_QUOTA.subshells, jobs),
  };
}

export function exceeded(limit: keyof Limits, amount: string): Stop {
  return { reason: 'limit', limit, message: `${limit} limit exceeded (${amount})` };
}

export function stopFor({ what, message }: LimitError): Stop {
  const limit = what === 'subshell' ? 'jobs' : what === 'recursion' || what === 'nesting' ? 'depth' : 'valueSize';
  return { reason: 'limit', limit, message };
}
