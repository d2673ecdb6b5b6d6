import type { Bytes } from '../../../../grammar/bytes.ts';
import { Failure } from '../../shared/errors.ts';
import { type Evaluate, textual } from '../compile/code.ts';
import type { Operands } from '../compile/operands.ts';
import type { Builtin } from './table.ts';

// gettext as in the C locale, where every message is its own translation.

const USUAL_FOLDER = '/usr/share/locale';

/** Evaluates the domain and the category, which follow the message. */
function catalog(args: Operands, from: number): Evaluate<void> {
  const texts = args.rest(from, (index) => args.text(index));
  return (machine) => {
    const [, category = 'LC_MESSAGES'] = texts.map((text) => text(machine));
    if (!/^LC_(?:ALL|COLLATE|CTYPE|MESSAGES|MONETARY|NUMERIC|TIME)$/.test(category))
      throw new Failure(`\`${category}' is not a valid locale category`);
  };
}

export const MESSAGE_FUNCTIONS = {
  dcgettext(args) {
    const [message, check] = [args.text(0), catalog(args, 1)];
    return textual((machine) => {
      const text = message(machine);
      check(machine);
      return text;
    });
  },
  dcngettext(args) {
    const [one, several, count, check] = [args.text(0), args.text(1), args.number(2), catalog(args, 3)];
    return textual((machine) => {
      const forms = [one(machine), several(machine)];
      const form = forms[Math.trunc(count(machine)) === 1 ? 0 : 1];
      check(machine);
      return form;
    });
  },
  bindtextdomain(args) {
    const [path, name] = [args.text(0), args.has(1) ? args.text(1) : undefined];
    return textual((machine) => {
      const [folder, domain] = [path(machine), name?.(machine) ?? machine.textOf('TEXTDOMAIN')];
      if (folder !== '') (machine.catalogFolders ??= new Map<Bytes, Bytes>()).set(domain, folder);
      return machine.catalogFolders?.get(domain) ?? USUAL_FOLDER;
    });
  },
} satisfies Record<string, Builtin>;
