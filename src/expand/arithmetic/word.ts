import type { Word } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import type { Shell } from '../../runtime/shell.ts';
import { ShellError } from '../../state/errors.ts';
import { type Integer, plainNumber } from '../../state/integer.ts';
import { escapeSubscript } from '../parameters/subscripts.ts';
import { HOLE } from './syntax.ts';
import { type Calculation, compileCalculation } from './evaluate.ts';
import { evaluateArithmetic } from './load.ts';
import { collectTexts, type Getter, withTexts } from '../parameters/getter.ts';
import { compilePieces } from '../pieces.ts';
import type { Context, Piece } from '../sink.ts';
import { compileText, pieceText } from '../text.ts';

/** An expression as written, in two stages, since errors in the first are fatal to more than errors in the second. */
export interface ArithmeticWord {
  /** Absent where the word holds no expansions. */
  readonly expand: Getter<readonly Bytes[]> | undefined;
  readonly evaluate: (shell: Shell, values: readonly Bytes[]) => Integer;
  readonly text: (values: readonly Bytes[]) => Bytes;
}

export const NO_VALUES: readonly Bytes[] = [];

function precompile(template: Bytes): Calculation | undefined {
  try {
    return compileCalculation(template);
  } catch (error) {
    if (error instanceof ShellError) return undefined;
    throw error;
  }
}

function opensSubscript(text: Bytes): boolean {
  const bare = text.replace(/\\[^]/g, '');
  return bare.split('[').length > bare.split(']').length;
}

/** A word as constant text with a hole for each expansion. */
function compileTemplate(
  word: Word,
  context: Context,
): { template: Bytes; getters: Getter<Bytes>[]; text: ArithmeticWord['text'] } {
  const getters: Getter<Bytes>[] = [];
  const inSubscript: boolean[] = [];
  let template = '';
  const addPieces = (pieces: readonly Piece[], isEscaped: boolean): void => {
    for (const piece of pieces) {
      if (piece.kind === 'constant') {
        template += isEscaped ? escapeSubscript(piece.text) : piece.text;
      } else {
        getters.push(pieceText(piece));
        inSubscript.push(opensSubscript(template));
        template += HOLE;
      }
    }
  };
  let inQuotes = false;
  if (!word.text.includes('[')) addPieces(compilePieces(word.parts, context), false);
  for (const part of word.text.includes('[') ? word.parts : []) {
    // A subscript is expanded when it is evaluated, so its quoting has to last until then.
    const isInside = part.type !== 'Literal' && opensSubscript(template);
    if (part.type === 'Literal' && part.value.split("'").length % 2 === 0) inQuotes = !inQuotes;
    if (isInside && inQuotes) template += word.text.slice(part.start - word.start, part.end - word.start);
    else if (isInside && part.type === 'ProcessSubstitution')
      template += `${part.direction} ${word.text.slice(part.start + 1 - word.start, part.end - word.start)}`;
    else addPieces(compilePieces([part], template === '' ? context : { ...context, tilde: 'none' }), isInside);
  }
  const [first, ...rest] = template.split(HOLE);
  // What an expansion puts into a subscript is not expanded again, and cannot close the bracket.
  const fill = (value: Bytes, index: number): Bytes => (inSubscript[index] ? escapeSubscript(value) : value);
  return {
    template,
    getters,
    text(values) {
      let text = first;
      for (let index = 0; index < values.length; index++) text += fill(values[index], index) + rest[index];
      return text;
    },
  };
}

/** Expands an operand of `[[` that is then read as an expression or as the name of an element. */
export function compileEscapedSubscripts(word: Word): Getter<Bytes> {
  if (!word.text.includes('[')) return compileText(word);
  const { getters, text } = compileTemplate(word, { role: 'literal', tilde: 'word' });
  return withTexts(collectTexts(getters), (_, values) => text(values));
}

export function prepareArithmetic(word: Word): ArithmeticWord {
  const { template, getters, text } = compileTemplate(word, { role: 'quoted', tilde: 'none' });
  // Where every expansion gives a plain number, the text would parse to the same tree each time.
  const calculation = precompile(template);
  const evaluate = (shell: Shell, values: readonly Bytes[]): Integer => {
    if (!calculation) return evaluateArithmetic(shell, text(values));
    const holes = new Array<number>(values.length);
    for (let index = 0; index < values.length; index++)
      if ((holes[index] = plainNumber(values[index])) < 0) return evaluateArithmetic(shell, text(values));
    return calculation(shell, holes);
  };
  if (getters.length > 0) return { expand: collectTexts(getters), evaluate, text };
  // A calculation without holes never looks at its second argument.
  return { expand: undefined, evaluate: (calculation as ArithmeticWord['evaluate'] | undefined) ?? evaluate, text };
}

export function compileArithmetic(word: Word): Getter<Integer> {
  const { expand, evaluate } = prepareArithmetic(word);
  return expand ? withTexts(expand, evaluate) : (shell) => evaluate(shell, NO_VALUES);
}
