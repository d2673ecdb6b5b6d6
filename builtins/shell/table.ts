import type { Bytes } from '../../grammar/bytes.ts';
import type { Builtin } from '../../src/runtime/command.ts';
import { deferred } from '../define.ts';
import { cd, pwd } from './cd.ts';
import { builtin_, command } from './command.ts';
import { colon, false_, true_ } from './constants.ts';
import { declare, local, typeset } from './declare.ts';
import { echo } from './echo.ts';
import { eval_ } from './eval.ts';
import { exec } from './exec.ts';
import { export_, readonly } from './export.ts';
import { break_, continue_, exit, logout, return_, shift } from './flow.ts';
import { let_ } from './let.ts';
import { mapfile, readarray } from './mapfile.ts';
import { printf } from './printf/printf.ts';
import { read } from './read.ts';
import { set } from './set.ts';
import { shopt } from './shopt.ts';
import { dot, source } from './source.ts';
import { bracket, test } from './test.ts';
import { times } from './times.ts';
import { trap } from './trap.ts';
import { type } from './type.ts';
import { unset } from './unset.ts';

// prettier-ignore
const COMMON: readonly Builtin[] = [
  bracket, break_, builtin_, cd, colon, command, continue_, declare, dot, echo, eval_, exec, exit, export_, false_,
  let_, local, logout, mapfile, printf, pwd, read, readarray, readonly, return_, set, shift, shopt, source, test,
  times, trap, true_, type, typeset, unset,
];

/** These are loaded on first use. */
const RARE: readonly Builtin[] = [
  deferred(['alias', 'unalias'], () => require('./alias.ts') as typeof import('./alias.ts')),
  deferred(['bind'], () => require('./bind/bind.ts') as typeof import('./bind/bind.ts')),
  deferred(['caller'], () => require('./caller.ts') as typeof import('./caller.ts')),
  deferred(['compgen'], () => require('./completion/compgen.ts') as typeof import('./completion/compgen.ts')),
  deferred(
    ['complete', 'compopt'],
    () => require('./completion/complete.ts') as typeof import('./completion/complete.ts'),
  ),
  deferred(['dirs', 'popd', 'pushd'], () => require('./directory-stack.ts') as typeof import('./directory-stack.ts')),
  deferred(['enable'], () => require('./enable.ts') as typeof import('./enable.ts')),
  deferred(['fc'], () => require('./fc.ts') as typeof import('./fc.ts')),
  deferred(['getopts'], () => require('./getopts.ts') as typeof import('./getopts.ts')),
  deferred(['hash'], () => require('./hash.ts') as typeof import('./hash.ts')),
  deferred(['help'], () => require('./help.ts') as typeof import('./help.ts')),
  deferred(['history'], () => require('./history.ts') as typeof import('./history.ts')),
  deferred(['bg', 'disown', 'fg', 'jobs', 'suspend'], () => require('./jobs.ts') as typeof import('./jobs.ts')),
  deferred(['kill'], () => require('./kill.ts') as typeof import('./kill.ts')),
  deferred(['ulimit'], () => require('./ulimit.ts') as typeof import('./ulimit.ts')),
  deferred(['umask'], () => require('./umask.ts') as typeof import('./umask.ts')),
  deferred(['wait'], () => require('./wait.ts') as typeof import('./wait.ts')),
].flat();

export const SHELL_BUILTINS: ReadonlyMap<Bytes, Builtin> = new Map(
  [...COMMON, ...RARE].map((entry) => [entry.name, entry]),
);
