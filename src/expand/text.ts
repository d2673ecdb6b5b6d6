import type { Literal, Word } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { onDemand } from '../../grammar/on-demand.ts';
import { escapeGlob, type GlobOptions } from '../pattern/glob-syntax.ts';
import type * as Globs from '../pattern/glob.ts';
import type { Shell } from '../runtime/shell.ts';
import { after, chain, type Step, type Task } from '../runtime/step.ts';
import { concatenate, type Getter, remembering } from './parameters/getter.ts';
import { compilePieces } from './pieces.ts';
import { separatorsOf } from './separators.ts';
import type { Context, Emitter, Piece, Role, Sink } from './sink.ts';

const compileGlob = onDemand(() => (require('../pattern/glob.ts') as typeof Globs).compileGlob);

/** Protects quoted text from whatever reads the result next. */
type Escape = (text: Bytes) => Bytes;

export interface TextOptions extends Partial<Context> {
  readonly escape?: Escape;
}

class TextSink implements Sink {
  text: Bytes = '';

  constructor(
    private readonly shell: Shell,
    private readonly escape: Escape | undefined,
  ) {}

  add(text: Bytes, role: Role): void {
    this.text += this.escape && role === 'quoted' ? this.escape(text) : text;
  }

  addList(items: readonly Bytes[], star: boolean, quoted: boolean): void {
    this.add(items.join(star ? separatorsOf(this.shell).first : ' '), quoted ? 'quoted' : 'expanded');
  }

  openQuotes(): void {}

  closeQuotes(): void {}

  keepField(): void {}
}

function emittedText(emit: Emitter, escape: Escape | undefined): Getter<Bytes> {
  const later = (sink: TextSink, task: Task<void>): Step<Bytes> => after(task, () => sink.text);
  return (shell) => {
    const sink = new TextSink(shell, escape);
    const step = emit(shell, sink);
    return step ? later(sink, step) : sink.text;
  };
}

function escaping(get: Getter<Bytes>, escape: Escape): Getter<Bytes> {
  return (shell) => {
    const step = get(shell);
    return typeof step === 'string' ? escape(step) : after(step, escape);
  };
}

function always(text: Bytes): Getter<Bytes> {
  return () => text;
}

/** A constant piece gives its text, and any other the code for it. */
function operandOf(piece: Piece, escape: Escape | undefined): Bytes | Getter<Bytes> {
  if (piece.kind === 'emitter') return (!escape && piece.text) || emittedText(piece.emit, escape);
  const protect = piece.role === 'quoted' ? escape : undefined;
  if (piece.kind === 'scalar') return protect ? escaping(piece.get, protect) : piece.get;
  return protect ? protect(piece.text) : piece.text;
}

export function pieceText(piece: Piece, escape?: Escape): Getter<Bytes> {
  const operand = operandOf(piece, escape);
  return typeof operand === 'string' ? always(operand) : operand;
}

export function joinPieces(pieces: readonly Piece[], escape?: Escape): Getter<Bytes> {
  if (pieces.length === 0) return always('');
  return pieces.length === 1
    ? pieceText(pieces[0], escape)
    : concatenate(pieces.map((piece) => operandOf(piece, escape)));
}

/** Compiles a word that gives one text, with no field splitting and no pathname expansion. */
export function compileText(word: Word, { role = 'literal', tilde = 'word', escape }: TextOptions = {}): Getter<Bytes> {
  return joinPieces(compilePieces(word.parts, { role, tilde }), escape);
}

/** Compiles a word to a glob pattern in which quoted text matches only itself. */
export function compilePattern(word: Word): Getter<Bytes> {
  return compileText(word, { escape: escapeGlob });
}

export function globOptions(shell: Shell, ignoreCase: boolean, extglob: boolean = shell.shopt.extglob): GlobOptions {
  return { utf8: shell.utf8, ignoreCase, extglob };
}

/** A pattern as `case` and `[[` match it. The latter always knows extended patterns. */
export function matcherFor(shell: Shell, pattern: Bytes, extglob?: true): Globs.Glob {
  return compileGlob(pattern, globOptions(shell, shell.shopt.nocasematch, extglob));
}

/** Whether a word as a pattern matches only its own text. */
export function isAllQuoted({ parts }: Word): boolean {
  return parts.every(({ type }) => type === 'Quoted' || type === 'DoubleQuoted');
}

/** The pattern of a word that has no expansion in it. */
export function constantPattern({ parts }: Word): Bytes | undefined {
  let pattern = '';
  for (const part of parts) {
    if (part.type === 'Literal' && !part.value.includes('~')) pattern += part.value;
    else if (part.type === 'Quoted') pattern += escapeGlob(part.value);
    else if (part.type !== 'DoubleQuoted' || part.parts.some(({ type }) => type !== 'Literal')) return undefined;
    else pattern += escapeGlob(part.parts.map((inner) => (inner as Literal).value).join(''));
  }
  return pattern;
}

/** Makes something of a pattern, and keeps it for as long as the pattern and the settings that it depends on stay. */
export function compileFromPattern<T>(word: Word, make: (shell: Shell, pattern: Bytes) => T): Getter<T> {
  const pattern = constantPattern(word);
  if (pattern === undefined) return chain(compilePattern(word), remembering(make));
  let shopt: Shell['shopt'] | undefined;
  let utf8 = false;
  let made: T;
  return (shell) => {
    if (shell.shopt === shopt && shell.utf8 === utf8) return made;
    made = make(shell, pattern);
    ({ shopt, utf8 } = shell);
    return made;
  };
}
