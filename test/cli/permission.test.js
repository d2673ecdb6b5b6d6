import { spawnSync } from 'node:child_process';
import { LIMPET } from '../support/shells.js';

test("a script that takes a while runs under Node's permission model", () => {
  const model = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission';
  const flags = ['--no-warnings', model, '--allow-fs-read=*', '--allow-fs-write=*'];
  const { status, stderr } = spawnSync(process.execPath, [...flags, LIMPET, '-c', 'sleep 0.2; exit 3'], {
    encoding: 'utf8',
    env: { LIMPET_UTILITIES: 'builtin' },
  });
  expect({ status, stderr }).toEqual({ status: 3, stderr: '' });
});
