import type { Bytes } from './bytes.ts';

/** Whether this can name a variable. */
export function isName(text: Bytes): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const isLetter = ((code | 32) >= 97 && (code | 32) <= 122) || code === 95;
    if (!isLetter && (index === 0 || code < 48 || code > 57)) return false;
  }
  return text !== '';
}

export function isDigit(character: Bytes): boolean {
  return character >= '0' && character <= '9';
}

export function isNameStart(character: Bytes): boolean {
  return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') || character === '_';
}

export function isNameCharacter(character: Bytes): boolean {
  return isNameStart(character) || isDigit(character);
}

// prettier-ignore
export const RESERVED_WORDS: readonly Bytes[] = [
  'if', 'then', 'else', 'elif', 'fi', 'case', 'esac', 'for', 'select', 'while', 'until', 'do', 'done', 'in',
  'function', 'time', '{', '}', '!', '[[', ']]', 'coproc',
];

/** Builtins whose `name=value` arguments are expanded as assignments. */
export const DECLARATION_COMMANDS: ReadonlySet<Bytes> = new Set([
  'declare',
  'typeset',
  'local',
  'export',
  'readonly',
  'alias',
]);

export function isUnaryTest(operator: Bytes): boolean {
  return operator.length === 2 && operator[0] === '-' && 'abcdefghknoprstuvwxzGLNORS'.includes(operator[1]);
}

// prettier-ignore
export const BINARY_TESTS: ReadonlySet<Bytes> = new Set([
  '=', '==', '!=', '<', '>', '-eq', '-ne', '-lt', '-le', '-gt', '-ge', '-nt', '-ot', '-ef',
]);
