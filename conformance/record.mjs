// Records bash's answers: `npm run record [-- TOPIC...]`.
// ORACLES names a folder whose programs come first, for those of which the system has another version: jq 1.7.1.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { answerOf, answersFile, readCases, runCase, topics } from './cases.cjs';

const [bash, version] = execFileSync('bash', ['-c', 'command -v bash; echo "$BASH_VERSION"'], {
  encoding: 'utf8',
}).split('\n');
if (!version.startsWith('5.2.')) {
  console.error(`record: the answers come from bash 5.2, but ${bash} is ${version}`);
  process.exit(1);
}

const environment = process.env.ORACLES ? { PATH: `${process.env.ORACLES}:/usr/bin:/bin` } : {};

process.umask(0o022);
for (const topic of process.argv.length > 2 ? process.argv.slice(2) : topics()) {
  const rows = [];
  for (const { name, script } of readCases(topic)) {
    rows.push(`  ${JSON.stringify(name)}: ${JSON.stringify(answerOf(await runCase(bash, script, environment)))}`);
  }
  fs.writeFileSync(answersFile(topic), `{\n${rows.join(',\n')}\n}\n`);
  console.log(`${topic}: ${rows.length} cases`);
}
