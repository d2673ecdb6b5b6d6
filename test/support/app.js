import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from './shells.js';

/** Makes a folder that holds the files, hands it to `use`, and removes it. */
export async function withFolder(files, use) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'app-')));
  try {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), content);
    }
    return await use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs Node, and fails unless it ends by itself with status 0. */
export async function node(args, options) {
  return (await promisify(execFile)(process.execPath, args, { timeout: 50_000, ...options })).stdout;
}

/**
 * Runs a function in an app of its own, since jest keeps signals from the code under test. The function is given the
 * package's exports, `fs`, and `failure`, which turns a rejection into data. It gives its result as JSON.
 */
export function inApp(main, { host = '', files = {} } = {}) {
  const source = `
    const failure = (promise) => promise.then(() => 'resolved', (error) => ({ ...error, message: error.message }));
    const tools = { ...require(${JSON.stringify(ROOT + '/dist/index.cjs')}), fs: require('node:fs'), failure };
    (${main})(tools).then((result) => console.log(JSON.stringify(result)));`;
  const env = { ...process.env, LIMPET_HOST: host, SECRET: 'from the app' };
  return withFolder(files, async (cwd) => JSON.parse(await node(['-e', source], { cwd, env })));
}
