/** A utility's share of the run's memory. A call that passes a limit throws, and the utility must let that through. */
export interface Account {
  /** The most bytes in one line or value. */
  readonly valueSize: number;
  /** For a line or value that is about to have this many bytes. */
  checkSize(bytes: number): void;
  /**
   * Until the utility ends, whatever can be reached from the holder counts: through properties, arrays, maps and sets,
   * but not through closures or `#private` fields. It is weighed now and then, so changing it costs nothing.
   */
  keep<Holder extends object>(holder: Holder): Holder;
  drop(holder: object): void;
  /** For memory that no holder leads to, before it is allocated. A negative amount is given back, as all is in the end. */
  charge(bytes: number): void;
  /** For input that has been read. It may be kept, so enough of it brings on a census. */
  received(bytes: number): void;
  close(): void;
}

export const UNLIMITED: Account = {
  valueSize: Infinity,
  checkSize() {},
  keep: (holder) => holder,
  drop() {},
  charge() {},
  received() {},
  close() {},
};
