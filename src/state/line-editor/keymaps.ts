import type { Bytes } from '../../../grammar/bytes.ts';

/** The line editor's functions under readline's names, each with the keys that it has at first. */
export const DEFAULT_KEYS = {
  abort: ['\x07'],
  'accept-line': ['\r', '\n'],
  'backward-char': ['\x02', '\x1b[D', '\x1bOD'],
  'backward-delete-char': ['\x7f', '\b'],
  'backward-kill-line': ['\x18\x7f'],
  'backward-kill-word': ['\x1b\x7f', '\x1b\b'],
  'backward-word': ['\x1bb', '\x1b[1;5D', '\x1b[1;3D', '\x1b\x1b[D'],
  'beginning-of-history': ['\x1b<'],
  'beginning-of-line': ['\x01', '\x1b[H', '\x1bOH', '\x1b[1~', '\x1b[7~'],
  'bracketed-paste-begin': ['\x1b[200~'],
  'capitalize-word': ['\x1bc'],
  'character-search': ['\x1d'],
  'clear-screen': ['\f'],
  complete: ['\t'],
  'delete-char': ['\x04', '\x1b[3~'],
  'delete-horizontal-space': ['\x1b\\'],
  'digit-argument': [...'0123456789'].map((digit) => `\x1b${digit}`),
  'downcase-word': ['\x1bl'],
  'edit-and-execute-command': ['\x18\x05'],
  'end-of-history': ['\x1b>'],
  'end-of-line': ['\x05', '\x1b[F', '\x1bOF', '\x1b[4~', '\x1b[8~'],
  'exchange-point-and-mark': ['\x18\x18'],
  'forward-char': ['\x06', '\x1b[C', '\x1bOC'],
  'forward-search-history': ['\x13'],
  'forward-word': ['\x1bf', '\x1b[1;5C', '\x1b[1;3C', '\x1b\x1b[C'],
  'history-search-backward': ['\x1bp', '\x1b[5~'],
  'history-search-forward': ['\x1bn', '\x1b[6~'],
  'insert-comment': ['\x1b#'],
  'insert-newline': ['\x1b\r', '\x1b\n'],
  'kill-line': ['\v'],
  'kill-whole-line': [],
  'kill-word': ['\x1bd', '\x1b[3;5~'],
  'next-history': ['\x0e', '\x1b[B', '\x1bOB'],
  'possible-completions': ['\x1b?', '\x1b='],
  'previous-history': ['\x10', '\x1b[A', '\x1bOA'],
  'quoted-insert': ['\x16'],
  'redraw-current-line': [],
  'reverse-search-history': ['\x12'],
  'revert-line': ['\x1br'],
  'self-insert': [],
  'set-mark': ['\0', '\x1b '],
  'transpose-chars': ['\x14'],
  'transpose-words': ['\x1bt'],
  undo: ['\x1f', '\x18\x15'],
  'unix-line-discard': ['\x15'],
  'unix-word-rubout': ['\x17'],
  'upcase-word': ['\x1bu'],
  yank: ['\x19'],
  'yank-last-arg': ['\x1b.', '\x1b_'],
  'yank-pop': ['\x1by'],
} satisfies Record<string, Bytes[]>;

export type EditorFunction = keyof typeof DEFAULT_KEYS;

/** A macro's text is read as keys. A command's is run by the shell. */
export type Binding = { kind: 'function'; text: EditorFunction } | { kind: 'macro' | 'command'; text: Bytes };

export function isEditorFunction(name: Bytes): name is EditorFunction {
  return Object.hasOwn(DEFAULT_KEYS, name);
}

/** What `bind` shows and changes. */
export class Keymap {
  readonly bindings: Map<Bytes, Binding>;
  readonly settings = { 'completion-ignore-case': false, 'enable-bracketed-paste': true };

  constructor(original?: Keymap) {
    const names = Object.keys(DEFAULT_KEYS).filter(isEditorFunction);
    this.bindings = new Map(
      original?.bindings ??
        names.flatMap((text) => DEFAULT_KEYS[text].map((keys): [Bytes, Binding] => [keys, { kind: 'function', text }])),
    );
    Object.assign(this.settings, original?.settings);
  }

  /** Whether more keys could make these a binding. */
  isPrefix(keys: Bytes): boolean {
    return [...this.bindings.keys()].some((bound) => bound.length > keys.length && bound.startsWith(keys));
  }
}
