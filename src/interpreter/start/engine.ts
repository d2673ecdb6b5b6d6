import { onDemand } from '../../../grammar/on-demand.ts';
import type { Engine } from '../../runtime/engine.ts';
import { codeOf } from '../compile/compile.ts';
import type * as Substitution from '../compile/substitution.ts';
import { dispatch } from '../execute/dispatch.ts';
import type * as Programs from '../execute/programs.ts';
import { exit, handleSignals } from '../execute/traps.ts';
import { evaluate, runTextNow, source } from '../input/script.ts';
import type * as ExecutableScript from './executable-script.ts';
import type * as NestedShell from './nested-shell.ts';

const substitution = (): typeof Substitution => require('../compile/substitution.ts') as typeof Substitution;
const nestedShell = (): typeof NestedShell => require('./nested-shell.ts') as typeof NestedShell;

export const engine: Engine = {
  compileSubstitution: onDemand(() => substitution().compileSubstitution),
  substituteProcess: onDemand(() => substitution().substituteProcess),
  codeOf,
  runText: runTextNow,
  evaluate,
  source,
  run: dispatch,
  replace: onDemand(() => (require('../execute/programs.ts') as typeof Programs).replaceShell),
  placeLaunch: onDemand(() => nestedShell().placeLaunch),
  startScript: onDemand(() => (require('./executable-script.ts') as typeof ExecutableScript).startScript),
  becomeShell: onDemand(() => nestedShell().becomeShell),
  exit,
  handleSignals,
};
