import type { Engine } from '../../runtime/engine.ts';
import { codeOf } from '../compile/compile.ts';
import { dispatch } from '../execute/dispatch.ts';
import { replaceShell } from '../execute/programs.ts';
import { evaluate, runTextNow, source } from '../input/script.ts';
import { compileSubstitution, substituteProcess } from '../compile/substitution.ts';
import { exit, handleSignals } from '../execute/traps.ts';
import { startScript } from './executable-script.ts';
import { becomeShell, placeLaunch } from './nested-shell.ts';

export const engine: Engine = {
  compileSubstitution,
  substituteProcess,
  codeOf,
  runText: runTextNow,
  evaluate,
  source,
  run: dispatch,
  replace: replaceShell,
  placeLaunch,
  startScript,
  becomeShell,
  exit,
  handleSignals,
};
