import type { Bytes } from '../../../../grammar/bytes.ts';
import type { DirectoryEntry } from '../../../../src/runtime/host.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { checkContext } from '../../files/contexts.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { joinPath } from '../../shared/paths.ts';
import { quotedIfNeeded } from '../../shared/quote.ts';
import { chooseDetails, type Detail } from './details.ts';
import { Dired } from './dired.ts';
import { Inspector, type Item, MINOR_TROUBLE, SERIOUS_TROUBLE } from './inspector.ts';
import { type Cells, filledLines, gridLines, oneToALine } from './layout.ts';
import { choosePalette, Names } from './names.ts';
import { OPTIONS } from './options.ts';
import { sortItems } from './order.ts';
import { readSettings, type Settings } from './settings.ts';

const DOT_ENTRIES: readonly DirectoryEntry[] = ['.', '..'].map((name) => ({ name, kind: 'directory' }));

/** A folder that is still to be listed. */
interface Pending {
  readonly path: Bytes;
  /** The identities of the folders above it, from the operand down. */
  readonly ancestors: readonly string[];
}

class Lister {
  private readonly inspector: Inspector;
  private readonly names: Names;
  private readonly details: Detail[];
  private readonly dired: Dired | undefined;
  private hasPrinted = false;

  constructor(
    private readonly context: Context,
    private readonly settings: Settings,
  ) {
    const palette = settings.hasColour ? choosePalette(context) : undefined;
    this.inspector = new Inspector(context, settings, palette);
    this.names = new Names(context, settings, palette);
    this.details = chooseDetails(context, settings);
    if (settings.options.dired && settings.format === 'long' && !settings.hasLinks) {
      if (palette) throw new Unsupported('--dired with colours is not supported', SERIOUS_TROUBLE);
      this.dired = new Dired();
    }
  }

  /** Files come first, together, and then each folder. */
  *listOperands(operands: readonly Bytes[]): Task<void> {
    const { options } = this.settings;
    const items = yield* this.gather(operands, (path) => this.inspector.operand(path));
    const isOpened = ({ kind }: Item): boolean => kind === 'directory' && !options.directory;
    yield* this.print(
      items.filter((item) => !isOpened(item)),
      items,
    );
    const pending: Pending[] = items.filter(isOpened).map(({ name }) => ({ path: name, ancestors: [] }));
    pending.reverse();
    for (let folder; (folder = pending.pop());) {
      const below = yield* this.listFolder(folder, options.recursive ?? operands.length > 1);
      for (const next of below.reverse()) pending.push(next);
    }
    if (this.dired) this.context.stdout.write(this.dired.summary(this.settings.quoting));
  }

  private writeLine(line: Bytes): void {
    this.context.stdout.write(this.dired?.line(line) ?? line);
  }

  /** Gives the folders in it that are to be listed too. */
  private *listFolder({ path, ancestors }: Pending, hasHeading: boolean): Task<Pending[]> {
    const { context, settings, names } = this;
    const { format, hasBlocks, blockUnit, lineEnd, options } = settings;
    const identity = (options.recursive && context.files.status(path, true)?.identity) ?? '';
    if (ancestors.includes(identity)) {
      context.fail(`${quotedIfNeeded(path)}: not listing already-listed directory`);
      return [];
    }
    yield* context.preload(path, true);
    const entries = this.read(path, ancestors.length === 0 ? SERIOUS_TROUBLE : MINOR_TROUBLE);
    if (!entries) return [];
    if (hasHeading) {
      if (this.hasPrinted) this.writeLine('\n');
      const heading = names.lead() + names.heading(path);
      this.dired?.note('folder', 0, heading.length - 1);
      this.writeLine(`${heading}\n`);
    }
    this.hasPrinted = true;
    const items = yield* this.gather(entries, (entry) => this.inspector.member(path, entry));
    if (format === 'long' || hasBlocks) {
      const blocks = items.reduce((sum, { status }) => sum + (status?.blocks ?? 0), 0);
      this.writeLine(`total ${blockUnit(512 * blocks)}${lineEnd}`);
    }
    yield* this.print(items, items, path);
    if (!options.recursive) return [];
    const [parent, line] = [path.replace(/(?<!\/)\/+$/, '/'), [...ancestors, identity]];
    return items
      .filter(({ kind, name }) => kind === 'directory' && name !== '.' && name !== '..')
      .map(({ name }) => ({ path: joinPath(parent, name), ancestors: line }));
  }

  private read(path: Bytes, trouble: number): DirectoryEntry[] | undefined {
    const { shown, ignored } = this.settings;
    try {
      return (shown === 'all' ? DOT_ENTRIES : [])
        .concat(this.context.files.list(path))
        .filter(
          ({ name }) => (shown !== 'visible' || name[0] !== '.') && !ignored.some((glob) => glob.matchesVisible(name)),
        );
    } catch (error) {
      return void this.inspector.complain('open directory', path, error, trouble);
    }
  }

  private *gather<Source>(sources: readonly Source[], inspect: (source: Source) => Item | undefined): Task<Item[]> {
    const items: Item[] = [];
    for (const source of sources) {
      const pause = this.context.pace();
      if (pause) yield* pause;
      const item = inspect(source);
      if (item) items.push(item);
    }
    this.names.align(items);
    return sortItems(items, this.settings, (item) => this.names.width(item));
  }

  /** The columns are as wide as the whole group needs, also where only some of it is printed. */
  private *print(items: readonly Item[], group: readonly Item[], folder?: Bytes): Task<void> {
    if (items.length === 0) return;
    const { context, names, settings, dired } = this;
    const columns = this.details.map((detail) => detail(group));
    const detailsOf = (index: number): Bytes => columns.reduce((text, column) => `${text}${column(items[index])} `, '');
    const cells: Cells = {
      count: items.length,
      width: (index) => detailsOf(index).length + names.width(items[index]) + names.mark(items[index]).length,
      show(index, column) {
        const details = detailsOf(index);
        const start = settings.format === 'long' ? details.length : column;
        if (dired) {
          const [indent, length] = names.span(items[index]);
          dired.note('file', start + indent, length);
        }
        return names.lead() + details + names.show(items[index], folder, start);
      },
    };
    for (const line of this.layOut(cells)) {
      this.writeLine(line + settings.lineEnd);
      const pause = context.pace();
      if (pause) yield* pause;
    }
    this.hasPrinted = true;
  }

  private layOut(cells: Cells): Iterable<Bytes> {
    const { format, lineWidth, tabSize } = this.settings;
    if (format === 'long' || format === 'single') return oneToALine(cells);
    if (format === 'commas') return filledLines(cells, ',', lineWidth);
    if (lineWidth === Infinity) return filledLines(cells, ' ', lineWidth);
    // Some terminals mishandle tabs on a line with colours.
    return gridLines(cells, format === 'across', lineWidth, this.names.palette ? 0 : tabSize);
  }
}

export const ls = utility({
  summary: 'list files, and what is in folders',
  operands: '[FILE]...',
  options: OPTIONS,
  failureStatus: SERIOUS_TROUBLE,
  run(args, context) {
    checkContext(context, args.options);
    return new Lister(context, readSettings(args, context)).listOperands(
      args.operands.length > 0 ? args.operands : ['.'],
    );
  },
});
