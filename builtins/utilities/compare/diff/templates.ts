import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { TROUBLE } from '../operands.ts';
import { type Change, isEmpty, type Span } from './changes.ts';
import { groupsOf } from './groups.ts';
import type { Printer } from './printer.ts';
import type { Options } from './settings.ts';
import { eachLine } from './text.ts';

const LINE_DIRECTIVE = /%(?:[%lL]|(-?\d*)dn|c'(?:([^\\'])|\\([0-7]{1,3}))')/g;
const GROUP_DIRECTIVE = /(%[%<>=])/g;

export function checkTemplates(options: Options): void {
  for (const [key, format] of Object.entries(options)) {
    const directive = key.endsWith('Line') ? LINE_DIRECTIVE : key.endsWith('Group') ? GROUP_DIRECTIVE : undefined;
    if (directive && String(format).replace(directive, '').includes('%'))
      throw new Unsupported(`unsupported directive in the format '${format}'`, TROUBLE);
  }
}

function padNumber(number: number, width: string): Bytes {
  return width[0] === '-'
    ? String(number).padEnd(-Number(width))
    : String(number).padStart(Number(width), width[0] === '0' ? '0' : ' ');
}

function printLines(printer: Printer, side: number, { start, end }: Span, format: Bytes = '%l\n'): Task<void> {
  return eachLine(printer.context, start, end, (index) => {
    const expand = (directive: Bytes, width?: string, character?: Bytes, code?: string): Bytes => {
      if (width !== undefined) return padNumber(index + 1, width);
      if (directive[1] === 'c') return character ?? String.fromCharCode(parseInt(code!, 8) & 0xff);
      if (directive === '%%') return '%';
      return printer.textOf(side, index) + (directive === '%L' ? printer.texts[side].ending(index) : '');
    };
    printer.context.stdout.write(format.replace(LINE_DIRECTIVE, expand));
  });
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
    for (const part of format.split(GROUP_DIRECTIVE)) {
      if (part === '%<' || part === '%=')
        yield* printLines(printer, 0, spans[0], part === '%<' ? oldLine : unchangedLine);
      else if (part === '%>') yield* printLines(printer, 1, spans[1], newLine);
      else printer.context.stdout.write(part === '%%' ? '%' : part);
    }
  }
}
