import fs from 'node:fs';
import { MemoryFs, Shell } from '../dist/index.cjs';
import { answerOf, answersFile, readCases, topics } from './cases.cjs';

/** The sandbox's counterpart of `runCase`. */
async function runInMemory(script) {
  const shell = new Shell({
    fs: new MemoryFs({ '/tmp/case/case.sh': script }),
    cwd: '/tmp/case/work',
    env: { TMPDIR: '/tmp/case', LC_ALL: 'C.UTF-8' },
    // A busy loop under `timeout` can use up the default steps first.
    limits: { steps: Infinity },
  });
  const { stdoutBytes, stderr, exitCode } = await shell.run(
    'bash ../case.sh >>../out 2>>../err; set -- $?; cat ../out; cat ../err >&2; exit $1',
  );
  return { stdout: Buffer.from(stdoutBytes).toString('latin1'), stderr, status: exitCode };
}

describe.each(topics())('%s on MemoryFs', (topic) => {
  const answers = JSON.parse(fs.readFileSync(answersFile(topic), 'utf8'));
  for (const { name, script } of readCases(topic).filter(({ needsSystem }) => !needsSystem)) {
    test.concurrent(`${name}`, async () => {
      expect(answerOf(await runInMemory(script))).toEqual(answers[name]);
    });
  }
});
