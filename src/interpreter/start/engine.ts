import type { Engine } from '../../runtime/engine.ts';
import { dispatch } from '../execute/dispatch.ts';
import { replaceShell } from '../execute/programs.ts';
import { evaluate, source } from '../input/script.ts';
import { substitute, substituteProcess } from '../compile/substitution.ts';
import { exit, handleSignals } from '../execute/traps.ts';

export const engine: Engine = {
  substitute,
  substituteProcess,
  evaluate,
  source,
  run: dispatch,
  replace: replaceShell,
  exit,
  handleSignals,
};
