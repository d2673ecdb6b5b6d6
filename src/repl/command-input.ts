import type { List } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { ShellSyntaxError } from '../../grammar/errors.ts';
import { expandHistory } from '../history/expansion.ts';
import { appendHistory, historyFile } from '../history/file.ts';
import { rememberCurrent } from '../history/record.ts';
import { lineInput, type ScriptInput } from '../interpreter/input/script-input.ts';
import { warnBeforeExit } from '../runtime/jobs/job-notices.ts';
import type { Shell } from '../runtime/shell.ts';
import { Signal } from '../runtime/jobs/signals.ts';
import { settle, type Step, type Task } from '../runtime/step.ts';
import { Abandon } from '../runtime/unwinding.ts';
import { ShellError } from '../state/errors.ts';
import { aside } from './aside.ts';
import { Checkpoint } from './checkpoint.ts';
import { typedDialect } from './highlight.ts';
import type { Prompter } from './prompter.ts';

const DEFAULT_IGNORED_EOFS = 10;

/** The commands that a user types: after history expansion, and noted in the history before they run. */
export class CommandInput implements ScriptInput {
  private parser: ScriptInput;
  /** Lines that have been entered and not yet parsed, as after a paste. '' is the end of input. */
  private waiting: Bytes[] = [];
  /** What the user has entered since the last command was parsed. */
  private entered: Bytes = '';
  private lineCount = 0;
  private ignoredEofs = 0;
  private checkpoint: Checkpoint | undefined = undefined;
  /** A history file that could not be written, and has been complained of. */
  private unwritable: Bytes | undefined = undefined;

  constructor(
    private readonly shell: Shell,
    private readonly prompter: Prompter,
    /** Goes on in the shell that takes this one's place. */
    private readonly carryOn: (heir: Shell) => void,
  ) {
    this.parser = this.newParser();
  }

  *next(): Task<List | undefined> {
    const { shell } = this;
    this.close();
    if (!shell.isInteractive) return undefined;
    if (shell.status === 128 + Signal.Interrupt) this.waiting = [];
    this.entered = '';
    shell.control?.begin();
    shell.control?.tenure.settle(shell.status === 0);
    let list: List | undefined;
    try {
      list = yield* settle(this.parser.next());
    } catch (error) {
      if (error instanceof ShellSyntaxError) yield* this.record();
      this.skipLine();
      throw error;
    }
    if (!list) return this.atEnd();
    this.ignoredEofs = 0;
    yield* this.record();
    if (list.commands.length > 0) yield* this.prompter.announceCommand(shell);
    this.beginJob();
    return list;
  }

  source(): Bytes {
    return this.parser.source();
  }

  skipLine(): void {
    this.waiting = [];
    this.parser = this.newParser();
  }

  isExhausted(): boolean {
    return false;
  }

  close(): void {
    this.checkpoint?.release();
  }

  private newParser(): ScriptInput {
    const nextLine = (continues: boolean): Step<Bytes> => this.waiting.shift() ?? this.ask(continues);
    return lineInput(this.shell, nextLine, { line: this.lineCount + 1, dialect: () => typedDialect(this.shell) });
  }

  private *ask(continues: boolean): Task<Bytes> {
    const { text, isLast } = yield* this.prompter.ask(this.shell, continues);
    const expanded = yield* this.expand(text);
    this.entered += expanded;
    this.waiting = [...(expanded.match(/[^\n]*\n|[^\n]+/g) ?? []), ...(isLast ? [''] : [])];
    this.lineCount += this.waiting.length;
    return this.waiting.shift() ?? '';
  }

  private *expand(typed: Bytes): Task<Bytes> {
    const { shell } = this;
    if (!shell.options.histexpand || !shell.options.history) return typed;
    try {
      const { text, printsOnly } = expandHistory(shell, typed, this.entered);
      if (text === typed) return text;
      if (shell.shopt.histverify && !printsOnly && this.prompter.offer(shell, text)) return '\n';
      shell.post(text);
      if (!printsOnly) return text;
      this.entered += text;
      yield* this.record();
    } catch (error) {
      if (!(error instanceof ShellError)) throw error;
      shell.complain(error.message);
      if (shell.shopt.histreedit) this.prompter.offer(shell, typed);
    }
    throw new Abandon(shell.status);
  }

  /** The file gets the command before it runs, so that nothing is lost when the shell is killed. */
  private *record(): Task<void> {
    const { shell } = this;
    if (this.entered === '') return;
    const command = this.entered.replace(/\n+$/, '');
    for (const entry of shell.shopt.cmdhist ? [command] : command.split('\n')) rememberCurrent(shell, entry);
    const path = historyFile(shell);
    if (path === undefined) return shell.history.unsaved.clear();
    if (path === this.unwritable) return;
    yield* aside(shell, appendHistory(shell, path), `history is not saved: ${path}`);
    if (shell.history.unsaved.size > 0) this.unwritable = path;
  }

  private beginJob(): void {
    const { shell } = this;
    if (!shell.control) return;
    const checkpoint = (this.checkpoint = new Checkpoint(shell));
    const detach = (status: number): Shell => {
      const heir = checkpoint.split(status);
      this.carryOn(heir);
      return heir;
    };
    shell.control.begin({ text: this.source().trim(), detach });
  }

  /** Gives an empty command where the shell stays in spite of Ctrl-D. */
  private atEnd(): List | undefined {
    const { shell } = this;
    const setting = shell.variables.text('IGNOREEOF') ?? (shell.options.ignoreeof ? '' : '0');
    const isIgnored =
      shell.control && this.ignoredEofs++ < (/^\d+$/.test(setting) ? Number(setting) : DEFAULT_IGNORED_EOFS);
    shell.post(isIgnored ? 'Use "exit" to leave the shell.\n' : 'exit\n');
    if (!isIgnored && !warnBeforeExit(shell, shell.commandNumber)) return undefined;
    this.skipLine();
    return { type: 'List', commands: [], start: 0, end: 0, line: this.lineCount };
  }
}
