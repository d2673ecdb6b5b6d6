import type { Command } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { ShellSyntaxError } from '../../../grammar/errors.ts';
import { isName } from '../../../grammar/names.ts';
import { parse } from '../../../grammar/parse.ts';
import { version } from '../../../package.json';
import { MAY_RUN_COMMANDS } from '../../expand/late-expansion.ts';
import { PatternCache } from '../../pattern/cache.ts';
import type { Anchor } from '../../runtime/host.ts';
import type { Session } from '../../runtime/session.ts';
import { Shell } from '../../runtime/shell.ts';
import { IndexedArray } from '../../state/arrays.ts';
import { defineComputedVariables } from '../../state/computed-variables.ts';
import { isSetOption, isShoptOption } from '../../state/options.ts';
import { Positional } from '../../state/positional.ts';
import type { Invocation } from '../../state/state.ts';
import { Attribute } from '../../state/variable.ts';

export const LIMPET_VERSION: string = version;
/** The bash whose behaviour limpet follows. */
const BASH_RELEASE = ['5', '2', '15', '1', 'release'];
export const BASH_VERSION = `${BASH_RELEASE.slice(0, 3).join('.')}(1)-release`;

/** The working folder, and the status of a command that failed. */
export const DEFAULT_PROMPT = '\\w \\?\\$ ';

const DEFAULT_PATH = '/usr/local/bin:/usr/local/sbin:/usr/bin:/usr/sbin:/bin:/sbin';
const EXPORTED_FUNCTION = /^BASH_FUNC_([^=/]+)%%=(\(\) \{[^]*)$/;

export interface Startup extends Omit<Invocation, 'foreignEnvironment' | 'suspectEnvironment'> {
  readonly name: Bytes;
  readonly args: readonly Bytes[];
  /** Entries of the form `name=value`. */
  readonly environment: readonly Bytes[];
  readonly directory: Anchor;
  readonly umask: number;
  readonly parentPid: number;
  /** It becomes a restricted shell once its start-up files have run. */
  readonly restricted?: boolean;
  readonly privileged?: boolean;
}

/** Only a text that is one function definition and nothing else has a body, and nothing in it runs. */
function bodyOf(name: Bytes, text: Bytes): Command | null {
  try {
    const { commands } = parse(text);
    const [only] = commands;
    return commands.length === 1 && only.type === 'FunctionDefinition' && only.name.text === name ? only.body : null;
  } catch (error) {
    if (error instanceof ShellSyntaxError) return null;
    throw error;
  }
}

/** Each nested shell inherits the same functions. */
const imported = new PatternCache<Command | null>();

function importFunction(shell: Shell, name: Bytes, definition: Bytes): void {
  const text = `${name} ${definition}`;
  const body = imported.get(0, text) ?? imported.add(0, text, bodyOf(name, text));
  if (body && !name.includes(' '))
    shell.functions.set(name, { name, body, source: 'environment', line: 0, attributes: Attribute.Exported });
}

function importEnvironment(shell: Shell, environment: readonly Bytes[], foreign: Bytes[]): void {
  // A restricted or privileged shell takes neither functions nor options from its environment.
  const isWary = shell.shopt.restricted_shell || shell.options.privileged;
  for (const entry of environment) {
    const equals = entry.indexOf('=');
    const name = entry.slice(0, Math.max(0, equals));
    const exported = EXPORTED_FUNCTION.exec(entry);

    if (exported && !isWary) importFunction(shell, exported[1], exported[2]);
    else if (isName(name)) shell.variables.set(name, entry.slice(equals + 1), Attribute.Exported);
    else foreign.push(entry);
  }
  const listed = (name: Bytes): Bytes[] => (!isWary && shell.variables.text(name)?.split(':')) || [];
  for (const name of listed('SHELLOPTS')) if (isSetOption(name)) shell.setOption(name, true);
  for (const name of listed('BASHOPTS'))
    if (isShoptOption(name) && name !== 'restricted_shell') shell.setShopt(name, true);
  // Prompts are expanded, so an inherited one could run commands.
  for (const name of ['PS1', 'PS2', 'PS4']) {
    const prompt = shell.variables.text(name) ?? '';
    if (MAY_RUN_COMMANDS.test(prompt) || /@P|\\[0-7]/.test(prompt)) shell.variables.unset(name);
  }
  if (shell.invocation.interactive) shell.variables.unset('PROMPT_COMMAND');
}

/** An inherited PWD is kept where it names the working folder, since it may go through symbolic links. */
function enterDirectory(shell: Shell, directory: Anchor): void {
  const { variables } = shell;
  shell.moveTo(directory);
  const inherited = variables.text('PWD') ?? '';
  const isUsable = inherited.startsWith('/') && !/\/\.\.?(\/|$)/.test(inherited);
  const isSame = isUsable && shell.fileStatus(inherited)?.identity === shell.fileStatus('.')?.identity;
  shell.logicalDirectory = isSame ? inherited : (shell.physicalDirectory ?? '.');
  variables.set('PWD', shell.logicalDirectory, Attribute.Exported);
  const previous = variables.text('OLDPWD');
  variables.set(
    'OLDPWD',
    previous && shell.fileStatus(previous)?.kind === 'directory' ? previous : undefined,
    Attribute.Exported,
  );
}

function defineVariables(shell: Shell, startup: Startup): void {
  const { variables } = shell;
  const { system } = shell.host;
  const { Readonly, Integer, Indexed, Exported } = Attribute;
  const vendor = system.osType === 'darwin' ? 'apple' : system.machine === 'x86_64' ? 'pc' : 'unknown';
  const machine = `${system.machine}-${vendor}-${system.osType}`;
  const level = Number(variables.text('SHLVL')) + 1;
  const defaults: Record<string, () => Bytes> = {
    PATH: () => DEFAULT_PATH,
    PS4: () => '+ ',
    TERM: () => 'dumb',
    SHELL: () => system.user()?.shell ?? '/bin/sh',
    HOSTNAME: () => system.hostName(),
    HOSTTYPE: () => system.machine,
    OSTYPE: () => system.osType,
    MACHTYPE: () => machine,
    ...(startup.interactive && { PS1: () => DEFAULT_PROMPT, PS2: () => '> ' }),
  };
  for (const name of startup.interactive ? [] : ['PS1', 'PS2']) variables.unset(name);
  for (const [name, value] of Object.entries(defaults)) if (!variables.find(name)) variables.set(name, value());
  variables.set('IFS', ' \t\n');
  variables.set('OPTIND', '1', Integer);
  variables.set('OPTERR', '1');
  variables.set('SHLVL', String(Number.isInteger(level) && level < 1000 ? Math.max(0, level) : 1), Exported);
  variables.set('PPID', String(startup.parentPid), Readonly | Integer);
  variables.set('UID', String(system.uid), Readonly | Integer);
  variables.set('EUID', String(system.effectiveUid), Readonly | Integer);
  variables.set('BASH', system.executable);
  variables.set('BASH_VERSION', BASH_VERSION);
  variables.set('BASH_VERSINFO', new IndexedArray([...BASH_RELEASE, machine]), Readonly | Indexed);
  variables.set('LIMPET_VERSION', LIMPET_VERSION);
  variables.set('COMP_WORDBREAKS', ' \t\n"\'@><=;|&(:');
  variables.set('GROUPS', undefined, Indexed);
  variables.writable('GROUPS').computed = { get: () => new IndexedArray(system.groups().map(String)) };
  shell.lastArgument = variables.text('_') ?? startup.name;
  defineComputedVariables(shell);
}

/** Makes a new top-level shell. It has no descriptors yet. */
export function createShell(session: Session, startup: Startup): Shell {
  const { input, interactive, pid } = startup;
  // Scripts take their own path apart at its slashes.
  const respell = (path: Bytes): Bytes => session.host.conventions?.shellPath(path) ?? path;
  const script = startup.script && respell(startup.script);
  const foreignEnvironment: Bytes[] = [];
  const suspectEnvironment = startup.environment.filter(
    (entry) => MAY_RUN_COMMANDS.test(entry) && !EXPORTED_FUNCTION.test(entry),
  );
  const shell = new Shell(session, { input, interactive, script, pid, foreignEnvironment, suspectEnvironment }, pid);
  shell.name = script === undefined ? startup.name : respell(startup.name);
  shell.positional = new Positional(startup.args);
  shell.umask = startup.umask;
  if (startup.privileged) shell.setOption('privileged', true);
  if (startup.restricted) shell.setShopt('restricted_shell', true);
  if (interactive) {
    shell.setShopt('expand_aliases', true);
    for (const name of ['emacs', 'history', 'histexpand'] as const) shell.setOption(name, true);
  }
  importEnvironment(shell, startup.environment, foreignEnvironment);
  enterDirectory(shell, startup.directory);
  defineVariables(shell, startup);
  return shell;
}
