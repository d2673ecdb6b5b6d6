// Reads the conformance cases, and runs one against a shell.
const { spawn } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const CASES = path.join(__dirname, 'cases');
const TIME_LIMIT = 30_000;

function topics() {
  const files = fs.readdirSync(CASES, { recursive: true }).filter((file) => file.endsWith('.sh'));
  return files.map((file) => file.slice(0, -3).replaceAll(path.sep, '/')).sort();
}

/** The cases about the shell start real programs, where those are GNU's. Those about a utility get no host tool at all. */
function environmentFor(topic) {
  return topic.startsWith('utilities/')
    ? { LIMPET_UTILITIES: 'builtin', PATH: '/nonexistent' }
    : { LIMPET_UTILITIES: process.platform === 'linux' ? 'host' : 'builtin' };
}

function answersFile(topic) {
  return path.join(__dirname, 'answers', `${topic}.json`);
}

/**
 * A case starts at a line `#### name`. A name that ends in `[real system]` is not run in the sandbox, and one that ends in
 * `[posix host]` is not run on the portable host either.
 */
function readCases(topic) {
  const [, ...pieces] = fs.readFileSync(path.join(CASES, `${topic}.sh`), 'utf8').split(/^#### /m);
  return pieces.map((piece) => {
    const name = piece.slice(0, piece.indexOf('\n'));
    const posixOnly = name.endsWith('[posix host]');
    const needsSystem = posixOnly || name.endsWith('[real system]');
    return { name, script: piece.slice(name.length + 1).trimEnd() + '\n', posixOnly, needsSystem };
  });
}

/**
 * Runs a script as `../case.sh` in an empty folder, with the shell on PATH as `bash`.
 * Output has one character for each byte.
 */
async function runCase(shell, script, extraEnvironment = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'conformance-')));
  const [bin, cwd, ...outputs] = ['bin', 'work', 'stdout', 'stderr'].map((name) => path.join(root, name));
  for (const folder of [bin, cwd]) fs.mkdirSync(folder);
  fs.symlinkSync(shell, path.join(bin, 'bash'));
  fs.symlinkSync(process.execPath, path.join(bin, 'node'));
  fs.writeFileSync(path.join(root, 'case.sh'), script);
  const env = {
    PATH: `${bin}:/usr/bin:/bin`,
    HOME: cwd,
    TMPDIR: root,
    LC_ALL: 'C.UTF-8',
    TZ: 'UTC',
    ...extraEnvironment,
  };
  env.PATH = env.PATH.startsWith(bin) ? env.PATH : `${bin}:${env.PATH}`;
  const stdio = ['ignore', ...outputs.map((file) => fs.openSync(file, 'a'))];
  try {
    const options = { argv0: 'bash', cwd, env, stdio, detached: true, timeout: TIME_LIMIT, killSignal: 'SIGKILL' };
    const child = spawn(path.join(bin, 'bash'), ['../case.sh'], options);
    const status = await new Promise((resolve, reject) => {
      child.on('error', reject).on('exit', (code, signal) => resolve(code ?? signal));
    });
    // The shell's programs outlive it, so what they print after the time limit would pass for a wrong result.
    if (child.killed) throw new Error(`the script was still running after ${TIME_LIMIT / 1000} s`);
    const [stdout, stderr] = outputs.map((file) => fs.readFileSync(file, 'latin1'));
    return { stdout, stderr, status };
  } finally {
    for (const descriptor of stdio.slice(1)) fs.closeSync(descriptor);
    fs.rmSync(root, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** What must be the same as bash's. A case that is about a message's words sends it to standard output. */
function answerOf({ stdout, stderr, status }) {
  return { stdout, status, complains: stderr !== '' };
}

module.exports = { answerOf, answersFile, environmentFor, readCases, runCase, topics };
