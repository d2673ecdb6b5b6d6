import type { Engine } from '../runtime/engine.ts';
import { dispatch } from './dispatch.ts';
import { replaceShell } from './programs.ts';
import { evaluate, source } from './script.ts';
import { substitute, substituteProcess } from './substitution.ts';
import { exit, handleSignals } from './traps.ts';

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
