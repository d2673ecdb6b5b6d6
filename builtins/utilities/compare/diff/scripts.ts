import type { Task } from '../../../../src/runtime/step.ts';
import { type Change, isEmpty, type Span } from './changes.ts';
import { groupsOf } from './groups.ts';
import type { Printer } from './printer.ts';
import { eachLine } from './text.ts';

// The styles that are input for another program: ed, RCS and the C preprocessor.

function printPlain(printer: Printer, side: number, { start, end }: Span): Task<void> {
  return eachLine(printer.context, start, end, (index) => printer.line(printer.textOf(side, index)));
}

/** The last change comes first, so that the line numbers of the others stay true. */
export function* printEdScript(printer: Printer, changes: readonly Change[]): Task<void> {
  for (const { spans } of changes.filter(({ isIgnorable }) => !isIgnorable).reverse()) {
    const [deleted, inserted] = spans;
    const range = deleted.end > deleted.start + 1 ? `${deleted.start + 1},${deleted.end}` : String(deleted.end);
    printer.line(range + (isEmpty(deleted) ? 'a' : isEmpty(inserted) ? 'd' : 'c'));
    let isInserting = !isEmpty(inserted);
    yield* eachLine(printer.context, inserted.start, inserted.end, (index) => {
      const line = printer.textOf(1, index);
      if (!isInserting) printer.line('a');
      // A lone dot would end the text, so it goes in doubled and is then corrected.
      isInserting = line !== '.';
      printer.line(isInserting ? line : '..\n.\ns/.//');
    });
    if (isInserting) printer.line('.');
  }
}

export function* printRcs(printer: Printer, changes: readonly Change[]): Task<void> {
  const { context, texts } = printer;
  for (const { spans } of changes.filter(({ isIgnorable }) => !isIgnorable)) {
    const [deleted, inserted] = spans;
    if (!isEmpty(deleted)) printer.line(`d${deleted.start + 1} ${deleted.end - deleted.start}`);
    if (!isEmpty(inserted)) printer.line(`a${deleted.end} ${inserted.end - inserted.start}`);
    yield* eachLine(context, inserted.start, inserted.end, (index) =>
      context.stdout.write(printer.textOf(1, index) + texts[1].ending(index)),
    );
  }
}

export function* printConditional(printer: Printer, changes: readonly Change[]): Task<void> {
  const name = printer.settings.options.conditional!;
  for (const { spans, isCommon } of groupsOf(printer.texts, changes)) {
    const [hasOld, hasNew] = spans.map((span) => !isEmpty(span));
    if (!isCommon) printer.line(`${hasOld ? '#ifndef' : '#ifdef'} ${name}`);
    yield* printPlain(printer, 0, spans[0]);
    if (isCommon) continue;
    if (hasOld && hasNew) printer.line(`#else /* ${name} */`);
    yield* printPlain(printer, 1, spans[1]);
    printer.line(`#endif /* ${hasNew ? '' : '! '}${name} */`);
  }
}
