import path from 'node:path';
import { SHELL_BUILTINS } from '../../builtins/shell/table.ts';
import { type Bytes, encode } from '../../grammar/bytes.ts';
import type { NodeHost } from '../host/node/host.ts';
import { inheritedArguments, inheritedDescriptors, inheritedEnvironment } from '../host/node/inheritance.ts';
import { attempt } from '../host/node/native.ts';
import { writeBytes } from '../host/node/real-channel.ts';
import { nodeSystem } from '../host/node/system.ts';
import { portableHost } from '../host/portable/host.ts';
import { posixHost } from '../host/posix/host.ts';
import { engine } from '../interpreter/engine.ts';
import { BASH_VERSION, createShell, LIMPET_VERSION } from '../interpreter/startup.ts';
import { startSubshell } from '../interpreter/subshell.ts';
import { Session } from '../runtime/session.ts';
import type { Shell } from '../runtime/shell.ts';
import { SystemError } from '../runtime/system-error.ts';
import { ArgumentError, type Arguments, HELP, parseArguments, USAGE } from './arguments.ts';
import { runCommands } from './commands.ts';
import { RealProcess } from './real-process.ts';

const executable = encode(process.argv[1] ?? 'limpet');
const shellName = path.basename(executable, '.cjs');

function quit(descriptor: number, text: Bytes, status: number): never {
  const isWritten = attempt(() => writeBytes(descriptor, text)) !== undefined;
  return process.exit(isWritten ? status : status || 1);
}

function crash(error: unknown): never {
  if (error instanceof ArgumentError) return quit(2, `${shellName}: ${error.message}\n${USAGE}`, 2);
  if (error instanceof SystemError) return quit(2, `${shellName}: ${error.message}\n`, 1);
  const detail = error instanceof Error ? (process.env.LIMPET_DEBUG ? error.stack : error.message) : String(error);
  return quit(2, `${shellName}: internal error: ${detail}\n`, 70);
}

function chooseHost(): NodeHost {
  const system = nodeSystem(executable);
  const wanted = process.env.LIMPET_HOST || undefined;
  if (wanted !== undefined && wanted !== 'posix' && wanted !== 'portable') {
    quit(2, `${shellName}: LIMPET_HOST must be posix or portable, not ${encode(wanted)}\n`, 2);
  }
  const host = wanted === 'portable' ? undefined : posixHost(system);
  if (!host && wanted === 'posix') quit(2, `${shellName}: the POSIX host needs Linux and the koffi package\n`, 2);
  return host ?? portableHost(system);
}

function openShell(host: NodeHost, descriptors: readonly number[], { flags, operands }: Arguments): Shell {
  const owner = new RealProcess(host);
  const session = new Session({ host, engine, builtins: SHELL_BUILTINS, crash, owner });
  const channels = descriptors.map((number) => host.files.adopt(number));
  const input = flags.has('c') ? 'string' : flags.has('s') || operands.length === 0 ? 'stdin' : 'file';
  const named = input === 'stdin' ? [shellName, ...operands] : operands.slice(input === 'string' ? 1 : 0);
  const umask = process.umask(0o022);
  process.umask(umask);
  const shell = createShell(session, {
    input,
    interactive: flags.has('i') || (input === 'stdin' && channels[0].isTerminal() && channels[2].isTerminal()),
    script: input === 'file' ? operands[0] : undefined,
    name: named[0] ?? shellName,
    args: named.slice(1),
    environment: inheritedEnvironment(),
    directory: host.files.anchor('.'),
    umask,
    pid: host.system.pid,
    parentPid: host.system.parentPid,
  });
  descriptors.forEach((number, index) => shell.descriptors.set(number, channels[index]));
  owner.attach(shell);
  return shell;
}

function applyOptions(shell: Shell, { flags, operands, setOptions, shoptOptions }: Arguments): void {
  if (shellName === 'sh') shell.setOption('posix', true);
  for (const [name, on] of setOptions) shell.setOption(name, on);
  for (const [name, on] of shoptOptions) shell.setShopt(name, on);
  shell.setShopt('login_shell', flags.has('login'));
  if (flags.has('c')) shell.variables.set('BASH_EXECUTION_STRING', operands[0]);
}

function main(): void {
  const descriptors = inheritedDescriptors();
  const parsed = parseArguments(inheritedArguments());
  if (parsed.flags.has('help')) quit(1, HELP, 0);
  if (parsed.flags.has('version'))
    quit(1, `limpet ${LIMPET_VERSION}, compatible with GNU bash, version ${BASH_VERSION}\n`, 0);
  const host = chooseHost();
  const shell = openShell(host, descriptors, parsed);
  applyOptions(shell, parsed);
  // Each wait for a named pipe to open holds a thread of Node's pool.
  process.env.UV_THREADPOOL_SIZE = '16';
  startSubshell(shell, () => runCommands(shell, parsed, shellName));
}

process.on('uncaughtException', crash);
main();
