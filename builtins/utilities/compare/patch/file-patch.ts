import type { Bytes } from '../../../../grammar/bytes.ts';
import type { FileStatus } from '../../../../src/runtime/host.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import type { Output } from '../../shared/output.ts';
import type { Dialogue } from './dialogue.ts';
import { Editor } from './editor.ts';
import type { Header, Side } from './headers.ts';
import { type Hunk, readHunks, reversed } from './hunks.ts';
import type { Options } from './options.ts';
import type { PatchText } from './patch-text.ts';
import { formatRejects } from './rejects.ts';
import { chooseName, isDangerous, stripped } from './target.ts';
import { SYMLINK, type WorkTree } from './work-tree.ts';

/** What the diffs of one run share. */
export interface Run {
  readonly context: Context;
  readonly options: Options;
  readonly strip: number | undefined;
  readonly fuzz: number;
  readonly source: PatchText;
  readonly dialogue: Dialogue;
  readonly tree: WorkTree;
  /** The file that the command line names. */
  readonly named: Bytes | undefined;
  readonly output: Output | undefined;
  /** What has been written to each file of rejects. */
  readonly rejected: Map<Bytes, Bytes>;
  /** Where the patch copies files: what each held before the present commit, which is what a copy starts from. */
  readonly originals: Map<Bytes, Bytes> | undefined;
}

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Applies the diff of one file. */
export class FilePatch {
  private readonly sides: readonly Side[];
  private isReversed: boolean;
  private isSkipped = false;
  private isInexact = false;
  private hunkCount = 0;
  private readonly failed: Hunk[] = [];

  constructor(
    private readonly run: Run,
    private readonly header: Header,
    /** The lines that lead up to its first hunk. */
    private readonly leadingText: readonly Bytes[],
  ) {
    this.sides = [header.old, header.new].map((side) => ({ ...side, name: stripped(side.name, run.strip) }));
    this.isReversed = run.options.reverse === true;
  }

  private get before(): Side {
    return this.sides[Number(this.isReversed)];
  }

  private get after(): Side {
    return this.sides[Number(!this.isReversed)];
  }

  /** Says whether all of it was applied. */
  *apply(): Task<boolean> {
    const { run, header } = this;
    const { dialogue, tree, source } = run;
    const [from, to = from] = yield* this.findFiles();
    const status = from === undefined ? undefined : yield* tree.status(from);
    if (from !== undefined && !this.isSkipped) this.examine(from, to, status);
    if (from !== undefined && !this.isSkipped) this.announce(from, to);
    const hunks = run.context.budget.keep(header.style ? readHunks(source, header.style) : []);
    if (from === undefined || this.isSkipped) {
      if (hunks.length > 0) dialogue.say(`${hunks.length} out of ${plural(hunks.length, 'hunk')} ignored\n`);
      return false;
    }
    const copied = header.move === 'copied' && !this.isReversed ? run.originals?.get(from) : undefined;
    const original = copied ?? (status ? yield* tree.read(from, status) : '');
    const result = yield* this.edit(original, hunks);
    hunks.length = 0;
    const isKept = this.after.isAbsent && result !== '' && !this.isSkipped && !run.output;
    if (isKept) dialogue.say(`Not deleting file ${dialogue.shown(to)} as content differs from patch\n`);
    if (!run.options.dryRun && !this.isSkipped) yield* this.save(from, to, status, original, result);
    if (this.failed.length > 0) yield* this.reject(run.options.output ?? to);
    return this.failed.length === 0 && !isKept;
  }

  /** The file to read, and the one to write if that is another. */
  private *findFiles(): Task<Bytes[]> {
    const { run, header, sides } = this;
    const { dialogue, tree, named } = run;
    const written = sides.some(({ name }) => name)
      ? sides.map(({ name }) => name)
      : [stripped(header.index, run.strip)];
    const names = [...new Set(named === undefined ? written : [])].filter((name) => name !== undefined);
    const safe = names.filter((name) => !isDangerous(name, run.context.files.conventions !== undefined));
    for (const name of names)
      if (!safe.includes(name)) dialogue.say(`Ignoring potentially dangerous file name ${dialogue.shown(name)}\n`);
    // To undo a copy must not copy the other way, over the original.
    if (header.move === 'copied' && this.isReversed && safe.length === 2) return [this.after.name!];
    if (header.move && safe.length === 2 && (yield* tree.status(this.before.name!)))
      return [this.before.name!, this.after.name!];
    const chosen =
      named ?? (yield* chooseName(tree, safe, this.before.isEmpty === true || this.after.isAbsent === true));
    const name = chosen ?? (yield* this.askForName());
    if (name !== undefined) yield* this.checkExistence(name);
    return name === undefined ? [] : [name];
  }

  private *askForName(): Task<Bytes | undefined> {
    const { dialogue, options, source, strip, tree } = this.run;
    const advice = strip === undefined ? 'you should have used the' : 'you used the wrong';
    dialogue.mention(`can't find file to patch at input line ${source.position + (this.header.style ? 1 : 0)}\n`);
    if (this.header.style !== 'normal') dialogue.mention(`Perhaps ${advice} -p or --strip option?\n`);
    const rule = `${'-'.repeat(26)}\n`;
    if (this.leadingText.length > 0)
      dialogue.say(
        `The text leading up to this was:\n${rule}${this.leadingText.map((line) => `|${line}`).join('')}${rule}`,
      );
    if (options.force || options.batch) return void dialogue.say('No file to patch.  Skipping patch.\n');
    for (;;) {
      const name = yield* dialogue.ask('File to patch: ');
      if (name !== '' && (yield* tree.status(name))) return name;
      if (name !== '') dialogue.say(`${name}: No such file or directory\n`);
      if (!(yield* dialogue.ask('Skip this patch? [y] ')).startsWith('n'))
        return void dialogue.mention('Skipping patch.\n');
    }
  }

  /** A patch that would make a file that is there, or remove one that is not, probably goes the other way. */
  private *checkExistence(name: Bytes): Task<void> {
    const { dialogue, tree } = this.run;
    const status = yield* tree.status(name);
    const [action, state] = !status
      ? ['delete', 'does not exist']
      : status.size === 0
        ? ['empty out', 'is already empty']
        : ['create', 'already exists'];
    const isOdd = !status
      ? this.after.isAbsent
      : status.size === 0
        ? this.after.isEmpty && !this.before.isEmpty && this.header.style
        : this.before.isAbsent;
    if (isOdd)
      yield* this.reconsider(
        `The next patch${this.isReversed ? ', when reversed,' : ''} would ${action} the file ${dialogue.shown(name)},\nwhich ${state}!`,
      );
  }

  private *reconsider(finding: Bytes): Task<void> {
    const choice = yield* this.run.dialogue.chooseDirection(finding, this.isReversed);
    if (choice === 'turn') this.isReversed = !this.isReversed;
    this.isSkipped = choice === 'skip';
  }

  private examine(from: Bytes, to: Bytes, status: FileStatus | undefined): void {
    const { dialogue, tree, named } = this.run;
    const outside = named === undefined ? [from, to].find((name) => tree.leadsOut(name)) : undefined;
    const isRefused = status && status.kind !== (this.isLink ? 'symlink' : 'file');
    if (outside !== undefined) dialogue.say(`Invalid file name ${dialogue.shown(outside)} -- skipping patch\n`);
    else if (this.header.isBinary) dialogue.say(`File ${dialogue.shown(to)}: git binary diffs are not supported.\n`);
    else if (isRefused)
      dialogue.say(
        `File ${dialogue.shown(from)} is not a ${this.isLink ? 'symbolic link' : 'regular file'} -- refusing to patch\n`,
      );
    else return;
    this.isSkipped = true;
  }

  private get isLink(): boolean {
    return (this.before.mode ?? this.after.mode) === SYMLINK;
  }

  private announce(from: Bytes, to: Bytes): void {
    const { dialogue, options } = this.run;
    const { move } = this.header;
    const target = options.output ?? to;
    const other =
      move && this.before.name !== from && !(move === 'copied' && this.isReversed) ? this.before.name : undefined;
    const origin =
      from !== target
        ? ` (${move ?? 'read'} from ${dialogue.shown(from)})`
        : other
          ? ` (already ${move} from ${dialogue.shown(other)})`
          : '';
    dialogue.mention(
      `${options.dryRun ? 'checking' : 'patching'} ${this.isLink ? 'symbolic link' : 'file'} ${dialogue.shown(target)}${origin}\n`,
    );
  }

  private *edit(original: Bytes, hunks: readonly Hunk[]): Task<Bytes> {
    const { dialogue, options, context } = this.run;
    const holder = context.budget.keep([new Editor(original, options.loose === true)]);
    const [editor] = holder;
    for (const written of hunks) {
      const number = ++this.hunkCount;
      const { start, fuzz } = yield* this.place(
        editor,
        written,
        number === 1 && !options.force && this.isReversed === (options.reverse === true),
      );
      const hunk = this.isReversed ? reversed(written) : written;
      const { growth } = editor;
      if (start === undefined || (this.before.isAbsent && original !== '')) {
        this.failed.push({ ...hunk, oldStart: hunk.oldStart + growth, newStart: hunk.newStart + growth });
        const cause = editor.differsInLineEnds(hunk) ? ' (different line endings)' : '';
        if (!this.isSkipped) dialogue.mention(`Hunk #${number} FAILED at ${hunk.oldStart + growth}${cause}.\n`);
      } else {
        editor.apply(hunk, start);
        const remarks =
          (fuzz > 0 ? ` with fuzz ${fuzz}` : '') +
          (editor.offset === 0 ? '' : ` (offset ${plural(editor.offset, 'line')})`);
        if (remarks !== '' || options.verbose)
          dialogue.mention(`Hunk #${number} succeeded at ${start + growth}${remarks}.\n`);
        this.isInexact ||= remarks !== '';
      }
      yield* settle(context.pace());
    }
    return holder.pop()!.result();
  }

  /** Finds the place that needs the least fuzz. With `mayTurn`, it also tries the hunk the other way round. */
  private *place(editor: Editor, written: Hunk, mayTurn: boolean): Task<{ start?: number; fuzz: number }> {
    const directions = [written, reversed(written)];
    for (let fuzz = 0; fuzz <= Math.min(this.run.fuzz, Editor.mostFuzz(written)) && !this.isSkipped; fuzz++) {
      const { isReversed } = this;
      const start = yield* editor.locate(directions[Number(isReversed)], fuzz);
      if (start !== undefined) return { start, fuzz };
      const opposite = mayTurn ? yield* editor.locate(directions[Number(!isReversed)], fuzz) : undefined;
      if (opposite === undefined) continue;
      this.isInexact = true;
      yield* this.reconsider(`${isReversed ? 'Unreversed' : 'Reversed (or previously applied)'} patch detected!`);
      if (this.isReversed !== isReversed) return { start: opposite, fuzz };
      mayTurn = false;
    }
    return { fuzz: 0 };
  }

  private *save(from: Bytes, to: Bytes, status: FileStatus | undefined, original: Bytes, result: Bytes): Task<void> {
    const { tree, options, output, originals } = this.run;
    if (output) return output.write(result);
    const { before, after } = this;
    const isRenamed = this.header.move === 'renamed' && from !== to;
    if (options.backup || (!options.noBackupInexact && (this.isInexact || this.failed.length > 0)))
      yield* tree.backUp(to);
    if (options.backup && isRenamed) yield* tree.backUp(from);
    if (!originals?.has(from)) originals?.set(from, original);
    if (result === '' && (after.isAbsent || options.removeEmpty)) return status && tree.remove(from);
    const isUntouched = this.failed.length > 0 && this.failed.length === this.hunkCount && from === to;
    if (!isUntouched)
      yield* tree.write(to, result, status, after.mode === before.mode && status ? undefined : after.mode);
    if (isRenamed) tree.remove(from);
  }

  private *reject(target: Bytes): Task<void> {
    const { dialogue, options, tree, rejected } = this.run;
    const { rejects: name = `${target}.rej`, rejectFormat = this.header.style } = options;
    const isSaved = !options.dryRun && name !== '-' && name !== '-.rej';
    const outcome = `${this.failed.length} out of ${plural(this.hunkCount, 'hunk')} ${this.isSkipped ? 'ignored' : 'FAILED'}`;
    dialogue.say(`${outcome}${isSaved ? ` -- saving rejects to file ${dialogue.shown(name)}` : ''}\n`);
    if (!isSaved) return;
    rejected.set(
      name,
      (rejected.get(name) ?? '') + formatRejects(this.failed, [this.before, this.after], rejectFormat === 'unified'),
    );
    // A device such as /dev/null is written to, not replaced.
    const isDevice =
      options.rejects !== undefined && this.run.context.files.status(tree.pathOf(name), true)?.kind !== 'file';
    if (!isDevice) return yield* tree.write(name, rejected.get(name)!);
    const file = yield* this.run.context.create(tree.pathOf(name));
    file.write(rejected.get(name)!);
    yield* file.flush();
  }
}
