import { loadInitFile } from '../../builtins/shell/bind/inputrc.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { findVariable, variableText } from '../expand/parameters/namerefs.ts';
import { runText } from '../interpreter/input/script.ts';
import { renderPrompt } from '../interpreter/execute/trace-lines.ts';
import { DEFAULT_PROMPT } from '../interpreter/start/startup.ts';
import { handleSignals } from '../interpreter/execute/traps.ts';
import { type Channel, readRecord } from '../runtime/channels/channel.ts';
import { takeNotices } from '../runtime/jobs/job-notices.ts';
import type { Shell } from '../runtime/shell.ts';
import { Signal } from '../runtime/jobs/signals.ts';
import { settle, supervise, type Task } from '../runtime/step.ts';
import { isSystemError } from '../runtime/system-error.ts';
import { Abandon, Terminated } from '../runtime/unwinding.ts';
import { aside } from './aside.ts';
import { Editor } from './editor/editor.ts';
import { hasColours, isDumb } from './highlight.ts';

/** What the user has entered. The text is whole lines, except at the end of input. */
export interface Entry {
  readonly text: Bytes;
  readonly isLast: boolean;
}

const COLOURED_PROMPT = '\\[\\e[1;34m\\]\\w\\[\\e[0m\\] \\[\\e[31m\\]\\?\\[\\e[0m\\]\\$ ';

function noteWindowSize({ shopt, descriptors, variables }: Shell): void {
  const size = shopt.checkwinsize ? descriptors.get(0)?.terminalSize() : undefined;
  if (!size) return;
  variables.set('COLUMNS', String(size.columns));
  variables.set('LINES', String(size.rows));
}

/** Shows the prompts, and gets what the user enters: from the line editor, or as plain lines where that cannot work. */
export class Prompter {
  private draft: Bytes = '';

  constructor(private readonly edits: boolean) {}

  *ask(shell: Shell, continues: boolean): Task<Entry> {
    shell.history.endsWithCurrent = false;
    if (!continues) yield* this.prepare(shell);
    const terminal = this.terminalOf(shell);
    if (terminal) yield* aside(shell, loadInitFile(shell));
    const prompt = yield* this.render(shell, continues ? 'PS2' : 'PS1', terminal !== undefined);
    try {
      return yield* terminal ? this.edit(shell, terminal, prompt, continues) : this.askPlainly(shell, prompt);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      if (error.code === 'EIO') throw new Terminated(Signal.Hangup);
      shell.complain(`cannot read commands: ${error.message}`);
      return { text: '', isLast: true };
    }
  }

  /** Makes the next line start with this text, and says whether that can be done. */
  offer(shell: Shell, text: Bytes): boolean {
    this.draft = text.replace(/\n$/, '');
    return this.terminalOf(shell) !== undefined;
  }

  *announceCommand(shell: Shell): Task<void> {
    noteWindowSize(shell);
    shell.post(yield* this.render(shell, 'PS0', false));
  }

  private terminalOf(shell: Shell): Channel | undefined {
    const [input, output] = [0, 2].map((number) => shell.descriptors.get(number));
    const isWanted = this.edits && (shell.options.emacs || shell.options.vi) && !isDumb(shell);
    return isWanted && input?.isTerminal() && output?.isTerminal() ? input : undefined;
  }

  private *prepare(shell: Shell): Task<void> {
    noteWindowSize(shell);
    yield* aside(shell, settle(handleSignals(shell)));
    shell.post(takeNotices(shell));
    for (const command of findVariable(shell, 'PROMPT_COMMAND')?.values ?? [])
      yield* aside(shell, runText(shell, command, { origin: 'PROMPT_COMMAND' }));
  }

  private *render(shell: Shell, name: Bytes, forEditor: boolean): Task<Bytes> {
    const written = variableText(shell, name) ?? '';
    const prompt = forEditor && written === DEFAULT_PROMPT && hasColours(shell) ? COLOURED_PROMPT : written;
    const expand = function* (): Task<Bytes> {
      return yield* settle(renderPrompt(shell, prompt, forEditor));
    };
    const text = (yield* aside(shell, expand())) ?? '$ ';
    return forEditor ? text : text.replace(/[\x01\x02]/g, '');
  }

  private *edit(shell: Shell, terminal: Channel, prompt: Bytes, continues: boolean): Task<Entry> {
    const { draft } = this;
    this.draft = '';
    const continuation = yield* this.render(shell, 'PS2', true);
    const editor = new Editor(shell, terminal, { purpose: continues ? 'fragment' : 'command', prompt, continuation });
    const outcome = yield* editor.edit(draft);
    if (outcome === 'ended') return { text: editor.buffer.text, isLast: true };
    if (outcome !== 'interrupted') return { text: `${editor.buffer.text}\n`, isLast: false };
    shell.process.kill(Signal.Interrupt);
    yield* settle(handleSignals(shell));
    throw new Abandon(128 + Signal.Interrupt);
  }

  private *askPlainly(shell: Shell, prompt: Bytes): Task<Entry> {
    // The terminal has shown ^C, and no line break.
    const wasInterrupted = shell.control && shell.status === 128 + Signal.Interrupt;
    shell.post(wasInterrupted ? `\n${prompt}` : prompt);
    const input = shell.descriptors.get(0);
    const line = input ? readRecord(input, '\n') : '';
    const text = yield* supervise(settle(line), shell.process.alert.wait, () => handleSignals(shell));
    return { text, isLast: !text.endsWith('\n') };
  }
}
