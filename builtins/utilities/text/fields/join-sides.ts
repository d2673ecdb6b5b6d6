import type { Bytes } from '../../../../grammar/bytes.ts';
import { splitText } from '../../../../grammar/long-text.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { foldCase } from '../lines/letter-case.ts';
import type { LineQueue } from '../lines/line-queue.ts';
import type { OrderCheck } from '../lines/order-check.ts';

export type Fields = readonly Bytes[];

export interface SideFormat {
  /** 0 or 1. */
  readonly file: number;
  readonly name: Bytes;
  readonly keyField: number;
  /** Undefined for runs of blanks. */
  readonly separator: Bytes | undefined;
  readonly ignoresCase: boolean;
}

function splitFields(line: Bytes, separator: Bytes | undefined): Fields {
  const text = separator === undefined ? line.replace(/^[ \t\n]+/, '') : line;
  if (text === '') return [];
  return separator === '\n' ? [text] : splitText(text, separator ?? /[ \t\n]+/);
}

/** One of join's two files, and its current line. */
export class Side {
  /** Undefined at the end. */
  fields: Fields | undefined;
  key: Bytes = '';
  /** What `takeGroup` gave last. */
  readonly taken: { group: Fields[] } = { group: [] };
  private lineNumber = 0;

  constructor(
    private readonly queue: LineQueue,
    private readonly format: SideFormat,
    private readonly order: OrderCheck,
  ) {}

  *advance(): Task<void> {
    const { file, name, keyField, separator, ignoresCase } = this.format;
    if (this.queue.isStarved) yield* this.queue.refill();
    const line = this.queue.take();
    this.fields = line === undefined ? undefined : splitFields(line, separator);
    if (!this.fields) return;
    this.lineNumber++;
    const field = this.fields[keyField] ?? '';
    const key = ignoresCase ? foldCase(field) : field;
    if (key < this.key) this.order.disorder(file, `${name}:${this.lineNumber}: is not sorted: ${line}`);
    this.key = key;
  }

  /** Moves past a heading, which is no part of the order. */
  *skipHeading(): Task<void> {
    this.key = '';
    yield* this.advance();
  }

  /** Takes the current line and those after it that have the same key. */
  *takeGroup(): Task<Fields[]> {
    const group: Fields[] = (this.taken.group = []);
    for (const { key } = this; this.fields && this.key === key; yield* this.advance()) group.push(this.fields);
    return group;
  }
}
