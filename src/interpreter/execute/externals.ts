import type { Bytes } from '../../../grammar/bytes.ts';
import { repeat } from '../../runtime/not-loaded.ts';
import { isForbiddenPath } from '../../runtime/restrictions.ts';
import { type External, findExternal } from '../../runtime/search/command-search.ts';
import type { Shell } from '../../runtime/shell.ts';
import type { Step } from '../../runtime/step.ts';
import { dispatch, type DispatchOptions } from './dispatch.ts';
import { advise } from './errors.ts';
import { callFunction } from './functions.ts';
import { environmentOfSuccessor } from './programs.ts';
import { runSubshell } from './subshell.ts';
import { runExternal } from './utilities.ts';

const NOT_FOUND_HANDLER = 'command_not_found_handle';

function notFound(shell: Shell, name: Bytes, args: readonly Bytes[]): Step<number> {
  if (shell.control && name[0] === '%') return dispatch(shell, 'fg', [name], { plain: true });
  if (shell.isInteractive && shell.shopt.autocd && shell.fileStatus(name)?.kind === 'directory')
    return dispatch(shell, 'cd', ['--', name, ...args]);
  const handler = shell.functions.get(NOT_FOUND_HANDLER);
  if (handler) return runSubshell(shell, shell.fork(), (child) => callFunction(child, handler, [name, ...args]));
  shell.complain(`${name}: command not found`);
  advise(shell)?.adviseOnCommand(shell, name, args);
  return 127;
}

/** The rest of `dispatch`, for a name that is neither a function nor a builtin. */
export function dispatchExternal(
  shell: Shell,
  name: Bytes,
  args: readonly Bytes[],
  options: DispatchOptions,
): Step<number> {
  if (isForbiddenPath(shell, name)) {
    shell.complain(`${name}: restricted: cannot specify \`/' in command names`);
    return 1;
  }
  let external: External | undefined;
  try {
    external = findExternal(shell, name, options.path);
  } catch (error) {
    return repeat(error, dispatch, shell, name, args, options);
  }
  if (!external) return notFound(shell, name, args);
  const { final = false } = options;
  const environment = final && shell.level === 0 ? environmentOfSuccessor(shell, external.path) : undefined;
  return runExternal(shell, external, [name, ...args], final, environment);
}
