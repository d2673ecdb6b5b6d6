import type { Bytes } from '../../../../grammar/bytes.ts';

/** What a file is. */
export interface Kind {
  readonly description: Bytes;
  readonly mime: string;
  /** That of text. */
  readonly encoding?: string;
}
