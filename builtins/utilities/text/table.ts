import type { Loaders } from '../shared/define.ts';
import { BYTES } from '../bytes/table.ts';
import { standIns } from '../stand-ins.ts';

export const TEXT: Loaders = {
  base64: () => (require('./numbers/base64.ts') as typeof import('./numbers/base64.ts')).base64,
  cat: () => (require('./copying/cat.ts') as typeof import('./copying/cat.ts')).cat,
  column: () => (require('./layout/column.ts') as typeof import('./layout/column.ts')).column,
  comm: () => (require('./lines/comm.ts') as typeof import('./lines/comm.ts')).comm,
  cut: () => (require('./fields/cut.ts') as typeof import('./fields/cut.ts')).cut,
  expand: () => (require('./layout/expand.ts') as typeof import('./layout/expand.ts')).expand,
  fold: () => (require('./layout/fold.ts') as typeof import('./layout/fold.ts')).fold,
  head: () => (require('./ends/head.ts') as typeof import('./ends/head.ts')).head,
  join: () => (require('./fields/join.ts') as typeof import('./fields/join.ts')).join,
  nl: () => (require('./lines/nl.ts') as typeof import('./lines/nl.ts')).nl,
  od: () => (require('./numbers/od.ts') as typeof import('./numbers/od.ts')).od,
  paste: () => (require('./fields/paste.ts') as typeof import('./fields/paste.ts')).paste,
  rev: () => (require('./characters/rev.ts') as typeof import('./characters/rev.ts')).rev,
  seq: () => (require('./numbers/seq.ts') as typeof import('./numbers/seq.ts')).seq,
  shuf: () => (require('./lines/shuf.ts') as typeof import('./lines/shuf.ts')).shuf,
  split: () => (require('./split/split.ts') as typeof import('./split/split.ts')).split,
  tac: () => (require('./lines/tac.ts') as typeof import('./lines/tac.ts')).tac,
  tail: () => (require('./ends/tail.ts') as typeof import('./ends/tail.ts')).tail,
  tee: () => (require('./copying/tee.ts') as typeof import('./copying/tee.ts')).tee,
  tr: () => (require('./characters/tr.ts') as typeof import('./characters/tr.ts')).tr,
  unexpand: () => (require('./layout/expand.ts') as typeof import('./layout/expand.ts')).unexpand,
  uniq: () => (require('./lines/uniq.ts') as typeof import('./lines/uniq.ts')).uniq,
  wc: () => (require('./characters/wc.ts') as typeof import('./characters/wc.ts')).wc,
  ...BYTES,
  ...standIns({
    envsubst: () => (require('./copying/envsubst.ts') as typeof import('./copying/envsubst.ts')).envsubst,
    fmt: () => (require('./layout/fmt/fmt.ts') as typeof import('./layout/fmt/fmt.ts')).fmt,
    numfmt: () => (require('./numbers/numfmt/numfmt.ts') as typeof import('./numbers/numfmt/numfmt.ts')).numfmt,
    printf: () => (require('./numbers/printf.ts') as typeof import('./numbers/printf.ts')).printf,
    tsort: () => (require('./lines/tsort.ts') as typeof import('./lines/tsort.ts')).tsort,
  }),
};
