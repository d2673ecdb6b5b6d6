import type { Bytes } from '../../../../grammar/bytes.ts';

const INDENT = '  ';

/** For `ls -l --dired`: indents the lines, and notes at which offsets of the output the names stand. */
export class Dired {
  private offset = 0;
  private readonly places = { file: [] as number[], folder: [] as number[] };

  /** The next line that is printed has a name, after `start` bytes. */
  note(kind: 'file' | 'folder', start: number, length: number): void {
    const place = this.offset + INDENT.length + start;
    this.places[kind].push(place, place + length);
  }

  line(text: Bytes): Bytes {
    const line = text === '\n' ? text : INDENT + text;
    this.offset += line.length;
    return line;
  }

  summary(quoting: string): Bytes {
    const { file, folder } = this.places;
    const list = (mark: string, places: number[]): Bytes =>
      places.length > 0 ? `//${mark}// ${places.join(' ')}\n` : '';
    return `${list('DIRED', file)}${list('SUBDIRED', folder)}//DIRED-OPTIONS// --quoting-style=${quoting}\n`;
  }
}
