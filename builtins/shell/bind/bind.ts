import type { Bytes } from '../../../grammar/bytes.ts';
import type { Shell } from '../../../src/runtime/shell.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import { ShellError } from '../../../src/state/errors.ts';
import {
  type Binding,
  DEFAULT_KEYS,
  type EditorFunction,
  isEditorFunction,
  type Keymap,
} from '../../../src/state/line-editor/keymaps.ts';
import { builtin, lines, output } from '../../define.ts';
import { eachOperand } from '../../operands.ts';
import { parseKeyName, parseKeys, printKeys } from './key-notation.ts';

const BINDING = /^\s*(?:"((?:\\[^]|[^"\\])+)"|([^\s:"]+))\s*:\s*(\S[^]*?)\s*$/;
const QUOTED = /^(["'])([^]*)\1$/;
const FUNCTIONS = Object.keys(DEFAULT_KEYS);

function requireFunction(name: Bytes): EditorFunction {
  if (!isEditorFunction(name)) throw new ShellError(`\`${name}': unknown function name`);
  return name;
}

function keysOf({ bindings }: Keymap, name: Bytes): Bytes[] {
  return [...bindings].filter(([, { kind, text }]) => kind === 'function' && text === name).map(([keys]) => keys);
}

function splitBinding(line: Bytes): [keys: Bytes, action: Bytes] {
  const [, quoted, name, action] = BINDING.exec(line) ?? [];
  const keys = quoted ? parseKeys(quoted) : name && parseKeyName(name);
  if (!keys) throw new ShellError(`${line}: not of the form "keys": action`);
  return [keys, action];
}

/** Follows one line of readline's syntax: a setting, or keys with a function or a macro. */
function apply({ bindings, settings }: Keymap, line: Bytes): void {
  const [, name, value] = /^\s*set\s+(\S+)\s*(\S*)/.exec(line.toLowerCase()) ?? [];
  if (name === undefined) {
    const [keys, action] = splitBinding(line);
    const macro = QUOTED.exec(action)?.[2];
    bindings.set(
      keys,
      macro === undefined
        ? { kind: 'function', text: requireFunction(action) }
        : { kind: 'macro', text: parseKeys(macro) },
    );
  } else if (Object.hasOwn(settings, name)) {
    Object.assign(settings, { [name]: ['', 'on', '1'].includes(value) });
  } else {
    throw new ShellError(`${name}: not a setting of this line editor`);
  }
}

function whereIs(keymap: Keymap, name: Bytes, verb: string): Bytes {
  const keys = keysOf(keymap, name).map(printKeys);
  return `${name} ${keys.length === 0 ? 'is not bound to any keys' : `can be ${verb} ${keys.join(', ')}`}.`;
}

function withKind({ bindings }: Keymap, wanted: Binding['kind'], print: (text: Bytes) => Bytes): Bytes[] {
  return [...bindings].flatMap(([keys, { kind, text }]) =>
    kind === wanted ? `${printKeys(keys)}: ${print(text)}` : [],
  );
}

const LISTINGS: Readonly<Record<string, ((keymap: Keymap) => Bytes[]) | undefined>> = {
  names: () => FUNCTIONS,
  bindings: (keymap) => withKind(keymap, 'function', (name) => name),
  table: (keymap) => FUNCTIONS.map((name) => whereIs(keymap, name, 'found on')),
  macros: (keymap) => withKind(keymap, 'macro', printKeys),
  commands: (keymap) => withKind(keymap, 'command', (text) => `"${text}"`),
  settings: ({ settings }) => Object.entries(settings).map(([name, on]) => `set ${name} ${on ? 'on' : 'off'}`),
  values: ({ settings }) => Object.entries(settings).map(([name, on]) => `${name} is set to \`${on ? 'on' : 'off'}'`),
};

function* contentsOf(shell: Shell, path: Bytes | undefined): Task<Bytes> {
  try {
    return path === undefined ? '' : yield* shell.readFile(path);
  } catch (error) {
    throw isSystemError(error) ? new ShellError(`${path}: cannot read: ${error.message}`) : error;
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
    macros: { short: 's', help: 'list the macros' },
    commands: { short: 'X', help: 'list the keys that run shell commands' },
    settings: { short: 'v', help: 'list the settings, as bind reads them' },
    values: { short: 'V', help: 'list the settings in words' },
    keymap: { short: 'm', value: 'keymap', help: 'the keymap; there is only emacs' },
    file: { short: 'f', value: 'filename', help: 'read bindings from this file, one to a line' },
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
    const { keymap } = shell;
    if (!/^emacs(-standard)?$/.test(options.keymap ?? 'emacs'))
      throw new ShellError(`\`${options.keymap}': there is only the emacs keymap`);
    if (!shell.invocation.interactive) shell.complain('bind: warning: line editing not enabled');
    for (const { key, value = '' } of given) {
      if (key === 'unbind') for (const keys of keysOf(keymap, requireFunction(value))) keymap.bindings.delete(keys);
      if (key === 'remove') keymap.bindings.delete(parseKeys(value));
      if (key !== 'command') continue;
      const [keys, command] = splitBinding(value);
      keymap.bindings.set(keys, { kind: 'command', text: QUOTED.exec(command)?.[2] ?? command });
    }
    const fromFile = (yield* contentsOf(shell, options.file)).split('\n').filter((line) => /^\s*[^\s#]/.test(line));
    yield* settle(eachOperand(shell, 'bind', [...fromFile, ...operands], (line) => apply(keymap, line)));
    const listed = given.flatMap(({ key }) => LISTINGS[key]?.(keymap) ?? []);
    if (options.query === undefined) return yield* settle(output(shell, lines(listed)));
    const answer = whereIs(keymap, requireFunction(options.query), 'invoked via');
    return yield* settle(output(shell, lines([...listed, answer]), Number(keysOf(keymap, options.query).length === 0)));
  },
});
