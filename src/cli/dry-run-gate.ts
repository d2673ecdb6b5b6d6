import type { Command } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { walk } from '../../grammar/walk.ts';
import type { NotedPrograms } from '../host/virtual/noted-programs.ts';
import { dispatch } from '../interpreter/execute/dispatch.ts';
import { runSubshell } from '../interpreter/execute/subshell.ts';
import type { Channel } from '../runtime/channels/channel.ts';
import { BUILTIN_PROGRAMS, chooseExternal, SYSTEM_PATH } from '../runtime/search/command-search.ts';
import { isExecutableFile } from '../runtime/search/path-search.ts';
import type { Gate } from '../runtime/session.ts';
import type { Shell } from '../runtime/shell.ts';
import { settle, type Step, type Task } from '../runtime/step.ts';
import { Replaced } from '../runtime/unwinding.ts';

/** `/bin/rm` is simulated like `rm`, and `/bin/echo` by the builtin. */
function simulate(...[shell, external, argv, run]: Parameters<Gate>): Step<number> {
  const name = external.utility ? undefined : SYSTEM_PATH.exec(external.path)?.[1];
  const standIn = name && isExecutableFile(shell, external.path) && chooseExternal(shell, name, undefined);
  if (!standIn || !standIn.utility) return run(external);
  if (!BUILTIN_PROGRAMS.includes(name)) return run({ ...standIn, path: external.path, hasProgram: true });
  const child = shell.fork();
  child.disabledBuiltins.clear();
  return runSubshell(shell, child, () => dispatch(child, name, argv.slice(1), { plain: true }));
}

function readsStatus(command: Command): boolean {
  let found = false;
  walk(command, (node) => {
    found ||= node.type === 'Parameter' && (node.name === '?' || node.name === 'PIPESTATUS');
    // The commands inside a compound one have a status of their own before them.
    return !found && node.type !== 'List';
  });
  return found;
}

/** Only a dry run wants to know the next command, so it traps the field and spares all other shells a hook. */
function beforeNextCommand(shell: Shell, observe: (command: Command) => void): void {
  const current = shell.command;
  Object.defineProperty(shell, 'command', {
    get: () => current,
    set(value: Command | undefined) {
      if (value === current) return;
      Object.defineProperty(shell, 'command', { value, writable: true });
      if (value) observe(value);
    },
  });
}

/** In `find -exec test ';' -delete` a status decides what else happens. */
function testsWithExec([name, ...args]: readonly Bytes[]): boolean {
  return /(?:^|\/)find$/.test(name) && args.some((arg, index) => arg === ';' && index < args.length - 1);
}

/** Keeps the system's own tools inside the simulation, and finds out which skipped programs the script has relied on. */
export function dryRunGate(main: Shell, programs: NotedPrograms): Gate {
  const shown = [1, 2].map((number) => main.descriptors.get(number));
  const isKept = (channel: Channel | undefined): boolean =>
    channel !== undefined && !shown.includes(channel) && channel.status().kind !== 'character';
  const testers = new WeakSet<Command>();
  return function* (shell, external, argv, run): Task<number> {
    const { command } = shell;
    const isOutputUsed = isKept(shell.descriptors.get(1));
    const isStatusUsed = shell.testing > 0 || (!!command && testers.has(command));
    if (command && testsWithExec(argv)) testers.add(command);
    // Whoever gets the status: a subshell that ends with the program leaves that to its parent.
    let heir: Shell | undefined = shell;
    try {
      return yield* settle(simulate(shell, external, argv, run));
    } catch (error) {
      heir = error instanceof Replaced && !shell.isDetached ? shell.parent : undefined;
      throw error;
    } finally {
      const skipped = programs.noted.get(argv);
      if (skipped) Object.assign(skipped, { isOutputUsed, isStatusUsed });
      if (skipped && heir) beforeNextCommand(heir, (next) => (skipped.isStatusUsed ||= readsStatus(next)));
    }
  };
}
