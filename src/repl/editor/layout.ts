import { characterWidth } from '../../../builtins/utilities/shared/width.ts';
import { type Bytes, characterLength, codePointAt } from '../../../grammar/bytes.ts';
import { type Style, STYLES, type Styles } from '../highlight.ts';

/** What is on the screen from the last line of the prompt on. */
export interface Frame {
  readonly prompt: Bytes;
  /** Stands before each further line of the text. */
  readonly continuation: Bytes;
  readonly text: Bytes;
  readonly styles: Styles;
  readonly point: number;
}

export interface Row {
  /** With the escapes for its colours. */
  text: Bytes;
  width: number;
  /** The next row goes on with the same line, so the terminal should wrap by itself. */
  wraps: boolean;
}

const TAB_STOP = 8;
/** What `\[` and `\]` enclose, and the escape sequences of prompts that do without those. */
const INVISIBLE =
  /(\x01[^\x02]*\x02?|\x1b\[[ -?]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b[ -/]*[0-~]|[\0-\x08\x0b-\x1f])/;

/** A character that would act on the terminal is shown by its name. */
function nameOf(character: Bytes): Bytes {
  const code = character.charCodeAt(0);
  if (code < 0x80) return `^${String.fromCharCode(code ^ 0x40)}`;
  return character.replace(/[^]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16)}`);
}

/** Makes text that may hold anything, such as a file's name, safe to show. */
export function visible(text: Bytes): Bytes {
  return new Layout({ prompt: '', continuation: '', text: text.replaceAll('\n', '^J'), styles: [], point: 0 }, Infinity)
    .rows[0].text;
}

/** Breaks a frame into the rows of a terminal, as the terminal itself would. */
export class Layout {
  readonly rows: Row[] = [{ text: '', width: 0, wraps: false }];
  cursor = { row: 0, column: 0 };
  private style: Style | undefined = undefined;
  private cursorIsNext = false;

  constructor(
    { prompt, continuation, text, styles, point }: Frame,
    private readonly columns: number,
    /** The cells of the first row that hold other text. */
    margin: number = 0,
  ) {
    this.row.width = margin;
    this.addPrompt(prompt);
    for (let index = 0, length; index < text.length; index += length) {
      length = characterLength(text, index);
      this.cursorIsNext ||= index === point;
      if (text[index] === '\n') {
        this.endLine();
        this.rows.push({ text: '', width: 0, wraps: false });
        this.addPrompt(continuation);
      } else {
        this.addCharacter(text.slice(index, index + length), styles[index]);
      }
    }
    this.cursorIsNext ||= point >= text.length;
    this.endLine();
  }

  private get row(): Row {
    return this.rows.at(-1)!;
  }

  private addPrompt(prompt: Bytes): void {
    prompt.split(INVISIBLE).forEach((piece, position) => {
      if (position % 2 === 1) return void (this.row.text += piece.replace(/[\x01\x02]/g, ''));
      for (let index = 0, length; index < piece.length; index += length) {
        length = characterLength(piece, index);
        this.addCharacter(piece.slice(index, index + length), undefined);
      }
    });
  }

  private addCharacter(character: Bytes, style: Style | undefined): void {
    const width = characterWidth(codePointAt(character, 0, character.length));
    if (width !== undefined) return this.addCell(character, width, style);
    const shown = character === '\t' ? ' '.repeat(TAB_STOP - (this.row.width % TAB_STOP)) : nameOf(character);
    for (const letter of shown) this.addCell(letter, 1, style);
  }

  private addCell(character: Bytes, width: number, style: Style | undefined): void {
    this.makeRoom(width);
    this.useStyle(style);
    this.row.text += character;
    this.row.width += width;
  }

  /** The cursor needs a cell after the last character, even where that has filled its row. */
  private endLine(): void {
    this.makeRoom(1);
    this.useStyle(undefined);
  }

  private makeRoom(width: number): void {
    const { row } = this;
    if (row.width + width > this.columns && row.width > 0) {
      this.useStyle(undefined);
      row.text += ' '.repeat(Math.max(0, this.columns - row.width));
      row.wraps = true;
      this.rows.push({ text: '', width: 0, wraps: false });
    }
    if (this.cursorIsNext) this.cursor = { row: this.rows.length - 1, column: this.row.width };
    this.cursorIsNext = false;
  }

  private useStyle(style: Style | undefined): void {
    if (style === this.style) return;
    this.row.text += (this.style ? '\x1b[0m' : '') + (style ? `\x1b[${STYLES[style]}m` : '');
    this.style = style;
  }
}
