// `npm run bench [-- [--chart FILE] [NAME]...]`. A name is a workload, or start-up, growth, memory or embedded.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { chart } from './chart.mjs';
import { embedded } from './embedded.mjs';
import { growth } from './growth.mjs';
import { memory } from './memory.mjs';
import { speed } from './speed.mjs';

const PARTS = { growth, memory, embedded };
const { values, positionals } = parseArgs({ allowPositionals: true, options: { chart: { type: 'string' } } });
const isWanted = (name) => positionals.length === 0 || positionals.includes(name);

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'limpet-bench-'));
try {
  console.log(
    `Node ${process.version}, ${os.type()} ${os.arch()}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`,
  );
  if (positionals.length === 0 || positionals.some((name) => !(name in PARTS))) {
    const rows = speed(folder, isWanted);
    if (values.chart) fs.writeFileSync(values.chart, chart(rows));
  }
  for (const [name, part] of Object.entries(PARTS)) if (isWanted(name)) await part(folder);
} finally {
  fs.rmSync(folder, { recursive: true });
}
