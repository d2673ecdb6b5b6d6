import { asAssignment } from '../../../grammar/assignments.ts';
import type { Word } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { DECLARATION_COMMANDS } from '../../../grammar/names.ts';
import {
  addFields,
  compileArrayItems,
  compileFields,
  compileWords,
  type FieldSource,
  gatherFields,
  singleField,
  withBraces,
} from '../../expand/fields.ts';
import type { Getter } from '../../expand/parameters/getter.ts';
import { findVariable } from '../../expand/parameters/namerefs.ts';
import { compileText } from '../../expand/text.ts';
import type { ArrayItem } from '../../runtime/command.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, chain, each, type Step } from '../../runtime/step.ts';
import { Attribute } from '../../state/variable.ts';
import type { Expanded } from '../execute/expanded.ts';
import { arrayLiteralOf, leftSide } from './assignments.ts';

type Argument = (shell: Shell, fields: Bytes[], arrays: Map<number, ArrayItem[]>) => Step<void>;

/** An argument of `declare` and its kin that looks like an assignment is expanded as one. */
function compileDeclarationField(word: Word): FieldSource {
  const assignment = asAssignment(word);
  if (!assignment) return compileFields(word);
  const prefix = leftSide(assignment);
  const value = chain(compileText(assignment.value, { tilde: 'assignment' }), (_, text) => prefix + text);
  return withBraces(word, singleField(assignment.subscript ? compileText(word) : value));
}

/** For arguments among which there is no `name=(...)`. */
export function compileDeclarationFields(words: readonly Word[]): Getter<readonly Bytes[]> {
  return gatherFields(words.map(compileDeclarationField));
}

export function hasArrayLiteral(word: Word): boolean {
  return word.parts.at(-1)?.type === 'ArrayLiteral';
}

function compileDeclarationArgument(word: Word): Argument {
  const assignment = asAssignment(word);
  const array = assignment && arrayLiteralOf(assignment);
  if (!array) {
    const source = compileDeclarationField(word);
    return (shell, fields) => addFields(shell, source, fields);
  }
  const items = compileArrayItems(array.elements);
  return (shell, fields, arrays) => {
    const isAssociative =
      fields.some((field) => /^-\w*A/.test(field)) ||
      !!findVariable(shell, assignment.name)?.has(Attribute.Associative);
    return after(items(shell, isAssociative), (expanded) => {
      arrays.set(fields.length - 1, expanded);
      fields.push(leftSide(assignment));
    });
  };
}

export function isDeclaration(words: readonly Word[]): boolean {
  return DECLARATION_COMMANDS.has(words.find(({ text }) => text !== 'command')?.text ?? '');
}

export function compileArguments(words: readonly Word[]): Getter<Expanded> {
  const ordinary = chain(compileWords(words), (_, fields): Expanded => ({ fields }));
  if (!isDeclaration(words)) return ordinary;
  const compiled = words.map(compileDeclarationArgument);
  return (shell) => {
    // Only POSIX mode looks past `command` for a declaration.
    if (words[0].text === 'command' && !shell.options.posix) return ordinary(shell);
    const fields: Bytes[] = [];
    const arrays = new Map<number, ArrayItem[]>();
    return after(
      each(compiled, (argument) => argument(shell, fields, arrays)),
      () => ({ fields, arrays }),
    );
  };
}
