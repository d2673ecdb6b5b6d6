import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { type Change, isEmpty, type Span } from './changes.ts';
import { formatGroup, formatLine } from './formats.ts';
import { groupsOf } from './groups.ts';
import type { Printer } from './printer.ts';
import { eachLine } from './text.ts';

function printLines(printer: Printer, side: number, { start, end }: Span, format: Bytes = '%l\n'): Task<void> {
  const { context, texts } = printer;
  return eachLine(context, start, end, (index) =>
    context.stdout.write(formatLine(format, index + 1, printer.textOf(side, index), texts[side].ending(index))),
  );
}

/** Prints both files whole, through the formats of `--line-format` and the like. */
export function* printTemplates(printer: Printer, changes: readonly Change[]): Task<void> {
  const {
    anyLine,
    oldLine = anyLine,
    newLine = anyLine,
    unchangedLine = anyLine,
    ...groups
  } = printer.settings.options;
  const deletion = groups.oldGroup ?? groups.changedGroup ?? '%<';
  const insertion = groups.newGroup ?? groups.changedGroup ?? '%>';
  const { changedGroup = deletion + insertion, unchangedGroup = '%=' } = groups;
  for (const { spans, isCommon } of groupsOf(printer.texts, changes)) {
    const format = isCommon
      ? unchangedGroup
      : isEmpty(spans[1])
        ? deletion
        : isEmpty(spans[0])
          ? insertion
          : changedGroup;
    for (const piece of formatGroup(format, spans)) {
      if (typeof piece === 'string') printer.context.stdout.write(piece);
      else if (piece.lines === '>') yield* printLines(printer, 1, spans[1], newLine);
      else yield* printLines(printer, 0, spans[0], piece.lines === '<' ? oldLine : unchangedLine);
    }
  }
}
