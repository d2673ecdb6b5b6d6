import { type Bytes, characters } from '../../../grammar/bytes.ts';
import type { Task } from '../../runtime/step.ts';
import type { Styles } from '../highlight.ts';
import type { Editor, Overlay } from './editor.ts';
import { ESCAPE, isText } from './keys.ts';
import { visible } from './layout.ts';

/** Searches the history as the user types. A key that has no meaning here ends the search, and then has its usual one. */
export class IncrementalSearch implements Overlay {
  private query: Bytes = '';
  private failed = false;
  private readonly origin: { index: number; point: number };

  constructor(
    private readonly editor: Editor,
    private direction: -1 | 1,
  ) {
    this.origin = { index: editor.recall.index, point: editor.buffer.point };
  }

  get prompt(): Bytes {
    return `(${this.failed ? 'failed ' : ''}${this.direction < 0 ? 'reverse-' : ''}i-search)\`${visible(this.query)}': `;
  }

  markMatch(styles: Styles): void {
    const { point } = this.editor.buffer;
    for (let index = 0; !this.failed && index < this.query.length; index++) styles[point + index] = 'match';
  }

  *run(): Task<void> {
    const { editor } = this;
    editor.overlay = this;
    while (yield* this.handle(yield* editor.readKey()));
    editor.overlay = undefined;
    editor.memory.lastSearch = this.query || editor.memory.lastSearch;
  }

  /** Says whether the search goes on. */
  private *handle(key: Bytes): Task<boolean> {
    const { editor } = this;
    if (editor.outcome) return false;
    const name = isText(key) ? undefined : editor.keymap.get(key)?.text;
    // An Escape that more follows at once is the start of a key such as Alt-F.
    const isTerminator =
      editor.settings['isearch-terminators'].includes(key) && !(key === ESCAPE && editor.keys.hasMore);
    if (isTerminator) return false;
    if (name === 'reverse-search-history' || name === 'forward-search-history') {
      const skips = this.query !== '';
      this.direction = name === 'reverse-search-history' ? -1 : 1;
      this.query ||= editor.memory.lastSearch;
      this.find(skips);
    } else if (key === '\x7f' || key === '\b') {
      this.query = characters(this.query, true).slice(0, -1).join('');
      this.goBack();
      this.find(false);
    } else if (name === 'bracketed-paste-begin' || isText(key)) {
      this.query += name === 'bracketed-paste-begin' ? yield* editor.keys.pasted() : key;
      this.find(false);
    } else {
      if (key === '\x07') this.goBack();
      else editor.keys.unread(key);
      return false;
    }
    return true;
  }

  private goBack(): void {
    this.editor.recall.goTo(this.origin.index);
    this.editor.buffer.point = this.origin.point;
  }

  /** With `skips`, the entry that is shown does not count. */
  private find(skips: boolean): void {
    const { query, direction } = this;
    const { buffer, recall } = this.editor;
    const matches = (text: Bytes): boolean => text.includes(query);
    this.failed = query !== '' && !((!skips && matches(buffer.text)) || recall.seek(direction, matches));
    if (query !== '' && !this.failed) buffer.point = buffer.text.lastIndexOf(query);
  }
}
