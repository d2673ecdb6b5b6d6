import type { Word } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { escapeGlob, type GlobOptions } from '../pattern/glob-syntax.ts';
import { compileGlob, type Glob } from '../pattern/glob.ts';
import type { Shell } from '../runtime/shell.ts';
import { after, chain, isTask } from '../runtime/step.ts';
import { concatenate, type Getter, remembering } from './parameters/getter.ts';
import { compilePieces } from './pieces.ts';
import { separatorsOf } from './separators.ts';
import type { Context, Piece, Role, Sink } from './sink.ts';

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

export function pieceText(piece: Piece, escape?: Escape): Getter<Bytes> {
  if (piece.kind === 'emitter') {
    return (shell) => {
      const sink = new TextSink(shell, escape);
      const step = piece.emit(shell, sink);
      return isTask(step) ? after(step, () => sink.text) : sink.text;
    };
  }
  const protect = piece.role === 'quoted' ? escape : undefined;
  if (piece.kind === 'scalar') return protect ? chain(piece.get, (_, text) => protect(text)) : piece.get;
  const text = protect ? protect(piece.text) : piece.text;
  return () => text;
}

export function joinPieces(pieces: readonly Piece[], escape?: Escape): Getter<Bytes> {
  return concatenate(pieces.map((piece) => pieceText(piece, escape)));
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
export function matcherFor(shell: Shell, pattern: Bytes, extglob?: true): Glob {
  return compileGlob(pattern, globOptions(shell, shell.shopt.nocasematch, extglob));
}

export function compileMatcher(word: Word, extglob?: true): Getter<Glob> {
  return chain(
    compilePattern(word),
    remembering((shell, pattern) => matcherFor(shell, pattern, extglob)),
  );
}
