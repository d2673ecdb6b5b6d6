import type { Bytes } from '../../../grammar/bytes.ts';
import { handleSignals } from '../../interpreter/execute/traps.ts';
import type { Channel, TerminalMode } from '../../runtime/channels/channel.ts';
import { takeNotices } from '../../runtime/jobs/job-notices.ts';
import type { Shell } from '../../runtime/shell.ts';
import { either, settle, supervise, type Task, type Wait } from '../../runtime/step.ts';
import type { EditorFunction } from '../../state/line-editor/function-names.ts';
import type { Keymap, KeymapName } from '../../state/line-editor/keymaps.ts';
import type { Settings } from '../../state/line-editor/settings.ts';
import { aside } from '../aside.ts';
import type { Menu } from '../completion/menu.ts';
import { hasColours, highlight, type Styles } from '../highlight.ts';
import type { Argument } from './argument.ts';
import { LineBuffer } from './buffer.ts';
import { dispatch } from './dispatch.ts';
import { CONTROL_C, KeyReader } from './keys.ts';
import type { Frame } from './layout.ts';
import { type EditorMemory, memoryOf } from './memory.ts';
import { Recall } from './recall.ts';
import { Screen } from './screen.ts';
import { ViState } from './vi/state.ts';

export interface EditorOptions {
  /**
   * A fragment goes on with a command that the parser has begun, so it cannot be judged alone. Text is for `read -e`,
   * and a secret is text that is not shown.
   */
  readonly purpose: 'command' | 'fragment' | 'text' | 'secret';
  readonly prompt: Bytes;
  /** Stands before each further line. */
  readonly continuation: Bytes;
  /** Says whether the text is finished without Enter. */
  isFull?(this: void, text: Bytes): boolean;
}

export type Outcome = 'entered' | 'filled' | 'ended' | 'interrupted';

/** What a search shows in place of the prompt, and maybe of the line. */
export interface Overlay {
  readonly prompt: Bytes;
  readonly text?: Bytes;
  markMatch?(styles: Styles): void;
}

const MODE_STRINGS = {
  emacs: 'emacs-mode-string',
  'vi-insert': 'vi-ins-mode-string',
  'vi-command': 'vi-cmd-mode-string',
} as const;

/** Edits one command, which may have several lines, or one line for `read`. */
export class Editor {
  readonly buffer = new LineBuffer();
  readonly vi = new ViState();
  readonly memory: EditorMemory;
  readonly recall: Recall;
  readonly keys: KeyReader;
  readonly screen: Screen;
  mode: KeymapName;
  overwrites = false;
  /** The function that ran before the one that is running. */
  previous: EditorFunction | '' = '';
  argument: Argument | undefined = undefined;
  /** Where the last yank began, and for `yank-last-arg` how many entries back it came from and which word it was. */
  yanked = { start: 0, age: 0, word: -1 };
  /** The candidates that the last key went through. */
  menu: Menu | undefined = undefined;
  /** The last completion had several candidates, and could add nothing. */
  isCompletionStuck = false;
  overlay: Overlay | undefined = undefined;
  /** Set to end the editing. */
  outcome: Outcome | undefined = undefined;
  private readonly prompt: Bytes;
  private leaveRawMode: (() => void) | undefined = undefined;

  constructor(
    readonly shell: Shell,
    readonly terminal: Channel,
    readonly options: EditorOptions,
  ) {
    const lastLine = options.prompt.lastIndexOf('\n') + 1;
    this.prompt = options.prompt.slice(lastLine);
    this.mode = shell.options.vi ? 'vi-insert' : 'emacs';
    this.memory = memoryOf(shell.session);
    this.screen = new Screen(terminal, (text) => shell.post(text), options.prompt.slice(0, lastLine));
    this.keys = new KeyReader(terminal, shell.host.clock, this.memory);
    this.recall = new Recall(shell.history.entries, this.buffer);
  }

  get settings(): Settings {
    return this.shell.keymaps.settings;
  }

  get keymap(): Keymap {
    return this.shell.keymaps.get(this.mode);
  }

  get isShellText(): boolean {
    return this.options.purpose === 'command' || this.options.purpose === 'fragment';
  }

  /** The grey text after the cursor. */
  get suggestion(): Bytes {
    return hasColours(this.shell) && this.isShellText && !this.overlay ? this.recall.suggestion() : '';
  }

  /** The text is then in `buffer`. */
  *edit(draft: Bytes): Task<Outcome> {
    const { memory, recall } = this;
    this.shell.keymaps.selected = undefined;
    this.buffer.load({ text: draft, revisions: [] });
    if (this.isShellText && memory.nextEntry) {
      recall.goTo(recall.entries.indexOf(memory.nextEntry));
      memory.nextEntry = undefined;
    }
    this.enterRawMode();
    try {
      // A script may have printed its question before `read -e`, and the answer belongs on the same row.
      const hasOwnPrompt = this.isShellText || this.options.prompt !== '';
      const column = hasOwnPrompt ? undefined : yield* this.keys.cursorColumn(this.screen.write);
      this.screen.open(column);
      while (!this.outcome) {
        yield* dispatch(this);
        if (this.options.isFull?.(this.buffer.text)) this.outcome ??= 'filled';
      }
      if (this.outcome === 'interrupted') memory.unread = '';
      return this.outcome;
    } finally {
      this.leaveRawMode?.();
      const isInterrupted = this.outcome === undefined ? this.isShellText : this.outcome === 'interrupted';
      this.screen.close(this.frame(isInterrupted && this.settings['echo-control-characters'] ? '^C' : '', false));
    }
  }

  /** Shows the line, unless more keys are waiting, and reads. Meanwhile it sees to resizes, traps and jobs. */
  waitFor<T>(reading: Task<T>): Task<T> {
    const { shell } = this;
    if (!this.keys.hasMore) this.redraw();
    const news: Wait = (wake) => {
      const jobs = this.announcesJobs ? shell.jobs.own.map(({ changed }) => changed) : [];
      return either(this.terminal.resized(), shell.process.alert.wait, ...jobs)(wake);
    };
    return supervise(reading, news, () => this.attend());
  }

  /** For a function that takes a further key. Ctrl-C ends the editing here too. */
  *readKey(): Task<Bytes> {
    const key = yield* this.waitFor(this.keys.key());
    if (key === CONTROL_C) this.outcome = 'interrupted';
    return key;
  }

  /** Runs shell code with the terminal as commands expect it, or in `mode`. */
  *outside<T>(task: Task<T>, mode?: TerminalMode): Task<T | undefined> {
    const { shell } = this;
    const { vi } = shell.options;
    this.leaveRawMode?.();
    const restore = mode && this.terminal.setTerminalMode(mode);
    try {
      return yield* aside(shell, task);
    } finally {
      restore?.();
      if (shell.options.vi !== vi) this.mode = vi ? 'emacs' : 'vi-insert';
      this.enterRawMode();
    }
  }

  /** The same for code that may print or draw. The line makes way for it, and comes back below its output. */
  *inPlaceOfLine<T>(task: Task<T>): Task<T | undefined> {
    this.screen.erase();
    const result = yield* this.outside(task);
    this.screen.resume();
    return result;
  }

  /** Leaves the line as it stands, for output below it. `screen.open` then starts it anew. */
  moveBelow(): void {
    this.screen.close(this.frame('', false));
  }

  ring(): void {
    if (this.settings['bell-style'] === 'audible') this.screen.write('\x07');
  }

  private get announcesJobs(): boolean {
    return this.shell.options.notify && this.isShellText;
  }

  private redraw(): void {
    this.screen.show(this.frame(this.suggestion, true));
  }

  private frame(tail: Bytes, isSuggestion: boolean): Frame {
    const { shell, overlay, settings } = this;
    const { purpose, continuation } = this.options;
    const replacement = purpose === 'secret' ? '' : overlay?.text;
    const { text, point } = replacement === undefined ? this.buffer : { text: replacement, point: replacement.length };
    const isColoured = hasColours(shell) && replacement === undefined;
    const styles = isColoured && purpose === 'command' ? highlight(shell, text) : [];
    if (isColoured) overlay?.markMatch?.(styles);
    for (let index = 0; isSuggestion && index < tail.length; index++) styles[text.length + index] = 'suggestion';
    const mode = settings['show-mode-in-prompt'] ? settings[MODE_STRINGS[this.mode]] : '';
    return { prompt: overlay?.prompt ?? mode + this.prompt, continuation, text: text + tail, styles, point };
  }

  private enterRawMode(): void {
    const { keymap } = this;
    const keepsReturn = keymap.get('\r')?.text !== keymap.get('\n')?.text;
    const restore = this.terminal.setTerminalMode({ echo: false, lines: false, raw: true, keepsReturn });
    const marksPaste = this.settings['enable-bracketed-paste'];
    if (marksPaste) this.screen.write('\x1b[?2004h');
    this.leaveRawMode = () => {
      this.leaveRawMode = undefined;
      if (marksPaste) this.screen.write('\x1b[?2004l');
      restore();
    };
  }

  private *attend(): Task<void> {
    const { shell, screen } = this;
    const isResized = screen.measure();
    const notices = this.announcesJobs ? takeNotices(shell) : '';
    const isInterrupted = notices !== '' || shell.process.trapped.length > 0;
    if (isInterrupted) {
      screen.erase();
      shell.post(notices);
      yield* this.outside(settle(handleSignals(shell)));
      screen.open();
    }
    if (isInterrupted || isResized) this.redraw();
  }
}
