import fs from 'node:fs';
import path from 'node:path';

const ITEMS = ['tea', 'toast', 'coffee', 'jam', 'eggs', 'tart', 'milk'];

/** Writes the files that the workloads read. They are the same each time. */
export function writeData(folder) {
  let state = 7;
  const below = (limit) => ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 8) % limit;
  const sale = () =>
    `2024-03-${10 + below(20)},town${below(900)},${below(500) ? ITEMS[below(7)] : 'cocoa'},${below(100)}\n`;
  const write = (name, lines) =>
    fs.writeFileSync(path.join(folder, name), Array.from({ length: lines }, sale).join(''));
  write('short.csv', 200_000);
  write('long.csv', 1_000_000);
  for (let shelf = 0; shelf < 50; shelf++) {
    fs.mkdirSync(path.join(folder, `shelves/s${shelf}`), { recursive: true });
    for (let box = 0; box < 200; box++) write(`shelves/s${shelf}/box ${box}.csv`, 1 + below(35));
  }
}
