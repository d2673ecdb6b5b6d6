import type { Bytes } from '../../../grammar/bytes.ts';
import type { Shell } from '../../../src/runtime/shell.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import { ShellError } from '../../../src/state/errors.ts';
import { FUNCTION_NAMES } from '../../../src/state/line-editor/function-names.ts';
import type { Binding } from '../../../src/state/line-editor/keymaps.ts';
import { builtin, lines, output } from '../../define.ts';
import { eachOperand } from '../../operands.ts';
import { InitReader, loadInitFile, readInitFile, requireFunction, splitBinding } from './inputrc.ts';
import { parseKeys, printKeys } from './key-notation.ts';
import { allSettings, selectedKeymap, selectKeymap } from './settings.ts';

const QUOTED = /^(["'])([^]*)\1$/;
/** A sentence about a function names only so many of its keys. */
const MOST_KEYS = 5;

function withKind(shell: Shell, wanted: Binding['kind']): [keys: Bytes, text: Bytes][] {
  const { keymap, prefix } = selectedKeymap(shell);
  return [...keymap]
    .filter(([keys, { kind }]) => kind === wanted && keys.startsWith(prefix))
    .map(([keys, { text }]) => [keys.slice(prefix.length), text]);
}

function keysOf(shell: Shell, name: Bytes): Bytes[] {
  return withKind(shell, 'function').flatMap(([keys, text]) => (text === name ? keys : []));
}

function whereIs(shell: Shell, name: Bytes, verb: string): Bytes {
  const keys = keysOf(shell, name).map(printKeys);
  if (keys.length === 0) return `${name} is not bound to any keys.`;
  return `${name} can be ${verb} ${keys.slice(0, MOST_KEYS).join(', ')}${keys.length > MOST_KEYS ? ', ...' : '.'}`;
}

function asBindings(shell: Shell, name: Bytes): Bytes[] {
  const bindings = keysOf(shell, name).map((keys) => `${printKeys(keys)}: ${name}`);
  return bindings.length > 0 ? bindings : [`# ${name} (not bound)`];
}

const LISTINGS: Readonly<Record<string, ((shell: Shell) => readonly Bytes[]) | undefined>> = {
  names: () => FUNCTION_NAMES,
  bindings: (shell) => FUNCTION_NAMES.flatMap((name) => asBindings(shell, name)),
  table: (shell) => FUNCTION_NAMES.map((name) => whereIs(shell, name, 'found on')),
  macros: (shell) => withKind(shell, 'macro').map((texts) => texts.map(printKeys).join(': ')),
  outputs: (shell) =>
    withKind(shell, 'macro').map((texts) => texts.map((text) => printKeys(text).slice(1, -1)).join(' outputs ')),
  commands: (shell) => withKind(shell, 'command').map(([keys, text]) => `${printKeys(keys)}: "${text}"`),
  settings: (shell) => allSettings(shell).map(([name, value]) => `set ${name} ${value}`),
  values: (shell) => allSettings(shell).map(([name, value]) => `${name} is set to \`${value}'`),
};

function* followOption(shell: Shell, key: string, value: Bytes): Task<void> {
  const { keymap, prefix } = selectedKeymap(shell);
  if (key === 'unbind') for (const keys of keysOf(shell, requireFunction(value))) keymap.delete(prefix + keys);
  if (key === 'remove') keymap.delete(prefix + parseKeys(value));
  if (key === 'command') {
    const [keys, command] = splitBinding(value);
    keymap.set(prefix + keys, { kind: 'command', text: QUOTED.exec(command)?.[2] ?? command });
  }
  if (key !== 'file') return;
  const { selected } = shell.keymaps;
  try {
    yield* readInitFile(shell, value);
  } catch (error) {
    throw isSystemError(error) ? new ShellError(`${value}: cannot read: ${error.message}`) : error;
  } finally {
    shell.keymaps.selected = selected;
  }
}

export const bind = builtin({
  name: 'bind',
  operands: '["keys": function | "keys": "macro" | set name value ...]',
  summary: 'Say what keys do in the line editor, or print that.',
  options: {
    names: { short: 'l', help: 'list the functions' },
    bindings: { short: 'p', help: 'list the keys of the functions, as bind reads them' },
    table: { short: 'P', help: 'list each function with its keys' },
    macros: { short: 's', help: 'list the macros, as bind reads them' },
    outputs: { short: 'S', help: 'list the macros in words' },
    commands: { short: 'X', help: 'list the keys that run shell commands' },
    settings: { short: 'v', help: 'list the settings, as bind reads them' },
    values: { short: 'V', help: 'list the settings in words' },
    keymap: { short: 'm', value: 'keymap', help: 'work on this keymap: emacs, vi-insert or vi-command' },
    file: { short: 'f', value: 'filename', help: 'read this file, which has the syntax of ~/.inputrc' },
    query: { short: 'q', value: 'name', help: 'print the keys of this function' },
    unbind: { short: 'u', value: 'name', help: 'take all keys from this function' },
    remove: { short: 'r', value: 'keyseq', help: 'make these keys do nothing' },
    command: {
      short: 'x',
      value: 'keyseq:command',
      help: 'make keys run a command, with READLINE_LINE and READLINE_POINT',
    },
  },
  *run(shell, { options, given, operands }) {
    const { keymaps } = shell;
    if (!shell.invocation.interactive) shell.complain('bind: warning: line editing not enabled');
    yield* loadInitFile(shell);
    const { selected } = keymaps;
    if (options.keymap !== undefined) selectKeymap(shell, options.keymap);
    try {
      for (const { key, value = '' } of given) yield* followOption(shell, key, value);
      const reader = new InitReader(shell);
      yield* settle(eachOperand(shell, 'bind', operands, (line) => reader.follow(line)));
      const listed = given.flatMap(({ key }) => LISTINGS[key]?.(shell) ?? []);
      if (options.query === undefined) return yield* settle(output(shell, lines(listed)));
      const name = requireFunction(options.query);
      const answer = lines([...listed, whereIs(shell, name, 'invoked via')]);
      return yield* settle(output(shell, answer, Number(keysOf(shell, name).length === 0)));
    } finally {
      if (options.keymap !== undefined) keymaps.selected = selected;
    }
  },
});
