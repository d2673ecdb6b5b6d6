import { both, type Pair } from '../operands.ts';
import { type Change, isEmpty, type Span } from './changes.ts';
import type { Text } from './text.ts';

export interface Group {
  readonly spans: Pair<Span>;
  /** Ignorable changes count as common, so the two spans of such a group may differ in length. */
  readonly isCommon: boolean;
}

/** All the lines of both texts, for the styles that show whole files. */
export function* groupsOf(texts: Pair<Text>, changes: readonly Change[]): Generator<Group> {
  let starts: Pair<number> = [0, 0];
  const commonUpTo = (ends: Pair<number>): Group[] => {
    const spans = both(ends, (end, side) => ({ start: starts[side], end }));
    return spans.every(isEmpty) ? [] : [{ spans, isCommon: true }];
  };
  for (const { spans, isIgnorable } of changes) {
    if (isIgnorable) continue;
    yield* commonUpTo(both(spans, ({ start }) => start));
    yield { spans, isCommon: false };
    starts = both(spans, ({ end }) => end);
  }
  yield* commonUpTo(both(texts, ({ lines }) => lines.length));
}
