import { spend } from '../../../../grammar/effort.ts';

/** A run of changed lines in one file. Where the lines around it repeat its own, it can move and mean the same. */
class Run {
  start = 0;
  end = 0;
  /** The line of the other file that goes with the common line at `end`. */
  private partner = -1;

  constructor(
    private readonly lines: Int32Array,
    private readonly changed: Uint8Array,
    private readonly otherChanged: Uint8Array,
  ) {
    this.movePartner(1);
  }

  /** The other file has a change at the same place, so the two would show as one replacement. */
  get facesChange(): boolean {
    return this.partner > 0 && this.otherChanged[this.partner - 1] !== 0;
  }

  /** Becomes the next run, if there is one. */
  next(): boolean {
    for (; this.end < this.lines.length && !this.changed[this.end]; this.end++) this.movePartner(1);
    this.start = this.end;
    this.absorbBelow();
    return this.start < this.end;
  }

  slideUp(): boolean {
    const { lines, changed } = this;
    if (this.start === 0 || lines[this.start - 1] !== lines[this.end - 1]) return false;
    changed[--this.start] = 1;
    changed[--this.end] = 0;
    while (this.start > 0 && changed[this.start - 1]) this.start--;
    this.movePartner(-1);
    return true;
  }

  slideDown(): boolean {
    const { lines, changed } = this;
    if (this.end === lines.length || lines[this.start] !== lines[this.end]) return false;
    changed[this.start++] = 0;
    changed[this.end] = 1;
    this.absorbBelow();
    this.movePartner(1);
    return true;
  }

  private absorbBelow(): void {
    while (this.end < this.lines.length && this.changed[this.end]) this.end++;
  }

  private movePartner(step: number): void {
    spend(2);
    do this.partner += step;
    while (this.partner < this.otherChanged.length && this.otherChanged[this.partner]);
  }
}

/**
 * Of the edit scripts that are equally short, picks the one that reads best. Each run joins the runs that it can reach,
 * and rests at the lowest place that faces a change in the other file, or else as low as it can.
 */
export function slideChanges(lines: Int32Array, changed: Uint8Array, otherChanged: Uint8Array): void {
  for (const run = new Run(lines, changed, otherChanged); run.next();) {
    let facingEnd: number | undefined;
    for (let size = 0; size !== run.end - run.start;) {
      size = run.end - run.start;
      while (run.slideUp());
      facingEnd = undefined;
      do if (run.facesChange) facingEnd = run.end;
      while (run.slideDown());
    }
    while (run.end > (facingEnd ?? run.end)) run.slideUp();
  }
}
