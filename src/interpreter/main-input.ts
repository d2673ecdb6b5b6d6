import type { Bytes } from '../../grammar/bytes.ts';
import { findVariable } from '../expand/namerefs.ts';
import { readRecord } from '../runtime/channel.ts';
import { filesOnPath } from '../runtime/path-search.ts';
import type { Shell } from '../runtime/shell.ts';
import { settle, type Step, type Task } from '../runtime/step.ts';
import type { Arguments } from './invocation.ts';
import { savedLines } from './saved-lines.ts';
import { lineInput } from './script-input.ts';
import { runInput, runScriptFile, runText } from './script.ts';
import { renderPrompt } from './trace.ts';

// Where a top-level shell gets its commands.

function readLine(shell: Shell): Step<Bytes> {
  const input = shell.descriptors.get(0);
  return input ? readRecord(input, '\n') : '';
}

function* promptForLine(shell: Shell, continues: boolean): Task<Bytes> {
  const { status, pipeStatus, lastArgument } = shell;
  for (const command of continues ? [] : (findVariable(shell, 'PROMPT_COMMAND')?.values ?? [])) {
    yield* runText(shell, command, { origin: 'PROMPT_COMMAND' });
    Object.assign(shell, { status, pipeStatus, lastArgument });
  }
  shell.post(yield* settle(renderPrompt(shell, continues ? 'PS2' : 'PS1')));
  const line = yield* settle(readLine(shell));
  if (line === '' && !continues) shell.post('exit\n');
  return line;
}

function startupFiles(shell: Shell, { flags, rcFile }: Arguments): Bytes[] {
  const isReadable = (path: Bytes | undefined): path is Bytes => !!path && shell.permits(path, 'read');
  const home = shell.variables.text('HOME');
  const profile = ['.bash_profile', '.bash_login', '.profile'].map((name) => `${home}/${name}`).find(isReadable);
  const profiles = flags.has('login') && !flags.has('noprofile') ? ['/etc/profile', profile] : [];
  if (shell.invocation.interactive) return [...profiles, flags.has('norc') ? undefined : rcFile].filter(isReadable);
  // Bash would expand BASH_ENV first, and so run commands from the environment. Here it is only a path.
  return [
    ...profiles,
    shell.options.posix || shell.options.privileged ? undefined : shell.variables.text('BASH_ENV'),
  ].filter(isReadable);
}

export function* runCommands(shell: Shell, parsed: Arguments, shellName: Bytes): Task<number> {
  const { input, script, interactive } = shell.invocation;
  for (const path of startupFiles(shell, parsed))
    yield* settle(shell.session.engine.run(shell, '.', [shell.resolve(path)], { plain: true }));
  if (script !== undefined) {
    const [onPath] = script.includes('/') || shell.fileStatus(script) ? [] : filesOnPath(shell, script);
    return yield* runScriptFile(shell, onPath ?? script, shellName);
  }
  if (input === 'string') return yield* runText(shell, parsed.operands[0], { origin: '-c', isMain: true });
  const lines = lineInput(shell, interactive ? (continues) => promptForLine(shell, continues) : savedLines(shell));
  return yield* runInput(shell, lines, { isMain: true });
}
