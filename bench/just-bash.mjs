// Runs a script file in just-bash, on the working folder and with its limits lifted.
import fs from 'node:fs';
import { Bash, ReadWriteFs } from 'just-bash';

const LIMITS = [
  'CommandCount',
  'LoopIterations',
  'AwkIterations',
  'SedIterations',
  'WorkUnits',
  'StringLength',
  'OutputSize',
  'GlobOperations',
  'ArrayElements',
  'LiveBytes',
  'InputBytes',
];
const executionLimits = Object.fromEntries(LIMITS.map((name) => [`max${name}`, 2 ** 30]));
const shell = new Bash({
  fs: new ReadWriteFs({ root: process.cwd(), maxFileReadSize: 2 ** 30 }),
  cwd: '/',
  executionLimits,
});
const { stdout, exitCode } = await shell.exec(fs.readFileSync(process.argv[2], 'utf8'));
process.stdout.write(stdout);
process.exitCode = exitCode;
