import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Step, Task } from '../../../runtime/step.ts';
import type { EditorFunction } from '../../../state/line-editor/function-names.ts';
import type { LineBuffer } from '../buffer.ts';
import type { Editor } from '../editor.ts';
import { CHARACTERS, type Unit, unit, WORDS } from '../functions/action.ts';
import { ViWords } from './words.ts';

/** Where a motion leads. */
export interface Reach {
  readonly to: number;
  /** An operator also takes the character at the later end of the span. */
  readonly isInclusive?: boolean;
  /** It goes to the start of a word, and `c` leaves the blanks before that. */
  readonly isWordStart?: boolean;
}

/** Gives undefined where it fails. */
export type Motion = (editor: Editor, keys: Bytes, count: number) => Step<Reach | undefined>;

const BRACKETS = '()[]{}';

function firstNonBlank(buffer: LineBuffer): number {
  const start = buffer.lineStart();
  return start + buffer.text.slice(start).search(/[^ \t]|$/);
}

/** So many characters away, without leaving the line. */
export function alongLine(buffer: LineBuffer, count: number): number {
  return Math.max(buffer.lineStart(), Math.min(CHARACTERS(buffer, count), buffer.lineEnd()));
}

function by(step: Unit, sign: -1 | 1): Motion {
  return ({ buffer }, _, count) => ({ to: step(buffer, sign * count) });
}

/** Without `areBig`, a key in upper case means big words. */
function byWord(stride: 'nextStart' | 'nextEnd' | 'previousStart', areBig?: boolean): Motion {
  return ({ buffer }, keys, count) => {
    const words = new ViWords(buffer, areBig ?? /^[A-Z]$/.test(keys));
    const step = (_: LineBuffer, from: number): number => words[stride](from);
    return {
      to: unit(step, step)(buffer, count),
      isInclusive: stride === 'nextEnd',
      isWordStart: stride === 'nextStart',
    };
  };
}

/** `f` and `t` go forward, to a character or up to it, and `F` and `T` backward. `;` and `,` do the last of them again. */
function* findCharacter(editor: Editor, keys: Bytes, count: number): Task<Reach | undefined> {
  const { buffer, memory } = editor;
  const isRepeat = keys === ';' || keys === ',';
  const operand = isRepeat ? '' : (editor.vi.operand = yield* editor.readKey());
  if (operand[0] === '\x1b') return undefined;
  if (!isRepeat) memory.lastFind = { key: keys, character: operand };
  if (!memory.lastFind) return undefined;
  const { key, character } = memory.lastFind;
  const isForward = /[FT]/.test(key) === (keys === ',');
  const found = buffer.find(character, isForward ? count : -count, buffer.lineStart(), buffer.lineEnd());
  if (found === undefined) return undefined;
  const to = !/t/i.test(key) ? found : isForward ? buffer.previous(found) : buffer.next(found);
  return { to, isInclusive: isForward };
}

/** Goes to the partner of the bracket at the cursor, or of the first one after it if that is an opening one. */
function matchBracket({ buffer: { text, point } }: Editor): Reach | undefined {
  const distance = text.slice(point).search(/[()[\]{}]/);
  if (distance < 0) return undefined;
  const position = BRACKETS.indexOf(text[point + distance]);
  const step = position % 2 === 0 ? 1 : -1;
  if (step < 0 && distance > 0) return undefined;
  for (let index = point + distance, depth = 0; index >= 0 && index < text.length; index += step) {
    if (text[index] === BRACKETS[position]) depth++;
    else if (text[index] === BRACKETS[position + step] && --depth === 0) return { to: index, isInclusive: true };
  }
  return undefined;
}

const toIndent: Motion = ({ buffer }) => ({ to: firstNonBlank(buffer) });

/** The motions that only vi has. */
export const VI_MOTIONS = {
  'vi-back-to-indent': toIndent,
  'vi-backward-bigword': byWord('previousStart', true),
  'vi-backward-word': byWord('previousStart', false),
  'vi-bWord': byWord('previousStart', true),
  'vi-bword': byWord('previousStart', false),
  'vi-char-search': findCharacter,
  'vi-column'({ buffer }, _, count) {
    let to = buffer.lineStart();
    for (let column = 1; column < count && to < buffer.lineEnd(); column++) to = buffer.next(to);
    return { to };
  },
  'vi-end-bigword': byWord('nextEnd', true),
  'vi-end-word': byWord('nextEnd'),
  'vi-eWord': byWord('nextEnd', true),
  'vi-eword': byWord('nextEnd', false),
  'vi-first-print': toIndent,
  'vi-forward-bigword': byWord('nextStart', true),
  'vi-forward-word': byWord('nextStart', false),
  'vi-fWord': byWord('nextStart', true),
  'vi-fword': byWord('nextStart', false),
  *'vi-goto-mark'(editor) {
    const operand = (editor.vi.operand = yield* editor.readKey());
    const mark = operand === '`' ? editor.buffer.mark : editor.vi.marks.get(operand);
    return mark === undefined ? undefined : { to: editor.buffer.within(mark) };
  },
  'vi-match': matchBracket,
  'vi-next-word': byWord('nextStart'),
  'vi-prev-word': byWord('previousStart'),
} satisfies Partial<Record<EditorFunction, Motion>>;

/** The functions that move the cursor in command mode, and that may follow an operator. */
export const MOTIONS: Readonly<Partial<Record<EditorFunction, Motion>>> = {
  ...VI_MOTIONS,
  'backward-char': by(alongLine, -1),
  'backward-word': by(WORDS, -1),
  'beginning-of-line': ({ buffer }) => ({ to: buffer.lineStart() }),
  'end-of-line': ({ buffer }) => ({ to: buffer.lineEnd() }),
  'forward-char': by(alongLine, 1),
  'forward-word': by(WORDS, 1),
};
