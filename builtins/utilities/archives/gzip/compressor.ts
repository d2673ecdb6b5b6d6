import { Deflate, type DeflateOptions } from 'fflate/browser';
import type { Bytes } from '../../../../grammar/bytes.ts';
import { CHUNK } from '../../../../src/runtime/channels/channel.ts';
import { fromByteArray, toByteArray } from '../../shared/byte-arrays.ts';
import { toLittleEndian } from '../decoding.ts';
import { DEFLATE, Flag, MAGIC, type Origin, Tally, TRAILER_SIZE } from './format.ts';

export const USUAL_LEVEL = 6;
const UNIX = '\x03';

function header(level: number, { name, modified }: Origin): Bytes {
  const flags = String.fromCharCode(name === undefined ? 0 : Flag.Name);
  const time = toLittleEndian(modified > 0 && modified < 2 ** 32 ? modified : 0);
  const effort = level === 9 ? '\x02' : level === 1 ? '\x04' : '\0';
  return MAGIC + DEFLATE + flags + time + effort + UNIX + (name === undefined ? '' : `${name}\0`);
}

/** Turns a stream into one gzip member. */
export class Compressor {
  /** The size of the header and trailer. */
  readonly overhead: number;
  private readonly deflate: Deflate;
  private readonly tally = new Tally();
  private input: Bytes = '';
  private output: Bytes;

  constructor(level: number = USUAL_LEVEL, origin: Origin = { modified: 0 }) {
    this.output = header(level, origin);
    this.overhead = this.output.length + TRAILER_SIZE;
    this.deflate = new Deflate({ level: level as DeflateOptions['level'] }, (data) => {
      this.output += fromByteArray(data);
    });
  }

  /** Gives what is ready. Blocks have one size however the data arrives, so that equal data gives equal output. */
  push(data: Bytes): Bytes {
    this.input += data;
    while (this.input.length >= CHUNK) this.compressBlock(false);
    const { output } = this;
    this.output = '';
    return output;
  }

  /** Gives the rest. */
  end(): Bytes {
    this.compressBlock(true);
    return this.output + this.tally.trailer;
  }

  private compressBlock(isLast: boolean): void {
    const block = toByteArray(this.input.slice(0, CHUNK));
    this.input = this.input.slice(CHUNK);
    this.tally.add(block);
    this.deflate.push(block, isLast);
  }
}
