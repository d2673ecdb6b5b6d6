import type { Bytes } from '../../../grammar/bytes.ts';
import { handleSignals } from '../../interpreter/execute/traps.ts';
import type { Channel, TerminalMode } from '../../runtime/channels/channel.ts';
import { takeNotices } from '../../runtime/jobs/job-notices.ts';
import type { Shell } from '../../runtime/shell.ts';
import { Signal } from '../../runtime/jobs/signals.ts';
import { either, settle, supervise, type Task, type Wait } from '../../runtime/step.ts';
import { Abandon } from '../../runtime/unwinding.ts';
import type { Binding, EditorFunction } from '../../state/line-editor/keymaps.ts';
import { aside } from '../aside.ts';
import { hasColours, highlight } from '../highlight.ts';
import { LineBuffer } from './buffer.ts';
import { FUNCTIONS, UNREPEATED } from './functions/table.ts';
import { KeyReader } from './keys.ts';
import type { KillRing } from './kill-ring.ts';
import type { Frame } from './layout.ts';
import { Recall } from './recall.ts';
import { Screen } from './screen.ts';
import type { IncrementalSearch } from './search.ts';
import { runBoundCommand } from './shell-commands.ts';

/** What the user has entered. The text is whole lines, except at the end of input. */
export interface Entry {
  readonly text: Bytes;
  readonly isLast: boolean;
}

/** What lasts from one line to the next. */
export interface EditorMemory {
  readonly kills: KillRing;
  unread: Bytes;
  lastSearch: Bytes;
}

const RAW: TerminalMode = { echo: false, lines: false, raw: true };
const CONTROL_C = '\x03';
/** A macro may name its own key, so only so many run before the terminal's next key. */
const MACRO_LIMIT = 1000;

/** Edits one command, which may have several lines. */
export class Editor {
  readonly buffer = new LineBuffer();
  readonly recall: Recall;
  readonly keys: KeyReader;
  readonly screen: Screen;
  /** The buffer before each change, for undo. */
  readonly earlier: { text: Bytes; point: number }[] = [];
  /** The function that ran before the one that is running. */
  previous: EditorFunction | undefined = undefined;
  /** The number that was typed for the next function. */
  argument: number | undefined = undefined;
  /** Where the last yank began, and for `yank-last-arg` how many entries back it came from. */
  yanked = { start: 0, age: 0 };
  search: IncrementalSearch | undefined = undefined;
  /** Set to end the editing. */
  outcome: 'entered' | 'ended' | 'interrupted' | undefined = undefined;
  private readonly prompt: Bytes;
  private leaveRawMode: (() => void) | undefined = undefined;
  private macros = 0;

  constructor(
    readonly shell: Shell,
    readonly terminal: Channel,
    private readonly prompts: { readonly first: Bytes; readonly continuation: Bytes },
    readonly memory: EditorMemory,
    /** The text goes on with a command that the parser has begun, so it cannot be judged alone. */
    readonly isFragment: boolean,
  ) {
    const lastLine = prompts.first.lastIndexOf('\n') + 1;
    this.prompt = prompts.first.slice(lastLine);
    this.screen = new Screen(terminal, (text) => shell.post(text), prompts.first.slice(0, lastLine));
    this.keys = new KeyReader(terminal, memory);
    this.recall = new Recall(shell.history.entries, this.buffer);
  }

  /** The grey text after the cursor. */
  get suggestion(): Bytes {
    return hasColours(this.shell) && !this.search ? this.recall.suggestion() : '';
  }

  *edit(draft: Bytes): Task<Entry> {
    const { shell, buffer } = this;
    buffer.set(draft);
    this.enterRawMode();
    try {
      this.screen.open();
      while (!this.outcome) yield* this.dispatch(yield* this.readKey());
    } finally {
      this.leaveRawMode?.();
      const ending = this.outcome === 'entered' || this.outcome === 'ended' ? '' : '^C';
      this.screen.close(this.frame(ending, false));
    }
    if (this.outcome === 'entered') return { text: `${buffer.text}\n`, isLast: false };
    if (this.outcome === 'ended') return { text: buffer.text, isLast: true };
    this.memory.unread = '';
    shell.process.kill(Signal.Interrupt);
    yield* settle(handleSignals(shell));
    throw new Abandon(128 + Signal.Interrupt);
  }

  /** Shows the line, unless more keys are waiting, and reads a key. Meanwhile it sees to resizes, traps and jobs. */
  readKey(escapeCounts: boolean = false): Task<Bytes> {
    const { shell } = this;
    if (!this.keys.hasMore) this.redraw();
    const news: Wait = (wake) => {
      const jobs = shell.options.notify ? shell.jobs.own.map(({ changed }) => changed) : [];
      return either(this.terminal.resized(), shell.process.alert.wait, ...jobs)(wake);
    };
    return supervise(this.keys.key(escapeCounts), news, () => this.attend());
  }

  /** Runs shell code with the terminal as commands expect it, or in `mode`. */
  *outside<T>(task: Task<T>, mode?: TerminalMode): Task<T | undefined> {
    this.leaveRawMode?.();
    const restore = mode && this.terminal.setTerminalMode(mode);
    try {
      return yield* aside(this.shell, task);
    } finally {
      restore?.();
      this.enterRawMode();
    }
  }

  /** Leaves the line as it stands, for output below it. `screen.open` then starts it anew. */
  moveBelow(): void {
    this.screen.close(this.frame('', false));
  }

  private redraw(): void {
    this.screen.show(this.frame(this.suggestion, true));
  }

  private frame(tail: Bytes, isSuggestion: boolean): Frame {
    const { shell, search, prompts } = this;
    const { text, point } = this.buffer;
    const styles = hasColours(shell) && !this.isFragment ? highlight(shell, text) : [];
    if (hasColours(shell)) search?.markMatch(styles);
    for (let index = 0; isSuggestion && index < tail.length; index++) styles[text.length + index] = 'suggestion';
    return {
      prompt: search?.prompt ?? this.prompt,
      continuation: prompts.continuation,
      text: text + tail,
      styles,
      point,
    };
  }

  private enterRawMode(): void {
    const restore = this.terminal.setTerminalMode(RAW);
    const marksPaste = this.shell.keymap.settings['enable-bracketed-paste'];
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
    const notices = shell.options.notify ? takeNotices(shell) : '';
    const isInterrupted = notices !== '' || shell.process.trapped.length > 0;
    if (isInterrupted) {
      screen.erase();
      shell.post(notices);
      yield* this.outside(settle(handleSignals(shell)));
      screen.open();
    }
    if (isInterrupted || isResized) this.redraw();
  }

  private *dispatch(first: Bytes): Task<void> {
    const { keymap } = this.shell;
    let keys = first;
    while (!keymap.bindings.has(keys) && keys[0] < ' ' && !keys.endsWith(CONTROL_C) && keymap.isPrefix(keys))
      keys += yield* this.keys.key();
    if (keys.endsWith(CONTROL_C)) return void (this.outcome = 'interrupted');
    const isText = !/^[\0-\x1f\x7f]/.test(keys);
    const binding: Binding | undefined =
      keymap.bindings.get(keys) ??
      (isText ? { kind: 'function', text: 'self-insert' } : keymap.bindings.get(keys.toLowerCase()));
    if (binding?.kind === 'function') yield* this.perform(binding.text, keys);
    else if (binding?.kind === 'command') yield* runBoundCommand(this, binding.text);
    else if (binding && this.macros++ < MACRO_LIMIT) this.keys.unread(binding.text);
    if (this.memory.unread === '') this.macros = 0;
  }

  private *perform(name: EditorFunction, keys: Bytes): Task<void> {
    const { buffer, recall, earlier } = this;
    const [{ text, point }, { index }] = [buffer, recall];
    const continuesTyping = name === 'self-insert' && this.previous === name;
    for (let count = UNREPEATED.has(name) ? 1 : (this.argument ?? 1); count > 0 && !this.outcome; count--) {
      yield* settle(FUNCTIONS[name](this, keys));
      this.previous = name;
    }
    if (name !== 'digit-argument') this.argument = undefined;
    if (recall.index !== index) earlier.length = 0;
    else if (buffer.text !== text && name !== 'undo' && !continuesTyping) earlier.push({ text, point });
  }
}
