import type { Bytes } from '../../../grammar/bytes.ts';
import type { DiskSpace } from '../../../src/runtime/host.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../src/runtime/system-error.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { quotedIfNeeded } from '../shared/quote.ts';
import { displayWidth } from '../shared/width.ts';
import { type Mount, mountOf, readMounts } from './mount-table.ts';
import { blocksOf, humanUnit, parseUnit, type Unit } from './units.ts';
import { parseSize } from '../shared/numbers.ts';

interface Row extends Mount, DiskSpace {
  readonly file: Bytes;
}

interface Column {
  readonly heading: Bytes;
  readonly width: number;
  readonly isText?: boolean;
  value(row: Row): Bytes;
}

function share(used: number, available: number): Bytes {
  return used + available > 0 ? `${Math.ceil((100 * used) / (used + available))}%` : '-';
}

/** By the names that `--output` takes. */
function columnsFor(unit: Unit, count: Unit): Record<string, Column> {
  return {
    source: { heading: 'Filesystem', width: 14, isText: true, value: (row) => row.source },
    fstype: { heading: 'Type', width: 4, isText: true, value: (row) => row.type },
    itotal: { heading: 'Inodes', width: 5, value: (row) => count(row.inodes) },
    iused: { heading: 'IUsed', width: 5, value: (row) => count(row.inodes - row.freeInodes) },
    iavail: { heading: 'IFree', width: 5, value: (row) => count(row.freeInodes) },
    ipcent: { heading: 'IUse%', width: 4, value: (row) => share(row.inodes - row.freeInodes, row.freeInodes) },
    size: { heading: 'Size', width: 5, value: (row) => unit(row.size) },
    used: { heading: 'Used', width: 5, value: (row) => unit(row.size - row.free) },
    avail: { heading: 'Avail', width: 5, value: (row) => unit(row.available) },
    pcent: { heading: 'Use%', width: 4, value: (row) => share(row.size - row.free, row.available) },
    file: { heading: 'File', width: 0, isText: true, value: (row) => row.file },
    target: { heading: 'Mounted on', width: 0, isText: true, value: (row) => row.target },
  };
}

/** `1K-blocks` or `1MB-blocks`, and for POSIX `1024-blocks`. */
function blocksHeading(blockSize: Bytes, isPortable: boolean): Bytes {
  const bytes = parseSize(
    blockSize.replace(/^'/, '').replace(/[gtp]/, (letter) => letter.toUpperCase()),
    'block size',
  );
  const isDecimal = bytes % 1000 === 0 && bytes % 1024 !== 0;
  const short = humanUnit(isDecimal ? 1000 : 1024)(bytes).replace('.0', '');
  return `${isPortable ? bytes : isDecimal || /\d$/.test(short) ? `${short}B` : short}-blocks`;
}

function table(context: Context, columns: readonly Column[], rows: readonly Row[]): Bytes {
  const lines = [
    columns.map(({ heading }) => heading),
    ...rows.map((row) => columns.map((column) => column.value(row))),
  ];
  const widthOf = (cell: Bytes): number => displayWidth(cell, context.utf8);
  const widths = columns.map(({ width }, index) => Math.max(width, ...lines.map((cells) => widthOf(cells[index]))));
  const padded = (cell: Bytes, index: number): Bytes => {
    const room = ' '.repeat(widths[index] - widthOf(cell));
    return !columns[index].isText ? room + cell : index < columns.length - 1 ? cell + room : cell;
  };
  return lines.map((cells) => `${cells.map(padded).join(' ')}\n`).join('');
}

function total(rows: readonly Row[], hasSource: boolean): Row {
  const sum = (field: keyof DiskSpace): number => rows.reduce((amount, row) => amount + row[field], 0);
  const amounts = { size: sum('size'), free: sum('free'), available: sum('available') };
  const names = { source: 'total', type: '-', file: '-', target: hasSource ? '-' : 'total' };
  return { ...names, ...amounts, inodes: sum('inodes'), freeInodes: sum('freeInodes') };
}

function* gather(context: Context, operands: readonly Bytes[], showsAll: boolean): Task<Row[]> {
  const { files } = context;
  const mounts = yield* readMounts(context);
  const seen = new Set<bigint>();
  const rows: Row[] = [];
  const isListing = operands.length === 0;
  for (const path of !isListing ? operands : mounts.length > 0 ? mounts.map(({ target }) => target) : ['.']) {
    try {
      const space = files.space(path);
      if (!space) throw new SystemError('ENOTSUP', 'The size of its file system is not known');
      const { device } = files.requireStatus(path, true);
      if (isListing && !showsAll && (space.size === 0 || seen.has(device))) continue;
      seen.add(device);
      rows.push({ ...space, ...mountOf(files, mounts, path), file: isListing ? '-' : path });
    } catch (error) {
      if (!isListing || !isSystemError(error)) context.report(quotedIfNeeded(path), error);
    }
  }
  return rows;
}

export const df = utility({
  summary: 'print the size and free space of file systems',
  operands: '[FILE]...',
  options: {
    all: { short: 'a', long: 'all', help: 'include file systems that are empty or mounted twice' },
    blockSize: { short: 'B', long: 'block-size', value: 'SIZE', help: 'count in units of this size' },
    kilobytes: { short: 'k', help: 'count in units of 1024 bytes (the default)' },
    megabytes: { short: 'm', help: 'count in units of 1024 kilobytes' },
    human: { short: 'h', long: 'human-readable', help: 'print sizes such as 1.5G, in powers of 1024' },
    si: { short: 'H', long: 'si', help: 'print sizes in powers of 1000' },
    inodes: { short: 'i', long: 'inodes', help: 'count inodes in place of bytes' },
    portable: { short: 'P', long: 'portability', help: 'use the headings of POSIX' },
    showType: { short: 'T', long: 'print-type', help: 'print the type of each file system' },
    type: { short: 't', long: 'type', value: 'TYPE', help: 'take only file systems of this type' },
    exclude: { short: 'x', long: 'exclude-type', value: 'TYPE', help: 'leave out file systems of this type' },
    local: { short: 'l', long: 'local', help: 'leave out remote file systems' },
    output: { long: 'output', value: 'FIELDS', optional: true, help: 'print these columns, or all of them' },
    total: { long: 'total', help: 'add a line of sums' },
  },
  *run({ options, given, operands }, context) {
    const { host } = context;
    const valuesOf = (option: string): Bytes[] => given.filter(({ key }) => key === option).map(({ value }) => value);
    const sizes: Record<string, Bytes | undefined> = {
      kilobytes: '1K',
      megabytes: '1M',
      human: 'human-readable',
      si: 'si',
      blockSize: options.blockSize,
    };
    const inherited = options.portable ? undefined : (host.variable('DF_BLOCK_SIZE') ?? host.variable('BLOCK_SIZE'));
    const usual = inherited ?? (host.variable('POSIXLY_CORRECT') === undefined ? '1K' : '512');
    const blockSize = given.map(({ key }) => sizes[key]).findLast((size) => size !== undefined) ?? usual;
    const isHuman = blockSize === 'human-readable' || blockSize === 'si';
    const unit = parseUnit(blockSize);
    const known = columnsFor(unit, isHuman ? unit : blocksOf(1));
    const isChosen = options.output !== undefined;
    if (isChosen && (options.inodes || options.portable || options.showType))
      throw new Misuse('option --output excludes -i, -P and -T');
    if (!isHuman) known.size = { ...known.size, heading: blocksHeading(blockSize, options.portable === true) };
    if (!isHuman && !isChosen) known.avail = { ...known.avail, heading: 'Available' };
    if (!isHuman && options.portable) known.pcent = { ...known.pcent, heading: 'Capacity' };
    const amounts = options.inodes ? ['itotal', 'iused', 'iavail', 'ipcent'] : ['size', 'used', 'avail', 'pcent'];
    const fields = !isChosen
      ? ['source', ...(options.showType ? ['fstype'] : []), ...amounts, 'target']
      : valuesOf('output').flatMap((list) => (list === '' ? Object.keys(known) : list.split(',')));
    for (const field of fields)
      if (!Object.hasOwn(known, field)) throw new Misuse(`option --output: field '${field}' unknown`);
    const rows = (yield* gather(context, operands, options.all === true)).filter(
      ({ type, source }) =>
        (options.type === undefined || valuesOf('type').includes(type)) &&
        !valuesOf('exclude').includes(type) &&
        !(options.local && /:|^\/\//.test(source.replace(/^[A-Z]:$/, ''))),
    );
    if (rows.length === 0) throw new Failure(context.status === 0 ? 'no file systems processed' : '');
    if (options.total) rows.push(total(rows, fields.includes('source')));
    context.stdout.write(
      table(
        context,
        fields.map((field) => known[field]),
        rows,
      ),
    );
  },
});
