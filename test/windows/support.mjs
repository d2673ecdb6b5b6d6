import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

export const LIMPET = fileURLToPath(new URL('../../dist/limpet.cjs', import.meta.url));
export const SYSTEM = `${process.env.SystemRoot}\\System32`;
export const isWine = 'WINEPREFIX' in process.env;

/** Prints its arguments as JSON. */
export const ARGS = { 'args.js': 'console.log(JSON.stringify(process.argv.slice(2)))' };

export const slashed = (native) => native.replaceAll('\\', '/');
export const inShell = (native) => `/${native[0].toLowerCase()}${slashed(native.slice(2))}`;

/** A test with a folder of its own, whose name has a space in it. */
export function inFolder(name, files, body) {
  test(name, { timeout: 60_000 }, async (context) => {
    const folder = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'limpet test-')));
    context.after(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
    for (const [file, contents] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
      fs.writeFileSync(path.join(folder, file), contents);
    }
    const start = (args, env) =>
      spawn(process.execPath, args, {
        cwd: folder,
        env: { Path: `${SYSTEM};${path.dirname(process.execPath)};`, LIMPET_DEBUG: '1', ...env },
        signal: context.signal,
      }).on('error', () => {});
    const run = async (args, { env, input = '' } = {}) => {
      const child = start([LIMPET, ...args], env);
      child.stdin.end(input);
      const [stdout, stderr, [status]] = await Promise.all([
        text(child.stdout),
        text(child.stderr),
        once(child, 'exit'),
      ]);
      return { stdout, stderr, status };
    };
    /** Each step is a command and the lines that it prints. They run in one shell, since starting one takes long. */
    const expectSteps = async (steps, options) => {
      const script = steps.map(([command]) => `{ ${command}\n} 2>&1; echo @@`).join('\n');
      const { stdout, ...rest } = await run(['-c', script, 'sh', ...(options?.args ?? [])], options);
      const outputs = stdout.replaceAll('\r\n', '\n').split('@@\n');
      const actual = steps.map(([command], index) => [command, ...(outputs[index] ?? '').split('\n').slice(0, -1)]);
      assert.deepEqual(
        actual.filter((step, index) => step.join('\n') !== steps[index].join('\n')),
        steps.filter((step, index) => step.join('\n') !== actual[index].join('\n')),
      );
      assert.deepEqual(rest, { stderr: '', status: 0 });
    };
    await body({ folder, start, run, expectSteps });
  });
}
