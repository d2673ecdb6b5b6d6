// An app that floods commands in a sandbox with endless input. It reads its cases as JSON and prints each outcome as a line.
const fs = require('node:fs');
const { setTimeout: delay } = require('node:timers/promises');
const { defineCommand, MemoryFs, Shell } = require('../../dist/index.cjs');

const MIB = 2 ** 20;
const CHUNK = 65536;
const LIMITS = { memory: MIB, valueSize: MIB / 4, output: Infinity };
/** In milliseconds, for the commands that wait or print for ever. */
const PATIENCE = 1500;
/** What a command holds is weighed after this much input, which is more than it may hold, and again after as much more. */
const FIRST_WEIGHING = 2 * MIB;

let counter = 0;
const SHAPES = {
  lines: () => Buffer.alloc(CHUNK, 'one line of text\twith 1 tab, and more\n'.padStart(64)),
  distinct: () =>
    Buffer.from(Array.from({ length: CHUNK / 64 }, () => `${1e9 + counter++} ${'x'.repeat(52)}\n`).join('')),
  words: () => Buffer.alloc(CHUNK, 'one,\tline é '.padStart(31)),
  zeros: () => Buffer.alloc(CHUNK),
};

/** It keeps to no budget, so it shows that the weighing finds such a command. */
const hoard = defineCommand('hoard', async ({ stdin }) => {
  const all = [];
  for await (const chunk of stdin) all.push(Buffer.from(chunk));
  return all.length;
});

function held() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function flood({ argv, shape }) {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), PATIENCE);
  let holdsInput = false;
  async function* stdin() {
    for (let fed = 0; fed < FIRST_WEIGHING; fed += CHUNK) yield SHAPES[shape]();
    const before = held();
    for (let fed = 0; fed < FIRST_WEIGHING; fed += CHUNK) yield SHAPES[shape]();
    if (held() - before > 0.9 * FIRST_WEIGHING && !controller.signal.aborted) {
      // A census may still be to come. It ends the run, and with that this loop.
      clearTimeout(timer);
      for (let round = 0; round < 40; round++) yield await delay(50, SHAPES[shape]().subarray(0, 64));
      holdsInput = true;
    }
    controller.abort();
  }
  const files = new MemoryFs({ '/small': 'b 2\na 1\n', '/folder/file': 'text\n' }, { maxSize: MIB / 2 });
  const shell = new Shell({ fs: files, limits: LIMITS, commands: [hoard] });
  const options = { args: argv, stdin: stdin(), signal: controller.signal };
  const { exitCode, reason, stack } = await shell.run('"$@" &>/dev/null', options).catch((error) => error);
  clearTimeout(timer);
  const again = await shell.run('echo again').catch(String);
  if (!reason && exitCode === undefined) return stack;
  if (again.stdout !== 'again\n') return 'the shell cannot run again';
  return holdsInput ? 'holds its input' : 'bounded';
}

(async () => {
  for (const one of JSON.parse(fs.readFileSync(0, 'utf8'))) fs.writeSync(1, `${JSON.stringify(await flood(one))}\n`);
})();
