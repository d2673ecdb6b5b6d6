import type { Bytes } from '../../grammar/bytes.ts';
import type { Builtin } from '../../src/runtime/command.ts';
import { alias, unalias } from './alias.ts';
import { bind } from './bind/bind.ts';
import { caller } from './caller.ts';
import { cd, pwd } from './cd.ts';
import { builtin_, command } from './command.ts';
import { compgen } from './completion/compgen.ts';
import { complete, compopt } from './completion/complete.ts';
import { colon, false_, true_ } from './constants.ts';
import { declare, local, typeset } from './declare.ts';
import { dirs, popd, pushd } from './directory-stack.ts';
import { echo } from './echo.ts';
import { enable } from './enable.ts';
import { eval_ } from './eval.ts';
import { exec } from './exec.ts';
import { export_, readonly } from './export.ts';
import { fc } from './fc.ts';
import { break_, continue_, exit, logout, return_, shift } from './flow.ts';
import { getopts } from './getopts.ts';
import { hash } from './hash.ts';
import { help } from './help.ts';
import { history } from './history.ts';
import { bg, disown, fg, jobs, suspend } from './jobs.ts';
import { kill } from './kill.ts';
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
import { ulimit } from './ulimit.ts';
import { umask } from './umask.ts';
import { unset } from './unset.ts';
import { wait } from './wait.ts';

// prettier-ignore
const ALL: readonly Builtin[] = [
  alias, bg, bind, bracket, break_, builtin_, caller, cd, colon, command, compgen, complete, compopt, continue_,
  declare, dirs, disown, dot, echo, enable, eval_, exec, exit, export_, false_, fc, fg, getopts, hash, help, history,
  jobs, kill, let_, local, logout, mapfile, popd, printf, pushd, pwd, read, readarray, readonly, return_, set, shift,
  shopt, source, suspend, test, times, trap, true_, type, typeset, ulimit, umask, unalias, unset, wait,
];

export const SHELL_BUILTINS: ReadonlyMap<Bytes, Builtin> = new Map(ALL.map((entry) => [entry.name, entry]));
