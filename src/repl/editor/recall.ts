import type { Bytes } from '../../../grammar/bytes.ts';
import type { HistoryEntry } from '../../state/history.ts';
import type { Draft, LineBuffer } from './buffer.ts';

/** Moves the buffer through the history. Changes to recalled entries last until the line is entered. */
export class Recall {
  /** One past the last entry is the new line. */
  index: number;
  /** Where the last step through the history left the cursor. */
  arrival = -1;
  /** Where the cursor was before a run of such steps, for `history-preserve-point`. */
  keptPoint = Infinity;
  /** What a run of `history-search-backward` and its kin looks for. */
  sought: Bytes = '';
  private readonly edited = new Map<number, Draft>();

  constructor(
    readonly entries: readonly HistoryEntry[],
    private readonly buffer: LineBuffer,
  ) {
    this.index = entries.length;
  }

  /** The entry as the history has it. */
  get original(): Bytes {
    return this.entries[this.index]?.text ?? '';
  }

  textAt(index: number): Bytes {
    return index === this.index ? this.buffer.text : ((this.edited.get(index) ?? this.entries[index])?.text ?? '');
  }

  goTo(index: number): void {
    if (index < 0 || index > this.entries.length || index === this.index) return;
    this.edited.set(this.index, this.buffer.draft);
    this.buffer.load(this.edited.get(index) ?? { text: this.textAt(index), revisions: [] });
    this.index = index;
  }

  /** Goes to the nearest entry that passes the test and is not what the buffer has, and says whether there is one. */
  seek(direction: -1 | 1, test: (text: Bytes) => boolean): boolean {
    for (let index = this.index + direction; index >= 0 && index <= this.entries.length; index += direction) {
      const text = this.textAt(index);
      if (text === this.buffer.text || !test(text)) continue;
      this.goTo(index);
      return true;
    }
    return false;
  }

  /** The rest of the line in the newest entry that starts with the buffer's text. */
  suggestion(): Bytes {
    const { text: typed, isAtEnd } = this.buffer;
    if (!isAtEnd || typed.trim() === '' || typed === this.original) return '';
    const found = this.entries.findLast(({ text }) => text.length > typed.length && text.startsWith(typed));
    return found?.text.slice(typed.length).split('\n', 1)[0] ?? '';
  }
}
