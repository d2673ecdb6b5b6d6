import { type Bytes, encode } from '../../../../grammar/bytes.ts';
import type { FileStatus } from '../../../../src/runtime/host.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import type { Context } from '../../shared/context.ts';
import { masked, quoteName, replaceUnprintable } from '../../shared/quoting-styles.ts';
import { markFor } from '../marks.ts';
import { Palette } from '../palette.ts';
import { factsOf, sizeText } from './facts.ts';
import type { Node, Printer, Totals } from './nodes.ts';
import type { Options } from './options.ts';

type Lines = Readonly<Record<'branch' | 'lastBranch' | 'trunk' | 'gap', Bytes>>;

const UNICODE: Lines = {
  branch: encode('├── '),
  lastBranch: encode('└── '),
  trunk: encode('│\u00a0\u00a0 '),
  gap: '    ',
};
const ASCII: Lines = { branch: '|-- ', lastBranch: '`-- ', trunk: '|   ', gap: '    ' };
const NONE: Lines = { branch: '', lastBranch: '', trunk: '', gap: '' };
const USUAL_COLOURS = 'fi=00:di=01;34:ln=01;36:pi=40;33:so=01;35:bd=40;33;01:cd=40;33;01:or=40;31;01:ex=01;32';

function chooseLines({ flat, charset }: Options, context: Context): Lines {
  const name = charset ?? context.host.variable('TREE_CHARSET') ?? (context.utf8 ? 'utf-8' : 'ascii');
  if (!/^(?:utf-?8|(?:us-)?ascii|unicode)$/i.test(name)) throw new Unsupported(`unsupported character set '${name}'`);
  return flat ? NONE : /^utf/i.test(name) ? UNICODE : ASCII;
}

function choosePalette({ colour, noColour, output }: Options, { host, stdout }: Context): Palette | undefined {
  const colours = host.variable('TREE_COLORS') || host.variable('LS_COLORS');
  const isDeclined = noColour || output !== undefined || host.variable('NO_COLOR') || !stdout.channel?.isTerminal();
  const isWanted = colour || (!isDeclined && (colours || host.variable('CLICOLOR')));
  return isWanted && host.variable('TERM') !== undefined ? new Palette(colours || USUAL_COLOURS) : undefined;
}

function octalEscapes(run: Bytes): Bytes {
  return run.replace(/[^]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`);
}

function counted(count: number, one: string, several: string): string {
  return `${count} ${count === 1 ? one : several}`;
}

/** The usual form, with a line for each file. */
export class Drawing implements Printer {
  readonly opening = '';
  private readonly lines: Lines;
  private readonly palette: Palette | undefined;

  constructor(
    private readonly context: Context,
    private readonly options: Options,
  ) {
    this.lines = chooseLines(options, context);
    this.palette = choosePalette(options, context);
  }

  *tree(root: Node): Generator<Bytes> {
    const { lines } = this;
    const pending = [{ node: root, branch: '', indent: '' }];
    for (let next; (next = pending.pop());) {
      const { node, branch, indent } = next;
      yield `${branch}${this.label(node)}\n`;
      for (const [index, child] of node.children.toReversed().entries()) {
        const [fork, below] = index === 0 ? [lines.lastBranch, lines.gap] : [lines.branch, lines.trunk];
        pending.push({ node: child, branch: indent + fork, indent: indent + below });
      }
    }
  }

  closing(totals: Totals | undefined): Bytes {
    if (!totals) return '';
    const { options } = this;
    const unit = options.human || options.si ? '' : ' bytes';
    const size = options.sums ? ` ${sizeText(totals.size, options)}${unit} used in ` : '';
    const files = options.folders ? '' : `, ${counted(totals.files, 'file', 'files')}`;
    return `\n${size}${counted(totals.folders, 'directory', 'directories')}${files}\n`;
  }

  private label(node: Node): Bytes {
    const { options, palette } = this;
    const { name, path, status, linkText, target, note } = node;
    const facts = factsOf(node, options, this.context).map(([, text]) => text);
    const shown = this.quote(options.fullPath ? path : name);
    const text =
      linkText === undefined
        ? this.finish(shown, name, status)
        : `${this.paint(shown, palette?.codeForLink(name, target))} -> ${this.finish(this.quote(linkText), linkText, target)}`;
    return (facts.length > 0 ? `[${facts.join(' ')}]  ` : '') + text + (note ? `  [${note}]` : '');
  }

  /** Adds the colour and the mark of a file. */
  private finish(text: Bytes, name: Bytes, status: FileStatus | undefined): Bytes {
    const { options, palette } = this;
    if (!status) return this.paint(text, palette?.code('mi') ?? palette?.code('fi'));
    const mark = markFor(options.classify && !options.folders ? 'classify' : 'none', status.kind, status.mode);
    return this.paint(text, palette?.codeForFile(name, status.kind, status)) + mark;
  }

  private paint(text: Bytes, code: Bytes | undefined): Bytes {
    const { palette } = this;
    return palette && code !== undefined ? palette.sequence(code) + text + palette.reset : text;
  }

  private quote(name: Bytes): Bytes {
    const { literal, mask, quote } = this.options;
    const { utf8 } = this.context;
    const escaped = (): Bytes =>
      utf8 ? replaceUnprintable(name, utf8, octalEscapes) : quoteName(name, 'escape', utf8, quote ? '"' : ' ');
    const text = literal ? name : mask ? masked(name, utf8) : escaped();
    return quote ? `"${text}"` : text;
  }
}
