import type { Bytes } from '../../../grammar/bytes.ts';
import { interruptible } from '../../../src/runtime/interruptible.ts';
import { after, isTask, settle, type Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import { unambiguous } from './escapes.ts';
import { Insertions } from './insertions.ts';
import type { Command, Substitution } from './script.ts';
import { Selector } from './selector.ts';
import type { Sink, Sinks } from './sinks.ts';
import type { Source } from './source.ts';

export interface EditorSettings {
  readonly quiet: boolean;
  readonly lineEnd: Bytes;
  /** For `l`. */
  readonly lineLength: number;
  readonly unbuffered: boolean;
  /** POSIX drops the pattern space where `N` finds no line, and GNU prints it. */
  readonly dropsLastLine: boolean;
}

/** A pattern or hold space. */
interface Space {
  text: Bytes;
  /** False where it ends with a last line that had no line end. */
  isTerminated: boolean;
}

const BETWEEN_CYCLES = -1;
/** The work between two pauses. A command costs one, and one more for each 64 bytes of the pattern space. */
const BUDGET = 2000;

/** Runs a script. Commands run as plain code, and only one that has to wait makes a task. */
export class Editor {
  /** Set by `q` and `Q`. */
  exitStatus: number | undefined;
  private pattern: Space = { text: '', isTerminated: true };
  private hold: Space = { text: '', isTerminated: true };
  /** The index of the next command. */
  private next = BETWEEN_CYCLES;
  private hasReplaced = false;
  /** The next command was selected before it paused. */
  private isSelected = false;
  /** Texts, and the names of files, for the end of the cycle. */
  private readonly appended: (Bytes | { readonly file: Bytes })[] = [];
  private isDone = false;
  private source!: Source;
  private sink!: Sink;
  private readonly selector: Selector;
  private readonly insertions: Insertions;

  constructor(
    private readonly context: Context,
    private readonly commands: readonly Command[],
    private readonly settings: EditorSettings,
    private readonly sinks: Sinks,
  ) {
    context.budget.keep(this);
    this.selector = new Selector(commands);
    this.insertions = new Insertions(context, sinks, settings.lineEnd);
  }

  /** Edits a sequence of lines that has its own line numbers, last line and hold space. */
  *edit(source: Source, sink: Sink): Task<void> {
    this.source = source;
    this.sink = sink;
    this.hold.text = '';
    this.selector.reset();
    this.insertions.rewind();
    const attempt = (): { task: Task<void> | undefined } => ({ task: this.advance() });
    for (this.isDone = false; !this.isDone;) {
      const step = interruptible(attempt);
      const { task } = isTask(step) ? yield* step : step;
      if (task) yield* task;
    }
    yield* source.close();
  }

  private advance(): Task<void> | undefined {
    const { commands, source, selector } = this;
    for (let budget = BUDGET; budget > 0; budget -= 1 + (this.pattern.text.length >> 6)) {
      if (this.next === BETWEEN_CYCLES) {
        if (this.appended.length > 0) return this.writeAppended();
        this.isDone = this.exitStatus !== undefined || (source.isSettled && !source.hasLine);
        if (this.isDone) return undefined;
        if (!source.hasLine) return this.fill(false);
        this.load('');
        this.next = 0;
      }
      const index = this.next;
      if (index === commands.length) {
        this.endCycle(true);
        continue;
      }
      const command = commands[index];
      const { from, to } = command;
      if (!source.isSettled && (from?.type === 'last' || to?.type === 'last')) return this.fill(true);
      const isSelected =
        this.isSelected || (!from || selector.selects(index, from, to, source, this.pattern.text)) !== command.negated;
      this.next++;
      if (isSelected) {
        const task = this.perform(command, index);
        if (task) return task;
      } else if (command.name === '{') this.next = command.number;
      else if (command.name === 'r' && source.lineNumber === 1 && !to && from?.type === 'line' && from.number === 0)
        return this.insertions.copyFile(command.text, this.sink);
    }
    return this.pause();
  }

  private perform(command: Command, index: number): Task<void> | void {
    const { name, text, number } = command;
    const { pattern, hold, sink } = this;
    const { lineEnd } = this.settings;
    switch (name) {
      case 's':
        return this.substitute(command.substitution!, text);
      case 'p':
        return this.print(sink);
      case 'd':
        return this.endCycle(false);
      case 'n':
      case 'N':
        return this.source.isSettled && this.appended.length === 0 ? this.readNext(name) : this.awaitNext(name);
      case 'b':
        this.next = number;
        return;
      case 't':
      case 'T':
        if (this.hasReplaced === (name === 't')) this.next = number;
        this.hasReplaced = false;
        return;
      case 'g':
      case 'G':
      case 'h':
      case 'H': {
        const [from, to] = name === 'g' || name === 'G' ? [hold, pattern] : [pattern, hold];
        to.text = name === 'G' || name === 'H' ? to.text + lineEnd + from.text : from.text;
        this.context.budget.checkSize(to.text.length);
        to.isTerminated = from.isTerminated;
        return;
      }
      case 'x':
        [this.pattern, this.hold] = [hold, pattern];
        return;
      case 'D': {
        const end = pattern.text.indexOf(lineEnd);
        pattern.text = pattern.text.slice(end + 1);
        this.next = end < 0 ? BETWEEN_CYCLES : 0;
        return;
      }
      case 'P':
      case 'W': {
        const end = pattern.text.indexOf(lineEnd);
        const target = name === 'P' ? sink : this.sinks.get(text);
        return end < 0 ? this.print(target) : target.writeLine(pattern.text.slice(0, end), true);
      }
      case 'y':
      case 'z':
        pattern.text = command.translation?.(pattern.text) ?? '';
        return;
      case 'q':
      case 'Q':
        return this.quit(name, Math.max(0, number) & 0xff);
      case 'a':
      case 'r':
        this.appended.push(name === 'a' ? text : { file: text });
        return;
      case 'i':
      case 'c':
        if (text !== '' && (name === 'i' || !this.selector.isOpen(index))) sink.writeLine(text.slice(0, -1), true);
        return name === 'c' ? this.endCycle(false) : undefined;
      case '=':
        return sink.writeLine(String(this.source.lineNumber), true);
      case 'F':
        return sink.writeLine(this.source.fileName, true);
      case 'l':
        return sink.write(unambiguous(pattern.text, number < 0 ? this.settings.lineLength : number, lineEnd));
      case 'w':
        return this.print(this.sinks.get(text));
      case 'R':
        return this.appendLineOf(text);
      case 'e':
        sink.write('');
        pattern.isTerminated ||= text === '';
        return text === '' ? this.evaluate() : this.insertions.runCommand(text, sink.output);
    }
  }

  private print(sink: Sink): void {
    sink.writeLine(this.pattern.text, this.pattern.isTerminated);
  }

  private endCycle(prints: boolean): void {
    if (prints && !this.settings.quiet) this.print(this.sink);
    this.next = BETWEEN_CYCLES;
  }

  private quit(name: 'q' | 'Q', status: number): void {
    this.exitStatus = status;
    this.endCycle(name === 'q');
    if (name === 'q') this.sink.write('');
    else this.appended.length = 0;
  }

  private load(start: Bytes): void {
    this.pattern.text = start + this.source.take();
    if (start !== '') this.context.budget.checkSize(this.pattern.text.length);
    this.pattern.isTerminated = this.source.isTerminated;
    this.hasReplaced = false;
  }

  private readNext(name: 'n' | 'N'): void {
    const { quiet, lineEnd, dropsLastLine } = this.settings;
    if (!this.source.hasLine) return this.endCycle(name === 'n' || !dropsLastLine);
    if (name === 'n' && !quiet) this.print(this.sink);
    this.load(name === 'n' ? '' : this.pattern.text + lineEnd);
  }

  /** `readNext`, where the line has yet to arrive or appended text must go out. */
  private *awaitNext(name: 'n' | 'N'): Task<void> {
    if (!this.source.isSettled) yield* this.fill(true);
    this.readNext(name);
    yield* this.writeAppended();
  }

  private substitute(substitution: Substitution, file: Bytes): Task<void> | void {
    const { regex, replacement, occurrence, global } = substitution;
    const { budget } = this.context;
    // After a pause the command is run again.
    this.isSelected = true;
    this.next--;
    const result = replacement.apply(this.pattern.text, this.selector.resolve(regex), occurrence, global, budget);
    this.isSelected = false;
    this.next++;
    if (result === undefined) return;
    budget.checkSize(result.length);
    this.pattern.text = result;
    this.hasReplaced = true;
    if (substitution.printsCommand) this.print(this.sink);
    if (!substitution.evaluates) return this.announce(substitution, file);
    return after(this.evaluate(), () => this.announce(substitution, file));
  }

  private announce({ prints }: Substitution, file: Bytes): void {
    if (prints) this.print(this.sink);
    if (file !== '') this.print(this.sinks.get(file));
  }

  private *evaluate(): Task<void> {
    let result = '';
    yield* this.insertions.runCommand(this.pattern.text, {
      write: (data) => this.context.budget.checkSize((result += data).length),
    });
    this.pattern.text = result.endsWith(this.settings.lineEnd) ? result.slice(0, -1) : result;
  }

  private *appendLineOf(file: Bytes): Task<void> {
    const line = yield* this.insertions.nextLine(file);
    if (line !== undefined) this.appended.push(line);
  }

  private *writeAppended(): Task<void> {
    for (const item of this.appended.splice(0)) {
      if (typeof item === 'string') this.sink.write(item);
      else yield* this.insertions.copyFile(item.file, this.sink);
    }
    yield* settle(this.context.pace());
  }

  private *fill(isPeek: boolean): Task<void> {
    yield* this.sinks.flush();
    if (this.settings.unbuffered) yield* this.context.stdout.flush();
    yield* this.source.fill(isPeek);
  }

  private *pause(): Task<void> {
    yield* this.sinks.flush();
    yield* settle(this.context.pace());
  }
}
