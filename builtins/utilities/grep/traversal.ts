import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileKind } from '../../../src/runtime/host.ts';
import { settle, type Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { Input } from '../shared/input.ts';
import { joinPath } from '../shared/paths.ts';
import { holdIfDeep, type Shortcut } from '../shared/shortcuts.ts';
import { FileSearch, type Search } from './file-search.ts';
import type { NameFilter } from './name-filter.ts';

/** Goes through grep's operands and the folders under them, and reports on each file. */
export class Traversal {
  hasSelected = false;
  hasFailed = false;
  /** The identities of the folders being searched, where links could lead back to one. */
  private readonly ancestors = new Set<string>();

  constructor(
    private readonly search: Search,
    private readonly filter: NameFilter,
    /** The identity of the regular file that lines are printed to, which would grow for ever if it were searched. */
    private readonly outputFile: string | undefined,
  ) {}

  /** With `-q`, the first selected line ends everything. */
  get isSettled(): boolean {
    return this.hasSelected && this.search.options.quiet === true;
  }

  *run(operands: readonly Bytes[]): Task<void> {
    if (operands.length === 0)
      return yield* this.search.settings.directories === 'recurse' ? this.folder('') : this.file('-', false);
    for (const operand of operands) {
      const task = this.operand(operand, operands.length > 1);
      if (task) yield* task;
      if (this.isSettled) return;
    }
  }

  private operand(path: Bytes, isOneOfMany: boolean): Task<void> | undefined {
    const { context, settings } = this.search;
    const kindMatters = settings.directories !== 'read' || settings.devices === 'skip' || !this.filter.isEmpty;
    const kind = kindMatters && path !== '-' ? context.files.status(path, true)?.kind : undefined;
    if (kind && !this.filter.admits(path, kind === 'directory')) return undefined;
    if (kind === 'directory' && settings.directories !== 'read')
      return settings.directories === 'recurse' ? this.folder(path.replace(/(?<=[^/]\/)\/+$/, '')) : undefined;
    const isSkipped = kind && kind !== 'file' && kind !== 'directory' && settings.devices === 'skip';
    return isSkipped ? undefined : this.file(path, isOneOfMany);
  }

  /** The empty path is the working folder, whose files are named without `./`. */
  private *folder(path: Bytes, location: Bytes = path || '.'): Task<void> {
    const { context, options } = this.search;
    let shortcut: Shortcut | undefined;
    try {
      const identity = options.dereference ? context.files.requireStatus(location, true).identity : path;
      if (this.ancestors.has(identity))
        return options.noMessages ? undefined : context.warn(`${path}: warning: recursive directory loop`);
      yield* context.preload(location, true);
      const entries = context.files.list(location);
      shortcut = holdIfDeep(context, location);
      const base = shortcut?.path ?? location;
      this.ancestors.add(identity);
      for (const { name, kind } of entries) {
        const inner = path === '' ? name : joinPath(path, name);
        yield* this.entry(inner, base === path || path === '' ? inner : joinPath(base, name), name, kind);
        if (this.isSettled) return;
      }
      this.ancestors.delete(identity);
    } catch (error) {
      this.report(path || '.', error);
    } finally {
      if (shortcut) context.release(shortcut.handle);
    }
  }

  /** The location is the path for file operations, which differs in very deep trees. */
  private *entry(path: Bytes, location: Bytes, name: Bytes, ownKind: FileKind): Task<void> {
    const { context, options, settings } = this.search;
    yield* settle(context.pace());
    if (ownKind === 'symlink' && !options.dereference) return;
    // A broken link is opened, so that it is reported.
    const kind = ownKind === 'symlink' ? (context.files.status(location, true)?.kind ?? 'file') : ownKind;
    if (!this.filter.admits(name, kind === 'directory')) return;
    // A folder gets a stack of its own, so that depth costs nothing.
    if (kind === 'directory') yield this.folder(path, location);
    else if (kind === 'file' || settings.devices === 'read')
      yield* this.file(path === '-' ? './-' : location, true, path);
  }

  private *file(path: Bytes, isOneOfMany: boolean, shownPath?: Bytes): Task<void> {
    const { context, options, settings, printer } = this.search;
    const name = shownPath ?? (path === '-' ? (options.label ?? '(standard input)') : path);
    const file = new FileSearch(this.search);
    let input: Input | undefined;
    try {
      input = yield* context.open(path);
      if (this.outputFile !== undefined && input.channel.status().identity === this.outputFile)
        return this.complain(`${name}: input file is also the output`);
      printer.beginFile(input, name, settings.withNames ?? isOneOfMany);
      yield* file.run(input);
    } catch (error) {
      this.report(name, error);
    } finally {
      input?.close();
    }
    if (input) this.summarize(file, name);
  }

  private summarize({ selected, matchedBinary }: FileSearch, name: Bytes): void {
    const { context, settings, printer } = this.search;
    this.hasSelected ||= selected > 0;
    if (settings.report === 'count') printer.printCount(selected);
    else if (settings.report === (selected > 0 ? 'matching' : 'missing')) printer.printName();
    else if (settings.report === 'lines' && settings.binaryFiles === 'binary' && (matchedBinary || printer.withheld))
      context.warn(`${name}: binary file matches`);
  }

  private report(name: Bytes, error: unknown): void {
    if (!isSystemError(error)) throw error;
    this.complain(`${name}: ${error.message}`);
  }

  private complain(message: Bytes): void {
    this.hasFailed = true;
    if (!this.search.options.noMessages) this.search.context.warn(message);
  }
}
