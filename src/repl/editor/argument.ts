import type { Bytes } from '../../../grammar/bytes.ts';

const LARGEST = 10_000;

/** The number that is typed before a key, to repeat it or, with a minus, to turn it round. */
export class Argument {
  private digits = '';
  private sign = 1;
  private factor = 1;
  /** Plain digits go on with the number. */
  private isOpen = true;

  get value(): number {
    return this.sign * Math.min(LARGEST, this.digits === '' ? this.factor : Number(this.digits));
  }

  takes(key: Bytes): boolean {
    return this.isOpen && (/^\d$/.test(key) || (key === '-' && this.digits === ''));
  }

  add(key: Bytes): void {
    if (key === '-') [this.sign, this.factor] = [-1, 1];
    else if (/^\d$/.test(key)) this.digits += key;
  }

  /** `universal-argument` multiplies by four, or ends the digits so that a digit can be repeated. */
  extend(): void {
    if (this.digits === '') this.factor *= 4;
    else this.isOpen = false;
  }
}
