import type { Bytes } from '../../grammar/bytes.ts';
import type { Builtin } from '../../src/runtime/command.ts';
import { deferred } from '../deferred.ts';
import { colon, false_, true_ } from './constants.ts';
import { echo } from './echo.ts';
import { eval_ } from './eval.ts';
import { break_, continue_, exit, logout, return_, shift } from './flow.ts';

const SPECIAL = true;

/** The smallest are always there, and the rest are loaded on first use. */
const ALL: readonly Builtin[] = [
  [break_, colon, continue_, echo, eval_, exit, false_, logout, return_, shift, true_],
  deferred(['exec'], () => require('./exec.ts'), SPECIAL),
  deferred(['export', 'readonly'], () => require('./export.ts'), SPECIAL),
  deferred(['set'], () => require('./set.ts'), SPECIAL),
  deferred(['.', 'source'], () => require('./source.ts'), SPECIAL),
  deferred(['times'], () => require('./times.ts'), SPECIAL),
  deferred(['trap'], () => require('./trap.ts'), SPECIAL),
  deferred(['unset'], () => require('./unset.ts'), SPECIAL),
  deferred(['alias', 'unalias'], () => require('./alias.ts')),
  deferred(['bind'], () => require('./bind/bind.ts')),
  deferred(['caller'], () => require('./caller.ts')),
  deferred(['cd', 'pwd'], () => require('./cd.ts')),
  deferred(['builtin', 'command'], () => require('./command.ts')),
  deferred(['compgen'], () => require('./completion/compgen.ts')),
  deferred(['complete', 'compopt'], () => require('./completion/complete.ts')),
  deferred(['declare', 'local', 'typeset'], () => require('./declare.ts')),
  deferred(['dirs', 'popd', 'pushd'], () => require('./directory-stack.ts')),
  deferred(['enable'], () => require('./enable.ts')),
  deferred(['fc'], () => require('./fc.ts')),
  deferred(['getopts'], () => require('./getopts.ts')),
  deferred(['hash'], () => require('./hash.ts')),
  deferred(['help'], () => require('./help.ts')),
  deferred(['history'], () => require('./history.ts')),
  deferred(['bg', 'disown', 'fg', 'jobs', 'suspend'], () => require('./jobs.ts')),
  deferred(['kill'], () => require('./kill.ts')),
  deferred(['let'], () => require('./let.ts')),
  deferred(['mapfile', 'readarray'], () => require('./mapfile.ts')),
  deferred(['printf'], () => require('./printf/printf.ts')),
  deferred(['read'], () => require('./read.ts')),
  deferred(['shopt'], () => require('./shopt.ts')),
  deferred(['[', 'test'], () => require('./test.ts')),
  deferred(['type'], () => require('./type.ts')),
  deferred(['ulimit'], () => require('./ulimit.ts')),
  deferred(['umask'], () => require('./umask.ts')),
  deferred(['wait'], () => require('./wait.ts')),
].flat();

export const SHELL_BUILTINS: ReadonlyMap<Bytes, Builtin> = new Map(ALL.map((entry) => [entry.name, entry]));
