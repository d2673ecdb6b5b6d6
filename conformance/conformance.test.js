import fs from 'node:fs';
import { HOSTS, limpet } from '../test/support/shells.js';
import { answerOf, answersFile, environmentFor, readCases, topics } from './cases.cjs';

process.umask(0o022);

/** These only turn one stream into another, which is the same work on every host. */
const FILTERS =
  /^utilities\/(awk|base64|checksums|column|comm|cut|date|diff|expand|expr|fold|grep|head|join|jq|nl|od|paste|rev|seq|shuf|tac|tr|uniq|wc)$/;

/** Their scripts run once more with a real process for each nested shell and each job that could have one. */
const ABOUT_PROCESSES = ['named-pipes', 'processes', 'signals'];
const APART = { LIMPET_UTILITIES: 'auto', LIMPET_NESTED: 'process', LIMPET_JOBS: 'process' };

describe.each(topics())('%s', (topic) => {
  const cases = readCases(topic);
  const answers = JSON.parse(fs.readFileSync(answersFile(topic), 'utf8'));

  test('has an answer for each case (npm run record)', () => {
    expect(Object.keys(answers)).toEqual(cases.map(({ name }) => name));
  });

  for (const host of FILTERS.test(topic) ? HOSTS.slice(0, 1) : HOSTS) {
    // The real system that the answers were recorded on is Linux.
    const applies = ({ posixOnly, needsSystem }) =>
      process.platform === 'linux' ? host === 'posix' || !posixOnly : !needsSystem;
    for (const { name, script } of cases.filter(applies)) {
      test.concurrent(`${name} (${host})`, async () => {
        expect(answerOf(await limpet(script, { ...environmentFor(topic), LIMPET_HOST: host }))).toEqual(answers[name]);
      });
    }
  }

  for (const { name, script } of process.platform === 'linux' && ABOUT_PROCESSES.includes(topic) ? cases : []) {
    test.concurrent(`${name} (in real processes)`, async () => {
      expect(answerOf(await limpet(script, APART))).toEqual(answers[name]);
    });
  }
});
