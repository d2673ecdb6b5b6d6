import type { Bytes } from '../../../../grammar/bytes.ts';
import { demand, spend } from '../../../../grammar/effort.ts';
import type { Offsets } from '../../../../src/pattern/regex.ts';

/** The text of `-r`, in which `$1`, `$name` and `${name}` stand for groups, and `$$` for a dollar sign. */
export class Replacement {
  /** Text, and the numbers of groups. */
  private readonly parts: (Bytes | number)[];

  constructor(template: Bytes, names: ReadonlyMap<Bytes, number>) {
    this.parts = template.split(/\$(\$|\w+|\{\w+\})/).map((part, index) => {
      if (index % 2 === 0 || part === '$') return part;
      const name = part.replace(/[{}]/g, '');
      return /^\d+$/.test(name) ? Number(name) : (names.get(name) ?? '');
    });
  }

  /** The new text, and where the replacements are in it. */
  apply(original: Bytes, found: readonly Offsets[]): { text: Bytes; matches: Offsets[] } {
    let text = '';
    let done = 0;
    const matches = found.map((match) => {
      text += original.slice(done, match[0]);
      const start = text.length;
      for (const part of this.parts) {
        if (typeof part === 'string') text += part;
        else if (match[2 * part + 1] >= 0) text += original.slice(match[2 * part], match[2 * part + 1]);
        demand(text.length);
      }
      spend(10 * this.parts.length);
      done = match[1];
      return [start, text.length];
    });
    return { text: text + original.slice(done), matches };
  }
}
