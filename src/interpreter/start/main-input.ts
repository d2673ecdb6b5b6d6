import type { Bytes } from '../../../grammar/bytes.ts';
import { onDemand } from '../../../grammar/on-demand.ts';
import { restrict } from '../../runtime/restrictions.ts';
import type * as PathSearch from '../../runtime/search/path-search.ts';
import type { Shell } from '../../runtime/shell.ts';
import { settle, type Task } from '../../runtime/step.ts';
import type { Arguments } from './invocation.ts';
import type * as SavedLines from '../input/saved-lines.ts';
import type * as ScriptInput from '../input/script-input.ts';
import { runInput, runScriptFile, runText } from '../input/script.ts';

const findOnPath = onDemand(() => (require('../../runtime/search/path-search.ts') as typeof PathSearch).findOnPath);
const savedLines = onDemand(() => (require('../input/saved-lines.ts') as typeof SavedLines).savedLines);
const lineInput = onDemand(() => (require('../input/script-input.ts') as typeof ScriptInput).lineInput);

// Where a top-level shell gets its commands.

function startupFiles(shell: Shell, { flags, rcFile }: Arguments): Bytes[] {
  const isReadable = (path: Bytes | undefined): path is Bytes => !!path && shell.permits(path, 'read');
  const home = shell.variables.text('HOME');
  const ownProfiles = home ? ['.bash_profile', '.bash_login', '.profile'].map((name) => `${home}/${name}`) : [];
  const profiles = flags.has('login') && !flags.has('noprofile') ? ['/etc/profile', ownProfiles.find(isReadable)] : [];
  if (shell.invocation.interactive) {
    const own = flags.has('norc') ? undefined : (rcFile ?? (home && `${home}/.limpetrc`));
    if (own && own === rcFile && !isReadable(own))
      shell.complain(`${rcFile}: cannot read the file that --rcfile names`);
    return [...profiles, own].filter(isReadable);
  }
  // Bash would expand BASH_ENV first, and so run commands from the environment. Here it is only a path.
  return [
    ...profiles,
    shell.options.posix || shell.options.privileged ? undefined : shell.variables.text('BASH_ENV'),
  ].filter(isReadable);
}

function* readStartupFiles(shell: Shell, parsed: Arguments): Task<void> {
  try {
    for (const path of startupFiles(shell, parsed))
      yield* settle(shell.session.engine.run(shell, '.', [shell.resolve(path)], { plain: true }));
  } finally {
    // The files are free to set the shell up. An error or Ctrl-C in one must not leave it unrestricted.
    if (shell.shopt.restricted_shell) restrict(shell);
  }
}

export function* runCommands(shell: Shell, parsed: Arguments, shellName: Bytes): Task<number> {
  const { input, script, interactive } = shell.invocation;
  const { repl } = shell.session;
  if (repl && interactive && input === 'stdin')
    return yield* repl.run(shell, () => readStartupFiles(shell, parsed), !parsed.flags.has('noediting'));
  yield* readStartupFiles(shell, parsed);
  if (script !== undefined) {
    const onPath = script.includes('/') || shell.fileStatus(script) ? undefined : findOnPath(shell, script);
    return yield* runScriptFile(shell, onPath ?? script, shellName);
  }
  if (input === 'string')
    return yield* runText(shell, parsed.operands[0], { origin: '-c', isMain: true, endsShell: !interactive });
  const lines = lineInput(shell, savedLines(shell), { foresee: () => shell.descriptors.get(0)?.foresee() ?? '' });
  return yield* runInput(shell, lines, { isMain: true });
}
