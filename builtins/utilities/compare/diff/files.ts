import type { Bytes } from '../../../../grammar/bytes.ts';
import { currentInstant } from '../../../../src/calendar/instant.ts';
import type { FileStatus } from '../../../../src/runtime/host.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import type { Context } from '../../shared/context.ts';
import { formatFileTime } from '../../shared/file-facts.ts';
import type { Input } from '../../shared/input.ts';
import { quoteName } from '../../shared/quoting-styles.ts';
import { about, both, haveSameBytes, isCLocale, type Pair, Reader } from '../operands.ts';
import { findChanges } from './changes.ts';
import { printColumns } from './columns.ts';
import { printContext, printNormal, printUnified } from './hunks.ts';
import { Printer } from './printer.ts';
import { printConditional, printEdScript, printRcs } from './scripts.ts';
import type { Settings } from './settings.ts';
import { printTemplates } from './templates.ts';
import { Text } from './text.ts';

export interface File {
  readonly path: Bytes;
  /** Undefined for a missing file that is taken as empty. */
  readonly status: FileStatus | undefined;
}

/** A file is binary if it has a NUL this near its start. */
const PROBE_SIZE = 4096;

const STYLES = {
  normal: printNormal,
  unified: printUnified,
  context: printContext,
  columns: printColumns,
  template: printTemplates,
  ed: printEdScript,
  rcs: printRcs,
  conditional: printConditional,
};
const HEADER_MARKS: Partial<Record<Settings['style'], Pair<Bytes>>> = {
  unified: ['---', '+++'],
  context: ['***', '---'],
};

/** `A and B`, for messages. */
export function namesOf({ labels }: Settings, files: Pair<File>): Bytes {
  return both(files, ({ path }, side) => labels[side] ?? path).join(' and ');
}

/** These styles show the common lines too, so they have output for equal files. */
export function showsEqualFiles({ style, options }: Settings): boolean {
  return (
    !options.brief &&
    (style === 'template' || style === 'conditional' || (style === 'columns' && !options.suppressCommon))
  );
}

/** As `patch` reads a name. */
function headerName(path: Bytes): Bytes {
  return /[^!-~]|["\\]/.test(path) ? quoteName(path, 'c', false) : path;
}

function printHeader(context: Context, printer: Printer, files: Pair<File>, command: Bytes | undefined): void {
  const { settings } = printer;
  const { style, labels } = settings;
  if (command !== undefined)
    printer.line([command, ...both(files, ({ path }, side) => headerName(labels[side] ?? path))].join(' '));
  const template = style === 'context' && isCLocale(context, 'LC_TIME') ? '%a %b %e %T %Y' : '%Y-%m-%d %T.%N %z';
  HEADER_MARKS[style]?.forEach((mark, side) => {
    const { path, status } = files[side];
    const time = path === '-' ? currentInstant() : (status?.modified ?? 0n);
    printer.line(
      `${mark} ${labels[side] ?? `${headerName(path)}\t${formatFileTime(context, template, time)}`}`,
      'header',
    );
  });
}

function* compareContents(
  context: Context,
  settings: Settings,
  files: Pair<File>,
  readers: Pair<Reader>,
  texts: Pair<Text>,
  command: Bytes | undefined,
): Task<boolean> {
  const { options, normalize, isIgnorable } = settings;
  const announce = (differ: boolean): boolean => {
    if (differ)
      context.stdout.write(`${options.brief ? 'Files' : 'Binary files'} ${namesOf(settings, files)} differ\n`);
    return differ;
  };
  for (const reader of readers) yield* reader.fill(PROBE_SIZE);
  const isBinary = !options.text && readers.some(({ ahead }) => ahead.slice(0, PROBE_SIZE).includes('\0'));
  const isExact = !normalize && !isIgnorable && !options.stripReturns;
  if (isBinary || (options.brief && isExact)) return announce(!(yield* haveSameBytes(readers)));
  for (const side of [0, 1]) yield* texts[side].read(readers[side], !!options.stripReturns, context.budget);
  // ed cannot leave out a last newline.
  for (const [side, text] of texts.entries())
    if (settings.style === 'ed' && text.complete())
      context.fail(`${settings.labels[side] ?? files[side].path}: No newline at end of file\n`);
  const changes = yield* findChanges(context, settings, texts);
  const differ = changes.some((change) => !change.isIgnorable);
  if (options.brief) return announce(differ);
  if (!differ && !showsEqualFiles(settings)) return false;
  const printer = new Printer(context, settings, texts);
  printHeader(context, printer, files, command);
  yield* STYLES[settings.style](printer, changes);
  return differ;
}

/** Shows how two files differ, and says whether they do. Within folders, the output starts with the `command`. */
export function* compareFiles(
  context: Context,
  settings: Settings,
  files: Pair<File>,
  command: Bytes | undefined,
): Task<boolean> {
  const inputs: (Input | undefined)[] = [];
  const texts = context.budget.keep([new Text(), new Text()] as const);
  try {
    for (const { path, status } of files) inputs.push(status && (yield* about(path, context.open(path))));
    return yield* compareContents(
      context,
      settings,
      files,
      [new Reader(inputs[0]), new Reader(inputs[1])],
      texts,
      command,
    );
  } finally {
    context.budget.drop(texts);
    for (const input of inputs) input?.close();
  }
}
