import { asAssignment, plainText } from '../../grammar/assignments.ts';
import type { SimpleCommand, Word } from '../../grammar/ast.ts';
import { DECLARATION_COMMANDS } from '../../grammar/names.ts';
import type { Node } from '../../grammar/walk.ts';

/**
 * What the shell does with the text at some place. `fields` may be several words, `text` is one string, and `target` is
 * one file. A `number` is evaluated, so that only an integer is safe there, and `code` is never safe.
 */
export type Use = 'fields' | 'text' | 'target' | 'number' | 'code';

const COMPARISONS = /^-(?:eq|ne|lt|le|gt|ge)$/;
const PREFIXES = ['command', 'builtin'];
const EVALUATORS = ['eval', 'trap', 'alias'];

/** Whether the word is the script of `sh -c`, wherever in a command that stands. */
function isScript(words: readonly Word[], index: number): boolean {
  const before = words.slice(0, index).map((word) => plainText(word) ?? '\0');
  return /(?:^|[ /])(?:ba|da|k|z)?sh(?: -\w+| pipefail)* -\w*c\w*(?: -[-\w]+)*$/.test(before.join(' '));
}

function useOfArgument({ words }: SimpleCommand, word: Word, isAlone: boolean): Use {
  const name = words.map(plainText).find((text) => !PREFIXES.includes(text ?? '')) ?? '';
  // A value that is the whole script of another shell is passed on as one word, like any other argument.
  if (EVALUATORS.includes(name) || (!isAlone && isScript(words, words.indexOf(word)))) return 'code';
  if (name === 'let') return 'number';
  return DECLARATION_COMMANDS.has(name) && asAssignment(word) ? 'text' : 'fields';
}

/** The use that a parent makes of one of its words. Undefined where that depends on what holds the parent. */
function useOfWord(parent: Node, word: Word, isAlone: boolean): Use | undefined {
  switch (parent.type) {
    case 'SimpleCommand':
      return useOfArgument(parent, word, isAlone);
    case 'ArrayLiteral':
      return 'fields';
    case 'For':
      return word === parent.variable ? 'code' : 'fields';
    case 'Assignment':
      return word === parent.subscript ? 'number' : 'text';
    case 'Redirection':
      return parent.hereDocument ? 'code' : parent.operator === '<<<' ? 'text' : 'target';
    case 'Parameter':
      return word === parent.subscript || parent.operation?.type === 'Slice' ? 'number' : undefined;
    case 'Binary':
      return COMPARISONS.test(parent.operator) ? 'number' : 'text';
    case 'Unary':
    case 'Case':
      return 'text';
    case 'ArithmeticCommand':
    case 'ArithmeticExpansion':
    case 'ArithmeticFor':
      return 'number';
    default:
      return 'code';
  }
}

/** `ancestors` are those of a part of a word. `isAlone` says whether a word is nothing but the value. */
export function useAt(ancestors: readonly Node[], isAlone: (word: Word) => boolean): Use {
  let isOperand = false;
  for (let index = ancestors.length - 1; index > 0; index--) {
    const word = ancestors[index];
    if (word.type !== 'Word') continue;
    const use = useOfWord(ancestors[index - 1], word, isAlone(word));
    if (use) return isOperand && use === 'fields' ? 'text' : use;
    isOperand = true;
  }
  return 'text';
}
