import { asAssignment } from '../../grammar/assignments.ts';
import type { Word } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { DECLARATION_COMMANDS } from '../../grammar/names.ts';
import {
  addFields,
  compileArrayItems,
  compileFields,
  compileWords,
  type FieldSource,
  singleField,
  withBraces,
} from '../expand/fields.ts';
import type { Getter } from '../expand/getter.ts';
import { findVariable } from '../expand/namerefs.ts';
import { compileText } from '../expand/text.ts';
import type { ArrayArguments, ArrayItem } from '../runtime/command.ts';
import type { Shell } from '../runtime/shell.ts';
import { after, chain, each, type Step } from '../runtime/step.ts';
import { Attribute } from '../state/variable.ts';
import { arrayLiteralOf, leftSide } from './assignments.ts';

/** A command's words after expansion. */
export interface Expanded {
  /** The name comes first. */
  readonly fields: Bytes[];
  readonly arrays?: ArrayArguments;
}

type Argument = (shell: Shell, fields: Bytes[], arrays: Map<number, ArrayItem[]>) => Step<void>;

function plainArgument(source: FieldSource): Argument {
  return (shell, fields) => addFields(shell, source, fields);
}

/** An argument of `declare` and its kin that looks like an assignment is expanded as one. */
function compileDeclarationArgument(word: Word): Argument {
  const assignment = asAssignment(word);
  if (!assignment) return plainArgument(compileFields(word));
  const array = arrayLiteralOf(assignment);
  if (!array) {
    const value = compileText(assignment.value, { tilde: 'assignment' });
    const whole = assignment.subscript ? compileText(word) : chain(value, (_, text) => leftSide(assignment) + text);
    return plainArgument(withBraces(word, singleField(whole)));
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
