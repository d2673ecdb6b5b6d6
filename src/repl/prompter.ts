import type { Bytes } from '../../grammar/bytes.ts';
import { findVariable, variableText } from '../expand/parameters/namerefs.ts';
import { DEFAULT_PROMPT } from '../expand/prompt.ts';
import { runText } from '../interpreter/input/script.ts';
import { renderPrompt } from '../interpreter/execute/trace.ts';
import { handleSignals } from '../interpreter/execute/traps.ts';
import { type Channel, readRecord } from '../runtime/channels/channel.ts';
import { takeNotices } from '../runtime/jobs/job-notices.ts';
import type { Shell } from '../runtime/shell.ts';
import { Signal } from '../runtime/jobs/signals.ts';
import { settle, supervise, type Task } from '../runtime/step.ts';
import { isSystemError } from '../runtime/system-error.ts';
import { Terminated } from '../runtime/unwinding.ts';
import { aside } from './aside.ts';
import { Editor, type EditorMemory, type Entry } from './editor/editor.ts';
import { KillRing } from './editor/kill-ring.ts';
import { hasColours, isDumb } from './highlight.ts';

const COLOURED_PROMPT = '\\[\\e[1;34m\\]\\w\\[\\e[0m\\] \\[\\e[31m\\]\\?\\[\\e[0m\\]\\$ ';

function noteWindowSize({ shopt, descriptors, variables }: Shell): void {
  const size = shopt.checkwinsize ? descriptors.get(0)?.terminalSize() : undefined;
  if (!size) return;
  variables.set('COLUMNS', String(size.columns));
  variables.set('LINES', String(size.rows));
}

/** Shows the prompts, and gets what the user enters: from the line editor, or as plain lines where that cannot work. */
export class Prompter {
  private readonly memory: EditorMemory = { kills: new KillRing(), unread: '', lastSearch: '' };
  private draft: Bytes = '';
  private hasRefusedVi = false;

  constructor(private readonly edits: boolean) {}

  *ask(shell: Shell, continues: boolean): Task<Entry> {
    shell.history.endsWithCurrent = false;
    if (!continues) yield* this.prepare(shell);
    const terminal = this.terminalOf(shell);
    const prompt = yield* this.render(shell, continues ? 'PS2' : 'PS1', terminal !== undefined);
    try {
      if (!terminal) return yield* this.askPlainly(shell, prompt);
      const { draft } = this;
      this.draft = '';
      const prompts = { first: prompt, continuation: yield* this.render(shell, 'PS2', true) };
      return yield* new Editor(shell, terminal, prompts, this.memory, continues).edit(draft);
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
    if (shell.options.vi && !this.hasRefusedVi) shell.complain('there is no vi mode; the Emacs keys stay in use');
    this.hasRefusedVi ||= shell.options.vi;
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
