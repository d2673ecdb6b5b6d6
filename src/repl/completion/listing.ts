import { displayWidth } from '../../../builtins/utilities/shared/width.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { visible } from '../editor/layout.ts';
import type { Candidate } from './candidate.ts';

const GAP = 2;

/** The rows that show candidates: down the columns, or one to a row where they have descriptions. */
export function listingRows(candidates: readonly Candidate[], columns: number): Bytes[] {
  const labels = candidates.map(({ label }) => visible(label));
  const width = GAP + labels.reduce((widest, label) => Math.max(widest, displayWidth(label, true)), 0);
  const padded = labels.map((label) => label + ' '.repeat(width - displayWidth(label, true)));
  const hasDescriptions = candidates.some(({ description }) => description);
  const height = hasDescriptions ? labels.length : Math.ceil(labels.length / Math.max(1, Math.floor(columns / width)));
  const rows = new Array<Bytes>(height).fill('');
  padded.forEach((label, index) => {
    rows[index % height] += label + (candidates[index].description ?? '').slice(0, Math.max(0, columns - width - 1));
  });
  return rows.map((row) => row.replace(/ +$/, ''));
}
