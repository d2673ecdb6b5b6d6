import { writeSync } from 'node:fs';
import path from 'node:path';
import type { Bytes } from '../../grammar/bytes.ts';
import { attempt, watchRefusals } from '../host/node/native.ts';
import { missingRight, type Refusal } from '../host/node/rights.ts';
import type { Channel } from '../runtime/channels/channel.ts';

/** The shell looks here for its own ends, and can do without. */
const OWN_BUSINESS = /^\/(?:proc\/|dev\/(?:fd|null)\b|etc\/(?:passwd|group|localtime)$|usr\/share\/zoneinfo\/)/;
const NOT_FOUND = 127;

/**
 * Under Node's permission model a file that may not be read looks like one that is not there, and `test -f` has no way to
 * say so. The first such file gets a warning. One that was only sought along PATH is named if a command was not found.
 */
export function reportRefusals(errors: Channel, shellName: Bytes): void {
  // The shell closes its descriptors before the process ends.
  errors.retain();
  const warn = (text: string): void => void attempt(() => writeSync(2, `${shellName}: ${text}\n`));
  const searched = (process.env.PATH ?? '').split(path.delimiter).map((folder) => path.resolve(folder));
  const hidden = new Set<string>();
  let hasWarned = false;
  watchRefusals((error) => {
    const { resource = '' } = error as Refusal;
    if (hasWarned || OWN_BUSINESS.test(resource)) return;
    if (searched.includes(path.dirname(resource))) return void hidden.add(path.dirname(resource));
    hasWarned = true;
    warn(`warning: a file is taken to be missing or closed: ${missingRight(error)}`);
  });
  process.on('exit', (status) => {
    if (status !== NOT_FOUND || hidden.size === 0) return;
    warn(`to find programs, Node needs ${[...hidden].map((folder) => `--allow-fs-read=${folder}`).join(' ')}`);
  });
}
