import { type Bytes, decode, encode } from '../../../grammar/bytes.ts';
import { RESERVED_WORDS } from '../../../grammar/names.ts';
import { tildeFolder } from '../../../src/expand/tilde.ts';
import { externalNames } from '../../../src/runtime/search/command-search.ts';
import { isExecutableFile, namesIn } from '../../../src/runtime/search/path-search.ts';
import type { Shell } from '../../../src/runtime/shell.ts';
import { FUNCTION_NAMES } from '../../../src/state/line-editor/function-names.ts';
import { Attribute } from '../../../src/state/variable.ts';
import { helpTopics } from '../help.ts';
import { allVariables } from '../listing.ts';

/** Gives candidates. The caller keeps those that continue the word. */
type Action = (shell: Shell, word: Bytes) => readonly Bytes[];

/** Gives one spelling to the texts that the line editor has been told not to tell apart. */
export function folded(shell: Shell, text: Bytes): Bytes {
  const { settings } = shell.keymaps;
  if (!settings['completion-ignore-case']) return text;
  const lowered = encode(decode(text).toLowerCase());
  return settings['completion-map-case'] ? lowered.replaceAll('_', '-') : lowered;
}

export function continues(shell: Shell, candidate: Bytes, word: Bytes): boolean {
  if (candidate.startsWith(word)) return true;
  return shell.completing !== undefined && folded(shell, candidate).startsWith(folded(shell, word));
}

/** A typed path may begin with a tilde prefix and, in the line editor, with a variable. */
export function realPath(shell: Shell, typed: Bytes): Bytes {
  if (typed[0] === '~') return typed.replace(/^~([^/]*)/, (whole, user: string) => tildeFolder(shell, user) ?? whole);
  const variable = /^\$(?:(\w+)|\{(\w+)\})(?=\/)/;
  if (!shell.completing) return typed;
  return typed.replace(
    variable,
    (whole, bare?: string, braced?: string) => shell.variables.text(bare ?? braced!) ?? whole,
  );
}

function paths(keeps: (shell: Shell, path: Bytes) => boolean): Action {
  return (shell, word) => {
    const folder = word.slice(0, word.lastIndexOf('/') + 1);
    const real = realPath(shell, folder);
    const dots = word.length > folder.length ? ['.', '..'] : [];
    const names = [...dots, ...namesIn(shell, real || '.')].filter((name) => continues(shell, folder + name, word));
    return names.filter((name) => keeps(shell, real + name)).map((name) => folder + name);
  };
}

export function isDirectory(shell: Shell, path: Bytes): boolean {
  return shell.fileStatus(path)?.kind === 'directory';
}

function variablesWith(attribute: number): Action {
  return (shell) =>
    allVariables(shell)
      .filter(
        (variable) =>
          (variable.value !== undefined || variable.computed) && (attribute === 0 || variable.has(attribute)),
      )
      .map(({ name }) => name);
}

function builtinNames(shell: Shell): Bytes[] {
  return [...shell.session.builtins.keys()].sort();
}

function commands(shell: Shell, word: Bytes): readonly Bytes[] {
  if (word.includes('/'))
    return paths((_, path) => isDirectory(shell, path) || isExecutableFile(shell, path))(shell, word);
  const programs = externalNames(shell, (name) => name.startsWith(word));
  return [...['alias', 'keyword', 'function', 'enabled'].flatMap((name) => ACTIONS[name](shell, word)), ...programs];
}

function jobNames(keeps: (isStopped: boolean) => boolean): Action {
  return (shell) =>
    shell.jobs.listed.filter((job) => keeps(job.stoppedBy !== undefined)).map(({ text }) => text.split(' ')[0]);
}

/** In the order in which their results are listed. */
export const ACTIONS: Readonly<Record<string, Action>> = {
  alias: (shell) => shell.aliases.keys().sort(),
  arrayvar: variablesWith(Attribute.Array),
  binding: () => FUNCTION_NAMES,
  builtin: builtinNames,
  disabled: (shell) => builtinNames(shell).filter((name) => !shell.builtin(name)),
  enabled: (shell) => builtinNames(shell).filter((name) => shell.builtin(name)),
  export: variablesWith(Attribute.Exported),
  function: (shell) => shell.functions.keys().sort(),
  helptopic: (shell) => helpTopics(shell).map(({ name }) => name),
  hostname: (shell) => shell.host.system.catalogue('hosts'),
  job: jobNames(() => true),
  keyword: () => RESERVED_WORDS,
  running: jobNames((isStopped) => !isStopped),
  setopt: (shell) => Object.keys(shell.options),
  shopt: (shell) => Object.keys(shell.shopt),
  signal: (shell) => [
    'EXIT',
    ...[...shell.host.system.signals.values()].map((name) => `SIG${name}`),
    'DEBUG',
    'ERR',
    'RETURN',
  ],
  stopped: jobNames((isStopped) => isStopped),
  variable: variablesWith(0),
  command: commands,
  file: paths(() => true),
  user: (shell) => shell.host.system.catalogue('users'),
  group: (shell) => shell.host.system.catalogue('groups'),
  service: (shell) => shell.host.system.catalogue('services'),
  directory: paths(isDirectory),
};
