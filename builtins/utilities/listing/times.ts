export type FileTime = 'accessed' | 'changed' | 'modified' | 'born';

/** The words that `--time` takes. */
export const TIME_WORDS = {
  atime: 'accessed',
  access: 'accessed',
  use: 'accessed',
  ctime: 'changed',
  status: 'changed',
} as const;

export const FULL_ISO = '%Y-%m-%d %H:%M:%S.%N %z';
export const LONG_ISO = '%Y-%m-%d %H:%M';

/** Half a mean year, in nanoseconds. Older times are shown with their year in place of the time of day. */
export const HALF_A_YEAR = 15_778_476_000_000_000n;
export const [RECENT_TIME, DISTANT_TIME] = ['%b %e %H:%M', '%b %e  %Y'];
