import type { WordPart } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { tires } from '../../grammar/effort.ts';
import { endOfPiece, SHORT_TEXT } from '../../grammar/long-text.ts';
import { breather } from '../runtime/interruptible.ts';
import { after, each, isTask, type Step, type Task } from '../runtime/step.ts';
import { ShellError } from '../state/errors.ts';
import { compileArithmetic } from './arithmetic/word.ts';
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
  return [{ kind: 'emitter', emit }];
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
      return { kind: 'scalar', role, get: (shell) => shell.session.engine.substitute(shell, part) };
    case 'ProcessSubstitution':
      return { kind: 'scalar', role: 'quoted', get: (shell) => shell.session.engine.substituteProcess(shell, part) };
    case 'ArithmeticExpansion': {
      const calculate = compileArithmetic(part.expression);
      const get: Getter<string> = (shell) => {
        const step = calculate(shell);
        return typeof step === 'number' ? `${step}` : after(step, String);
      };
      return { kind: 'scalar', role, get };
    }
    case 'ArrayLiteral': {
      // Outside an assignment, as an argument of `eval` or `let`, it is text.
      const inner = part.elements.flatMap((word, index): Piece[] => [
        { kind: 'constant', role: 'quoted', text: index === 0 ? '' : ' ' },
        ...compilePieces(word.parts, { role: 'literal', tilde: 'none' }),
      ]);
      return [
        { kind: 'constant', role: 'quoted', text: '(' },
        ...inner,
        { kind: 'constant', role: 'quoted', text: ')' },
      ];
    }
    case 'BadSubstitution':
      return { kind: 'scalar', role, get: () => badSubstitution(part.text) };
  }
}

export function badSubstitution(text: string): never {
  throw new ShellError(`${text}: bad substitution`);
}

export function compilePieces(parts: readonly WordPart[], context: Context): Piece[] {
  const pieces: Piece[] = [];
  parts.forEach((part, index) => {
    const more =
      part.type === 'Literal'
        ? compileTildes(part.value, context, index === 0, index === parts.length - 1)
        : compilePart(part, context);
    if (Array.isArray(more)) for (const piece of more) pieces.push(piece);
    else pieces.push(more);
  });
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
