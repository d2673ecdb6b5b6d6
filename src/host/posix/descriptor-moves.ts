export type Move = { type: 'copy'; from: number; to: number } | { type: 'close'; descriptor: number };

/** Orders the copies so that none overwrites a descriptor that a later one reads. All others close on exec. */
export function planDescriptors(wanted: ReadonlyMap<number, number>): Move[] {
  const sources = new Set(wanted.values());
  const parked = new Map<number, number>();
  const [before, after]: Move[][] = [[], []];
  let spare = 3;
  for (const source of sources) {
    if (!wanted.has(source) || wanted.get(source) === source) continue;
    while (wanted.has(spare) || sources.has(spare)) spare++;
    before.push({ type: 'copy', from: source, to: spare });
    after.push({ type: 'close', descriptor: spare });
    parked.set(source, spare++);
  }
  // Copying a descriptor onto itself clears its close-on-exec flag.
  const copies = [...wanted].map(([to, source]): Move => ({ type: 'copy', from: parked.get(source) ?? source, to }));
  const closed = [0, 1, 2].filter((descriptor) => !wanted.has(descriptor));
  return [...before, ...copies, ...after, ...closed.map((descriptor): Move => ({ type: 'close', descriptor }))];
}
