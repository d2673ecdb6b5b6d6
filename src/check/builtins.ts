import type { Bytes } from '../../grammar/bytes.ts';
import { type Argument, builtinOptions, isKnown, textsOf } from './arguments.ts';
import { joined, tailOf } from './excerpt.ts';
import type { Site } from './survey.ts';

function checkAlias(definition: Argument, site: Site): void {
  const equals = definition.text.indexOf('=');
  if (equals < 0) return;
  site.survey.defined.add(definition.text.slice(0, equals));
  if (!definition.expands) site.checkText(tailOf(definition, equals + 1), site.reading, false);
}

/** `trap - INT` and `trap 2 3` reset traps, and have no action. */
function checkTrap([action, ...conditions]: readonly Argument[], site: Site): void {
  if (conditions.length > 0 && !action.expands && !/^(?:-|\d+)$/.test(action.text))
    site.checkText(action, site.reading, true);
}

/** Follows the builtins that define names, run text, or change how the script is read. */
export function checkBuiltin(name: Bytes, args: readonly Argument[], site: Site): void {
  const { letters, operands } = builtinOptions(args);
  if (operands.length === 0) return;
  switch (name) {
    case 'alias':
      return operands.forEach((operand) => checkAlias(operand, site));
    case 'eval':
      return textsOf(operands).every(isKnown) ? site.checkText(joined(operands), site.reading, true) : undefined;
    case 'trap':
      return letters === '' ? checkTrap(operands, site) : undefined;
    case 'source':
    case '.':
      return void site.survey.sourced.push(operands[0]);
    case 'shopt':
      if (!textsOf(operands).includes('extglob')) return;
      // Whether a function runs is not known, so it may turn extglob on but not off.
      if (letters.includes('s')) site.reading.extglob = true;
      else if (letters.includes('u') && !site.isDeferred) site.reading.extglob = false;
  }
}
