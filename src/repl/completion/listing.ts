import { Palette } from '../../../builtins/utilities/listing/palette.ts';
import { displayWidth } from '../../../builtins/utilities/shared/width.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileKind } from '../../runtime/host.ts';
import type { Shell } from '../../runtime/shell.ts';
import type { Task } from '../../runtime/step.ts';
import type { Editor } from '../editor/editor.ts';
import { visible } from '../editor/layout.ts';
import { hasColours } from '../highlight.ts';
import type { Candidate } from './candidate.ts';
import { commonStart } from './insertion.ts';
import type { Found } from './sources.ts';

const GAP = 2;
/** LS_COLORS adds to these. */
const USUAL_COLOURS = 'di=01;34:ln=01;36:pi=33:so=01;35:bd=01;33:cd=01;33:ex=01;32';
const KIND_MARKS: Readonly<Record<FileKind, Bytes>> = {
  file: '',
  directory: '/',
  symlink: '@',
  fifo: '|',
  socket: '=',
  block: '#',
  character: '%',
};

interface Cell {
  /** With the escapes for its colours. */
  readonly text: Bytes;
  readonly width: number;
}

function markOf({ shell, settings }: Editor, { path, label }: Candidate): Bytes {
  if (path === undefined || label.endsWith('/')) return '';
  if (!settings['visible-stats'])
    return settings['mark-directories'] && shell.fileStatus(path)?.kind === 'directory' ? '/' : '';
  const kind = shell.fileStatus(path, false)?.kind;
  return kind === 'file' && shell.permits(path, 'execute') ? '*' : kind ? KIND_MARKS[kind] : '';
}

function colourOf(shell: Shell, palette: Palette, { path, label }: Candidate): Bytes | undefined {
  const status = path === undefined ? undefined : shell.fileStatus(path, false);
  if (status?.kind === 'symlink') return palette.codeForLink(label, shell.fileStatus(path!));
  return status && palette.codeForFile(label, status.kind, status);
}

function cellsOf(editor: Editor, found: Found): Cell[] {
  const { shell, settings } = editor;
  const palette = new Palette(`${USUAL_COLOURS}:${shell.variables.text('LS_COLORS') ?? ''}`);
  const paint = (text: Bytes, code: Bytes | false | undefined): Bytes =>
    code && text !== '' && hasColours(shell) ? palette.sequence(code) + text + palette.reset : text;
  const common = found.list.length > 1 ? commonStart(shell, found).length : 0;
  const limit = settings['completion-prefix-display-length'];
  return found.list.map((candidate) => {
    const { text, label } = candidate;
    const shared = text.endsWith(label) ? Math.max(0, common - (text.length - label.length)) : 0;
    const isCut = limit > 0 && shared > limit;
    const split = isCut || settings['colored-completion-prefix'] ? shared : 0;
    const [head, tail] = [isCut ? '...' : visible(label.slice(0, split)), visible(label.slice(split))];
    const mark = markOf(editor, candidate);
    const colour = settings['colored-stats'] && colourOf(shell, palette, candidate);
    return {
      text: paint(head, !isCut && palette.code('so')) + paint(tail, colour) + mark,
      width: displayWidth(head + tail + mark, true),
    };
  });
}

/** The rows that show candidates: in columns, or one to a row where they have descriptions. */
function listingRows(editor: Editor, found: Found): Bytes[] {
  const { list } = found;
  const { settings, screen } = editor;
  const cells = cellsOf(editor, found);
  const wanted = settings['completion-display-width'];
  const room = wanted < 0 ? screen.size.columns : Math.min(wanted, screen.size.columns);
  const width = GAP + cells.reduce((widest, cell) => Math.max(widest, cell.width), 0);
  const across = list.some(({ description }) => description) ? 1 : Math.max(1, Math.floor(room / width));
  const rows = new Array<Bytes>(Math.ceil(cells.length / across)).fill('');
  cells.forEach((cell, index) => {
    const row = settings['print-completions-horizontally'] ? Math.floor(index / across) : index % rows.length;
    const description = (list[index].description ?? '').slice(0, Math.max(0, screen.size.columns - width - 1));
    rows[row] += cell.text + ' '.repeat(width - cell.width) + description;
  });
  return rows.map((row) => row.replace(/ +$/, ''));
}

/** Lists the candidates below the line, after a question where they are many. */
export function* showListing(editor: Editor, found: Found): Task<void> {
  const { screen, keys } = editor;
  const many = editor.settings['completion-query-items'];
  editor.moveBelow();
  let isWanted = many <= 0 || found.list.length < many;
  if (!isWanted) {
    screen.write(`Show all ${found.list.length} possibilities? (y or n) `);
    isWanted = /^[yY \t]$/.test(yield* keys.key());
    screen.write('\r\n');
  }
  if (isWanted) screen.write(`${listingRows(editor, found).join('\r\n')}\r\n`);
  screen.open();
}
