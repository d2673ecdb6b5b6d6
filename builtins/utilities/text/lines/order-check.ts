import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';

export const ORDER_OPTIONS = {
  checkOrder: { long: 'check-order', help: 'stop at the first line that is out of order' },
  noCheckOrder: { long: 'nocheck-order', help: 'do not check that the input is sorted' },
} as const;

/** How comm and join treat unsorted input. By default it counts only once some line has had no partner. */
export class OrderCheck {
  hasSeenUnpaired = false;
  private readonly mode: string | undefined;
  private readonly reported = new Set<number>();

  constructor(
    private readonly context: Context,
    given: readonly { readonly key: string }[],
  ) {
    this.mode = given.findLast(({ key }) => key in ORDER_OPTIONS)?.key;
  }

  /** A line of that file sorts before the one above it. */
  disorder(file: number, message: Bytes): void {
    if (this.mode === 'checkOrder') throw new Failure(message);
    if (this.mode || !this.hasSeenUnpaired || this.reported.has(file)) return;
    this.reported.add(file);
    this.context.warn(message);
  }

  finish(): void {
    if (this.reported.size > 0) throw new Failure('input is not in sorted order');
  }
}
