import type { Parameter } from '../../../grammar/ast.ts';
import { type Bytes, untilNul } from '../../../grammar/bytes.ts';
import { tires } from '../../../grammar/effort.ts';
import { unescape } from '../../../grammar/escapes.ts';
import { breather, interruptible } from '../../runtime/interruptible.ts';
import type { Shell } from '../../runtime/shell.ts';
import { settle, type Step, type Task } from '../../runtime/step.ts';
import { IndexedArray } from '../../state/arrays.ts';
import { FatalError } from '../../state/errors.ts';
import { printArray } from '../declaration.ts';
import type { Getter } from './getter.ts';
import { type CaseChange, caseChanger } from './letter-case.ts';
import { findVariable } from './namerefs.ts';
import { labelOf, listOf } from './values.ts';
import { expandPrompt } from '../prompt.ts';
import { doubleQuote, quoteAlways, quoteKey } from '../quote.ts';

type Transform = (shell: Shell, text: Bytes | undefined) => Step<Bytes>;

const quote = (shell: Shell, text: Bytes): Bytes => quoteAlways(text, shell.utf8);

const quoteLong = (shell: Shell, text: Bytes): Step<Bytes> => interruptible(() => quote(shell, text));
const inCase = (change: CaseChange, all: boolean) => (shell: Shell, text: Bytes) =>
  interruptible(caseChanger(change, all, shell.utf8), text);

const OF_TEXT = new Map<Bytes, (shell: Shell, text: Bytes) => Step<Bytes>>([
  ['Q', quoteLong],
  ['K', quoteLong],
  ['k', quoteLong],
  ['E', (shell, text) => untilNul(unescape(text, 'ansi', shell.utf8).text)],
  ['P', (shell, text) => expandPrompt(shell, text)],
  ['U', inCase('^', true)],
  ['u', inCase('^', false)],
  ['L', inCase(',', true)],
]);

/** `${name@operator}` */
export function compileTransform(parameter: Parameter, operator: Bytes): Transform {
  if (operator === 'a') return (shell) => findVariable(shell, parameter.name)?.letters ?? '';
  if (operator === 'A') {
    return (shell, text) => {
      const variable = findVariable(shell, parameter.name);
      if (!variable || (text === undefined && variable.letters === '')) return '';
      const binding = text === undefined ? variable.name : `${variable.name}=${quote(shell, text)}`;
      return variable.letters ? `declare -${variable.letters} ${binding}` : binding;
    };
  }
  const transform = OF_TEXT.get(operator);
  return (shell, text) => {
    if (text === undefined) return '';
    if (!transform) throw new FatalError(`\${${labelOf(parameter)}@${operator}}: bad substitution`);
    return transform(shell, text);
  };
}

function* transformEach(shell: Shell, transform: Transform, items: readonly (Bytes | undefined)[]): Task<Bytes[]> {
  const results: Bytes[] = [];
  for (const item of items) {
    results.push(yield* settle(transform(shell, item)));
    if (tires(50 + (item?.length ?? 0))) yield* breather();
  }
  return results;
}

/** `${name[@]@operator}` and `${@@operator}` */
export function compileListTransform(parameter: Parameter, operator: Bytes): Getter<readonly Bytes[]> {
  const transform = compileTransform(parameter, operator);
  return (shell) => {
    const { utf8 } = shell;
    const items = listOf(shell, parameter);
    if (!parameter.subscript && operator === 'A') {
      return items.length === 0 ? [] : ['set', '--', ...items.map((item) => quote(shell, item))];
    }
    const variable = findVariable(shell, parameter.name);
    const array = variable?.value;
    if (variable && typeof array === 'object') {
      if (operator === 'A') return ['declare', `-${variable.letters}`, `${variable.name}=${printArray(array, utf8)}`];
      if (operator === 'k') return array.entries().flatMap(([key, value]) => [String(key), value]);
      if (operator === 'K' && array.size > 0) {
        const pairs = array
          .entries()
          .map(([key, value]) => `${quoteKey(String(key), utf8)} ${doubleQuote(value, utf8)}`);
        return [pairs.join(' ') + (array instanceof IndexedArray ? '' : ' ')];
      }
    }
    const describesUnset = variable && array === undefined && (operator === 'a' || operator === 'A');
    return transformEach(shell, transform, describesUnset ? [undefined] : items);
  };
}
