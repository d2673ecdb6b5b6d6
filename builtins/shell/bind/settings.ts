import type { Bytes } from '../../../grammar/bytes.ts';
import type { Shell } from '../../../src/runtime/shell.ts';
import { ShellError } from '../../../src/state/errors.ts';
import type { Keymap, KeymapName } from '../../../src/state/line-editor/keymaps.ts';
import { isSetting } from '../../../src/state/line-editor/settings.ts';
import { parseKeys, printKeys } from './key-notation.ts';

// Readline's `set name value`.

/** Two of the names stand for the keys that follow a prefix. */
const KEYMAPS: ReadonlyMap<Bytes, readonly [KeymapName, prefix?: Bytes]> = new Map([
  ['emacs', ['emacs']],
  ['emacs-standard', ['emacs']],
  ['emacs-meta', ['emacs', '\x1b']],
  ['emacs-ctlx', ['emacs', '\x18']],
  ['vi', ['vi-command']],
  ['vi-move', ['vi-command']],
  ['vi-command', ['vi-command']],
  ['vi-insert', ['vi-insert']],
]);
const BELL_STYLES = ['none', 'off', 'audible', 'on', 'visible', ''];
/** The values of these may have the escapes of key sequences. */
const HAS_ESCAPES = /-(?:string|color|terminators)$/;

function selectedName({ keymaps, options }: Shell): Bytes {
  return keymaps.selected ?? (options.vi ? 'vi-insert' : 'emacs');
}

/** Where new bindings go, and the keys that come before theirs. */
export function selectedKeymap(shell: Shell): { keymap: Keymap; prefix: Bytes } {
  const [name, prefix = ''] = KEYMAPS.get(selectedName(shell))!;
  return { keymap: shell.keymaps.get(name), prefix };
}

export function selectKeymap(shell: Shell, name: Bytes): void {
  if (!KEYMAPS.has(name.toLowerCase())) throw new ShellError(`\`${name}': invalid keymap name`);
  shell.keymaps.selected = name.toLowerCase();
}

export function setEditingMode(shell: Shell, mode: 'emacs' | 'vi'): void {
  if (shell.options.vi !== (mode === 'vi')) shell.setOption(mode, true);
  shell.keymaps.selected = undefined;
}

/** `written` is the rest of the line. Only the first word of it counts, except for a setting that takes any text. */
export function changeSetting(shell: Shell, name: Bytes, written: Bytes): void {
  const { settings } = shell.keymaps;
  const text = /^"((?:\\[^]|[^"\\])*)/.exec(written)?.[1] ?? written;
  const word = text.split(/\s/, 1)[0].toLowerCase();
  const refusal = (): ShellError => new ShellError(`${name}: could not set value to \`${text}'`);
  const store = (value: boolean | number | Bytes): void => void Object.assign(settings, { [name]: value });
  if (name === 'keymap') return selectKeymap(shell, word);
  if (name === 'editing-mode') {
    if (word !== 'emacs' && word !== 'vi') throw refusal();
    return setEditingMode(shell, word);
  }
  if (!isSetting(name)) throw new ShellError(`${name}: unknown variable name`);
  if (name === 'bell-style') {
    if (!BELL_STYLES.includes(word)) throw refusal();
    store(word === 'off' ? 'none' : word === 'on' || word === '' ? 'audible' : word);
  } else if (typeof settings[name] === 'boolean') store(['', 'on', '1'].includes(word));
  else if (typeof settings[name] === 'number') store(parseInt(word, 10) || 0);
  else store(HAS_ESCAPES.test(name) ? parseKeys(text) : text);
  // `bind -v` prints 0 for a size that was never set, and reading that back must not empty the history.
  if (name === 'history-size' && settings[name] !== 0) shell.variables.set('HISTSIZE', String(settings[name]));
}

/** Each setting with its value as `set` takes it: the switches first, and each group in order. */
export function allSettings(shell: Shell): [name: Bytes, value: Bytes][] {
  const all = {
    ...shell.keymaps.settings,
    'editing-mode': shell.options.vi ? 'vi' : 'emacs',
    keymap: selectedName(shell),
  };
  const print = (name: Bytes, value: boolean | number | Bytes): Bytes => {
    if (typeof value === 'boolean') return value ? 'on' : 'off';
    const text = HAS_ESCAPES.test(name) ? printKeys(String(value)).slice(1, -1) : String(value);
    return /^\s|\s$/.test(text) ? `"${text}"` : text;
  };
  return Object.entries(all)
    .filter(([, value]) => value !== '')
    .sort(([a, x], [b, y]) => Number(typeof y === 'boolean') - Number(typeof x === 'boolean') || (a < b ? -1 : 1))
    .map(([name, value]) => [name, print(name, value)]);
}
