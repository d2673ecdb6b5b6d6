import type { Bytes } from '../../../grammar/bytes.ts';
import { DEFAULT_KEYS } from './default-keys.ts';
import type { EditorFunction } from './function-names.ts';
import { DEFAULT_SETTINGS, type Settings } from './settings.ts';

export type KeymapName = keyof typeof DEFAULT_KEYS;

/** A macro's text is read as keys. A command's is run by the shell. */
export type Binding = { kind: 'function'; text: EditorFunction } | { kind: 'macro' | 'command'; text: Bytes };

export type Keymap = Map<Bytes, Binding>;

function defaultKeymap(name: KeymapName): Keymap {
  const keymap: Keymap = new Map();
  for (const [text, sequences] of DEFAULT_KEYS[name].flatMap((table) => Object.entries(table)))
    for (const keys of sequences) keymap.set(keys, { kind: 'function', text: text as EditorFunction });
  return keymap;
}

/** What `bind` and inputrc files change. */
export class Keymaps {
  readonly settings: Settings;
  /** The keymap that `set keymap` has chosen for new bindings, in place of the editing mode's own. */
  selected: Bytes | undefined;
  hasReadInitFile: boolean;
  private readonly keymaps: Partial<Record<KeymapName, Keymap>> = {};

  constructor(original?: Keymaps) {
    this.settings = { ...(original?.settings ?? DEFAULT_SETTINGS) };
    this.selected = original?.selected;
    this.hasReadInitFile = original?.hasReadInitFile ?? false;
    for (const [name, keymap] of Object.entries(original?.keymaps ?? {}))
      this.keymaps[name as KeymapName] = new Map(keymap);
  }

  get(name: KeymapName): Keymap {
    return (this.keymaps[name] ??= defaultKeymap(name));
  }
}
