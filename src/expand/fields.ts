import { asAssignment, asKeyedElement } from '../../grammar/assignments.ts';
import type { Word } from '../../grammar/ast.ts';
import { type Bytes, intern } from '../../grammar/bytes.ts';
import { demand, tires } from '../../grammar/effort.ts';
import { hasWildcards } from '../pattern/glob-syntax.ts';
import type { ArrayItem } from '../runtime/command.ts';
import { breather, mapInterruptibly } from '../runtime/interruptible.ts';
import type { Shell } from '../runtime/shell.ts';
import { after, chain, each, isTask, type Step, type Task } from '../runtime/step.ts';
import { checkCount, type Quota } from '../state/limits.ts';
import { type Expansion, expandBraces } from './braces.ts';
import { FieldSink } from './field-sink.ts';
import { collect, combine, type Getter } from './parameters/getter.ts';
import { parseLate } from './late-expansion.ts';
import { addTo, compilePieces, emitAll } from './pieces.ts';
import { separatorsOf } from './separators.ts';
import type { Piece } from './sink.ts';
import { compileText, joinPieces } from './text.ts';

/** Appends the fields of one word. A word that is always the same single field is that text. */
export type FieldSource = Bytes | ((shell: Shell, fields: Bytes[]) => Step<void>);

/** Text in which no expansion has anything to do. */
const INERT = /^[^$`'"\\~*?[(<>]+$/;
/** Brace expansions of up to this many words stay compiled. */
const MOST_KEPT = 1000;

export function singleField(get: Getter<Bytes>): FieldSource {
  return (shell, fields) => {
    const step = get(shell);
    return typeof step === 'string' ? void fields.push(step) : pushLater(fields, step);
  };
}

// A closure in a function makes each of its calls allocate, so the rare ways that need one stand apart.

function* pushLater(fields: Bytes[], task: Task<Bytes>): Task<void> {
  fields.push(yield* task);
}

function* addExpandedLater(shell: Shell, fields: Bytes[], task: Task<Bytes>): Task<void> {
  const step = addExpanded(shell, fields, yield* task);
  if (step) yield* step;
}

function isOneField(pieces: readonly Piece[]): boolean {
  let literals = '';
  for (const piece of pieces) {
    if (piece.kind === 'emitter' || piece.role === 'expanded') return false;
    if (piece.kind === 'constant') literals += piece.role === 'literal' ? piece.text : 'x';
  }
  return pieces.length > 0 && !hasWildcards(literals, true);
}

/** A lone unquoted expansion, such as `$i`, usually has nothing to split and nothing to match. */
function addExpanded(shell: Shell, fields: Bytes[], text: Bytes): Step<void> {
  if (text === '') return undefined;
  if (separatorsOf(shell).isInert(text)) return void fields.push(text);
  const sink = new FieldSink(shell, fields);
  const step = addTo(sink, text, 'expanded');
  return step ? after(step, sink.finish.bind(sink)) : sink.finish();
}

function compileUnbraced(word: Word, tilde: 'word' | 'argument', globs?: boolean): FieldSource {
  const pieces = compilePieces(word.parts, { role: 'literal', tilde });
  if (isOneField(pieces)) {
    const isConstant = pieces.every((piece) => piece.kind === 'constant');
    return isConstant ? intern(pieces.map((piece) => piece.text).join('')) : singleField(joinPieces(pieces));
  }
  const [first] = pieces;
  if (pieces.length === 1 && first.kind === 'scalar' && globs === undefined) {
    return (shell, fields) => {
      const step = first.get(shell);
      return typeof step === 'string' ? addExpanded(shell, fields, step) : addExpandedLater(shell, fields, step);
    };
  }
  const emit = emitAll(pieces);
  return (shell, fields) => {
    const sink = new FieldSink(shell, fields, globs);
    const step = emit(shell, sink);
    return isTask(step) ? after(step, () => sink.finish()) : sink.finish();
  };
}

export function addFields(shell: Shell, source: FieldSource, fields: Bytes[]): Step<void> {
  return typeof source === 'string' ? void fields.push(source) : source(shell, fields);
}

function mayHaveBraces(word: Word): boolean {
  if (!word.text.includes('{')) return false;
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
        : compileUnbraced(parseLate(shell, text, 'none'), 'word', globs);
  function* addMany(shell: Shell, texts: Expansion, fields: Bytes[]): Task<void> {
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
  const tilde = word.text.includes('~') && asAssignment(word) ? 'argument' : 'word';
  return withBraces(word, compileUnbraced(word, tilde, globs), globs);
}

/** Constant words give the same list each time, which lets a builtin keep what it has made of them. */
export function gatherFields(sources: readonly FieldSource[]): Getter<readonly Bytes[]> {
  if (sources.every((source) => typeof source === 'string')) return () => sources;
  function* finish(shell: Shell, fields: Bytes[], task: Task<void>, from: number): Task<Bytes[]> {
    yield* task;
    for (const source of sources.slice(from)) {
      const step = addFields(shell, source, fields);
      if (step) yield* step;
    }
    return fields;
  }
  return (shell) => {
    const fields: Bytes[] = [];
    for (let index = 0; index < sources.length; index++) {
      const step = addFields(shell, sources[index], fields);
      if (step) return finish(shell, fields, step, index + 1);
    }
    return fields;
  };
}

export function compileWords(words: readonly Word[]): Getter<readonly Bytes[]> {
  return gatherFields(words.map((word) => compileFields(word)));
}

const plainItem = (value: Bytes): ArrayItem => ({ value });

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
  const source = associative ? singleField(compileText(word)) : withBraces(word, compileUnbraced(word, 'word'));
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
