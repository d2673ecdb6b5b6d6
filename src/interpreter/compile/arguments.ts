import { asAssignment } from '../../../grammar/assignments.ts';
import type { Word } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { DECLARATION_COMMANDS } from '../../../grammar/names.ts';
import { compileArrayItems, compileFields, compileWords, withBraces } from '../../expand/fields.ts';
import { addFields, type FieldSource, singleField } from '../../expand/gather.ts';
import { concatenate, type Getter } from '../../expand/parameters/getter.ts';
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
export function compileDeclarationField(word: Word): FieldSource {
  const assignment = asAssignment(word);
  if (!assignment) return compileFields(word);
  if (assignment.subscript) return withBraces(word, singleField(compileText(word)));
  const value = compileText(assignment.value, { tilde: 'assignment' });
  return withBraces(word, singleField(concatenate([leftSide(assignment), value])));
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
  for (const { text } of words) if (text !== 'command') return DECLARATION_COMMANDS.has(text);
  return false;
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
