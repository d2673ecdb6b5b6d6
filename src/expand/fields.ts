import { asAssignment, asKeyedElement } from '../../grammar/assignments.ts';
import type { Word } from '../../grammar/ast.ts';
import { type Bytes, intern } from '../../grammar/bytes.ts';
import { demand, tires } from '../../grammar/effort.ts';
import { onDemand } from '../../grammar/on-demand.ts';
import { hasWildcards } from '../pattern/glob-syntax.ts';
import type { ArrayItem } from '../runtime/command.ts';
import { breather, mapInterruptibly } from '../runtime/interruptible.ts';
import type { Shell } from '../runtime/shell.ts';
import { after, chain, each, type Step, type Task } from '../runtime/step.ts';
import { checkCount, type Quota } from '../state/limits.ts';
import type * as Braces from './braces.ts';
import type { FieldSink } from './field-sink.ts';
import { addFields, type FieldSource, gatherFields, openSink, singleField } from './gather.ts';
import { collect, collectTexts, combine, type Getter } from './parameters/getter.ts';
import { parseLate } from './late-expansion.ts';
import { addTo, compilePieces, emitAll } from './pieces.ts';
import { separatorsOf } from './separators.ts';
import type { Context, Piece, Role } from './sink.ts';
import { compileText, joinPieces, pieceText } from './text.ts';

const expandBraces = onDemand(() => (require('./braces.ts') as typeof Braces).expandBraces);

/** Text in which no expansion has anything to do. */
const INERT = /^[^$`'"\\~*?[(<>]+$/;
/** The same, with no braces either, or a lone bracket. */
const PLAIN = /^(?:[^$`'"\\~*?[(<>{]+|\[)$/;
/** Brace expansions of up to this many words stay compiled. */
const MOST_KEPT = 1000;

/** Operators such as `-eq` are this short. */
const LONGEST_INTERNED = 3;
const IN_WORD: Context = { role: 'literal', tilde: 'word' };
const IN_ARGUMENT: Context = { role: 'literal', tilde: 'argument' };

function constant(text: Bytes): Bytes {
  return text.length <= LONGEST_INTERNED ? intern(text) : text;
}

function hasNoWildcards(pieces: readonly Piece[]): boolean {
  let literals = '';
  for (const piece of pieces) {
    if (piece.kind === 'emitter') return false;
    if (piece.kind === 'constant') literals += piece.role === 'literal' ? piece.text : 'x';
  }
  return pieces.length > 0 && !hasWildcards(literals, true);
}

function finishSink(sink: FieldSink, step: Step<void>): Step<void> {
  return step ? after(step, sink.finish.bind(sink)) : sink.finish();
}

/** A word such as `$dir/file` is one field, unless an expansion in it has something to split or to match. */
function compileMixed(pieces: readonly (Piece & { role: Role })[]): FieldSource {
  const isNeverEmpty = pieces.some((piece) => piece.role === 'quoted');
  const add = (shell: Shell, fields: Bytes[], texts: readonly Bytes[]): Step<void> => {
    const separators = separatorsOf(shell);
    let field = '';
    for (let index = 0; index < texts.length; index++) {
      if (pieces[index].role === 'expanded' && !separators.isInert(texts[index])) return split(shell, fields, texts);
      field += texts[index];
    }
    if (field !== '' || isNeverEmpty) fields.push(field);
  };
  const split = (shell: Shell, fields: Bytes[], texts: readonly Bytes[]): Step<void> => {
    const sink = openSink(shell, fields);
    return finishSink(
      sink,
      each([...texts.keys()], (index) => addTo(sink, texts[index], pieces[index].role)),
    );
  };
  const addLater = (shell: Shell, fields: Bytes[], task: Task<Bytes[]>): Step<void> =>
    after(task, (texts) => add(shell, fields, texts));
  const get = collectTexts(pieces.map((piece) => pieceText(piece)));
  return (shell, fields) => {
    const step = get(shell);
    return Array.isArray(step) ? add(shell, fields, step) : addLater(shell, fields, step);
  };
}

function compileItems(items: (shell: Shell) => readonly Bytes[]): FieldSource {
  return (shell, fields) => {
    const list = items(shell);
    checkCount(fields.length + list.length, 'field count', shell.session.quota);
    for (let index = 0; index < list.length; index++) fields.push(list[index]);
  };
}

function compileUnbraced(word: Word, context: Context, globs?: boolean): FieldSource {
  const pieces = compilePieces(word.parts, context);
  const first = pieces.length === 1 ? pieces[0] : undefined;
  if (first?.kind === 'scalar' && (first.role === 'quoted' || globs === undefined))
    return { get: first.get, splits: first.role !== 'quoted' };
  if (first?.kind === 'emitter' && first.items) return compileItems(first.items);
  if (hasNoWildcards(pieces)) {
    const plain = pieces as (Piece & { role: Role })[];
    if (pieces.every((piece) => piece.kind === 'constant')) return constant(pieces.map(({ text }) => text).join(''));
    if (!plain.some(({ role }) => role === 'expanded')) return singleField(joinPieces(pieces));
    // An expansion may complete a pattern that the literal text begins.
    const beginsPattern = pieces.some(
      (piece) => piece.kind === 'constant' && piece.role === 'literal' && /[[(]/.test(piece.text),
    );
    if (globs === undefined && !beginsPattern) return compileMixed(plain);
  }
  const emit = emitAll(pieces);
  return (shell, fields) => {
    const sink = openSink(shell, fields, globs);
    return finishSink(sink, emit(shell, sink));
  };
}

export function mayHaveBraces(word: Word): boolean {
  if (!word.parts.some((part) => part.type === 'Literal' && part.value.includes('{'))) return false;
  const literals = word.parts.map((part) => (part.type === 'Literal' ? part.value : 'x')).join('');
  return /^[^{]*\{[^]*(?:,|\.\.)/.test(literals) && literals.includes('}');
}

/** Adds brace expansion. `plain` serves where that is off or changes nothing. */
export function withBraces(word: Word, plain: FieldSource, globs?: boolean): FieldSource {
  if (!mayHaveBraces(word)) return plain;
  let kept: FieldSource[] | undefined;
  const compile = (shell: Shell, text: Bytes): FieldSource =>
    text === word.text
      ? plain
      : INERT.test(text)
        ? text
        : compileUnbraced(parseLate(shell, text, 'none'), IN_WORD, globs);
  function* addMany(shell: Shell, texts: Braces.Expansion, fields: Bytes[]): Task<void> {
    for (let index = 0, size = 0; index < texts.length; index++) {
      const text = texts.at(index);
      const source = compile(shell, text);
      const step = addFields(shell, source, fields);
      if (step) yield* step;
      demand((size += fields.at(-1)?.length ?? 0) + 32 * fields.length);
      if (tires(text.length + (typeof source === 'string' ? 10 : 500))) yield* breather();
    }
  }
  return (shell, fields) => {
    if (!shell.options.braceexpand) return addFields(shell, plain, fields);
    if (!kept) {
      const texts = expandBraces(word, shell.session.quota);
      if (texts.length > MOST_KEPT) return addMany(shell, texts, fields);
      kept = Array.from({ length: texts.length }, (_, index) => compile(shell, texts.at(index)));
    }
    return each(kept, (source) => addFields(shell, source, fields));
  };
}

/** Compiles a word with all of its expansions. `globs` overrides the noglob option. */
export function compileFields(word: Word, globs?: boolean): FieldSource {
  if (PLAIN.test(word.text)) return constant(word.text);
  const context = word.text.includes('~') && asAssignment(word) ? IN_ARGUMENT : IN_WORD;
  return withBraces(word, compileUnbraced(word, context, globs), globs);
}

export function compileWords(words: readonly Word[]): Getter<readonly Bytes[]> {
  return gatherFields(words.map((word) => compileFields(word)));
}

export const plainItem = (value: Bytes): ArrayItem => ({ value });

function joinGroups(groups: readonly ArrayItem[][], quota: Quota): ArrayItem[] {
  const items: ArrayItem[] = [];
  for (const group of groups) {
    // An associative array may take its keys and values in turn.
    checkCount((items.length + group.length) / 2, 'array size', quota);
    for (const item of group) items.push(item);
  }
  return items;
}

function compileElement(word: Word, associative: boolean, quota: Quota): Getter<ArrayItem[]> {
  // In an indexed array, braces turn `[i]=value` into plain words.
  const keyed = asKeyedElement(word);
  if (keyed && (associative || !mayHaveBraces(word) || expandBraces(word, quota).length === 1)) {
    const value = compileText(keyed.value, { tilde: associative ? 'none' : 'assignment' });
    return combine(compileText(keyed.subscript!, { tilde: 'none' }), value, (_, key, text) => [
      { key, value: text, append: keyed.append },
    ]);
  }
  const source = associative ? singleField(compileText(word)) : withBraces(word, compileUnbraced(word, IN_WORD));
  return chain(gatherFields([source]), (_, fields) =>
    fields.length > MOST_KEPT ? mapInterruptibly(fields, plainItem) : fields.map(plainItem),
  );
}

/** Compiles the elements of `name=(...)`. Those of an associative array are not split or matched. */
export function compileArrayItems(
  elements: readonly Word[],
): (shell: Shell, associative: boolean) => Step<ArrayItem[]> {
  const variants: Getter<ArrayItem[][]>[] = [];
  return (shell, associative) => {
    const get = (variants[Number(associative)] ??= collect(
      elements.map((word) => compileElement(word, associative, shell.session.quota)),
    ));
    return after(get(shell), (groups) => (groups.length === 1 ? groups[0] : joinGroups(groups, shell.session.quota)));
  };
}
