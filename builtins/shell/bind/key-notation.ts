import type { Bytes } from '../../../grammar/bytes.ts';
import { unescape } from '../../../grammar/escapes.ts';

// Readline's ways to write keys: `\C-x\e[A` inside quotes, and `Control-x` or `TAB` without them.

const NAMES: Readonly<Record<string, Bytes | undefined>> = {
  del: '\x7f',
  rubout: '\x7f',
  esc: '\x1b',
  escape: '\x1b',
  lfd: '\n',
  newline: '\n',
  ret: '\r',
  return: '\r',
  spc: ' ',
  space: ' ',
  tab: '\t',
};

function modified(key: Bytes, modifiers: string): Bytes {
  const control = key === '?' ? '\x7f' : String.fromCharCode(key.charCodeAt(0) & 0x1f);
  return (/m/i.test(modifiers) ? '\x1b' : '') + (/c/i.test(modifiers) ? control : key);
}

/** Reads what stands between the quotes. */
export function parseKeys(notation: Bytes): Bytes {
  return notation.replace(
    /((?:\\[CM]-)*)(\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|[^])|[^])/g,
    (_, modifiers: string, key: string) => {
      const isEscape = /^\\[abefnrtv0-7x]/.test(key);
      return modified(key === '\\d' ? '\x7f' : isEscape ? unescape(key, 'ansi', false).text : key.at(-1)!, modifiers);
    },
  );
}

export function parseKeyName(name: Bytes): Bytes | undefined {
  const [, modifiers, rest] = /^((?:\\?(?:c|ctrl|control|m|meta)-)*)([^]*)$/i.exec(name)!;
  const key =
    rest.length === 1 ? rest : Object.hasOwn(NAMES, rest.toLowerCase()) ? NAMES[rest.toLowerCase()] : undefined;
  if (key === undefined) return rest[0] === '\\' ? parseKeys(name) : undefined;
  return modified(key, modifiers);
}

export function printKeys(keys: Bytes): Bytes {
  const escaped = keys.replace(/["\\]/g, '\\$&').replaceAll('\x1b', '\\e').replaceAll('\x7f', '\\C-?');
  const control = (key: Bytes): Bytes =>
    String.fromCharCode(key.charCodeAt(0) + 64)
      .toLowerCase()
      .replace('\\', '\\\\');
  return `"${escaped.replace(/[\0-\x1f]/g, (key) => `\\C-${control(key)}`)}"`;
}
