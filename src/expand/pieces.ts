import type { Backquoted, CommandSubstitution, ProcessSubstitution, Word, WordPart } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { tires } from '../../grammar/effort.ts';
import { appended } from '../../grammar/lists.ts';
import { endOfPiece, SHORT_TEXT } from '../../grammar/long-text.ts';
import { breather } from '../runtime/interruptible.ts';
import { after, each, isTask, type Step, type Task } from '../runtime/step.ts';
import { ShellError } from '../state/errors.ts';
import { compileArithmetic } from './arithmetic/load.ts';
import type { Getter } from './parameters/getter.ts';
import { compileParameter } from './parameters/parameter.ts';
import type { Context, Emitter, Piece, Role, Sink } from './sink.ts';
import { compileTildes } from './tilde.ts';

const QUOTED: Context = { role: 'quoted', tilde: 'none' };

function compileDoubleQuoted(parts: readonly WordPart[], context: Context): Piece[] {
  const pieces = compilePieces(parts, QUOTED);
  if (pieces.length === 0) return [{ kind: 'constant', role: 'quoted', text: '' }];
  if (context.role === 'quoted' || pieces.every((piece) => piece.kind !== 'emitter')) return pieces;
  const inner = emitAll(pieces);
  const emit: Emitter = (shell, sink) => {
    sink.openQuotes();
    const step = inner(shell, sink);
    return isTask(step) ? after(step, () => sink.closeQuotes()) : sink.closeQuotes();
  };
  const only = pieces.length === 1 && pieces[0].kind === 'emitter' ? pieces[0] : undefined;
  return [{ kind: 'emitter', emit, text: only?.text, items: only?.items }];
}

function substitution(part: CommandSubstitution | Backquoted): Getter<Bytes> {
  let get: Getter<Bytes> | undefined;
  return (shell) => (get ??= shell.session.engine.compileSubstitution(part))(shell);
}

function processSubstitution(part: ProcessSubstitution): Getter<Bytes> {
  return (shell) => shell.session.engine.substituteProcess(shell, part);
}

function arithmeticText(expression: Word): Getter<Bytes> {
  const calculate = compileArithmetic(expression);
  return (shell) => {
    const step = calculate(shell);
    return typeof step === 'number' ? `${step}` : after(step, String);
  };
}

/** Outside an assignment, as an argument of `eval` or `let`, `(...)` is text. */
function compileArrayText(elements: readonly Word[]): Piece[] {
  const quoted = (text: Bytes): Piece => ({ kind: 'constant', role: 'quoted', text });
  const inner = elements.flatMap((word, index): Piece[] => [
    quoted(index === 0 ? '' : ' '),
    ...compilePieces(word.parts, { role: 'literal', tilde: 'none' }),
  ]);
  return [quoted('('), ...inner, quoted(')')];
}

function compilePart(part: Exclude<WordPart, { type: 'Literal' }>, context: Context): Piece | Piece[] {
  const role: Role = context.role === 'quoted' ? 'quoted' : 'expanded';
  switch (part.type) {
    case 'Quoted':
      return { kind: 'constant', role: 'quoted', text: part.value };
    case 'DoubleQuoted':
      return compileDoubleQuoted(part.parts, context);
    case 'Parameter':
      return compileParameter(part, context);
    case 'CommandSubstitution':
    case 'Backquoted':
      return { kind: 'scalar', role, get: substitution(part) };
    case 'ProcessSubstitution':
      return { kind: 'scalar', role: 'quoted', get: processSubstitution(part) };
    case 'ArithmeticExpansion':
      return { kind: 'scalar', role, get: arithmeticText(part.expression) };
    case 'ArrayLiteral':
      return compileArrayText(part.elements);
    case 'BadSubstitution':
      return { kind: 'scalar', role, get: badSubstitution.bind(undefined, part.text) };
  }
}

export function badSubstitution(text: string): never {
  throw new ShellError(`${text}: bad substitution`);
}

export function compilePieces(parts: readonly WordPart[], context: Context): Piece[] {
  let pieces: Piece[] = [];
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    const more =
      part.type === 'Literal'
        ? compileTildes(part.value, context, index === 0, index === parts.length - 1)
        : compilePart(part, context);
    if (!Array.isArray(more)) pieces = appended(pieces, more);
    else if (pieces.length === 0) pieces = more;
    else for (const piece of more) pieces.push(piece);
  }
  return pieces;
}

function* addInPieces(sink: Sink, text: Bytes): Task<void> {
  for (let from = 0; from < text.length;) {
    sink.add(text.slice(from, (from = endOfPiece(text, from))), 'expanded');
    if (tires(SHORT_TEXT)) yield* breather();
  }
}

/** A long text may be millions of fields. */
export function addTo(sink: Sink, text: Bytes, role: Role): Step<void> {
  return text.length > 16 * SHORT_TEXT && role === 'expanded' ? addInPieces(sink, text) : sink.add(text, role);
}

function emitter(piece: Piece): Emitter {
  if (piece.kind === 'emitter') return piece.emit;
  if (piece.kind === 'constant') return (_, sink) => sink.add(piece.text, piece.role);
  return (shell, sink) => {
    const step = piece.get(shell);
    return isTask(step) ? after(step, (text) => addTo(sink, text, piece.role)) : addTo(sink, step, piece.role);
  };
}

export function emitAll(pieces: readonly Piece[]): Emitter {
  const emitters = pieces.map(emitter);
  return emitters.length === 1 ? emitters[0] : (shell, sink) => each(emitters, (emit) => emit(shell, sink));
}
