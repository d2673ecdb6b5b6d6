// `node bench/runaways.mjs`: what scripts that never end, or never stop growing, cost the app around their sandbox.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { printHeading, printRow } from './measure.mjs';

const CASES = {
  'an endless loop': 'until false; do :; done',
  'ever more variables': 'x=$(printf %100s); for ((;; n++)); do printf -v v$n %s "$x"; done',
  'endless input to `tac`': 'yes line | tac',
  'a growing array in awk': 'awk \'BEGIN { for (;;) seen["key" n++] }\'',
  'a match with back-references': `r='^(a*)*(a*)*(a*)*\\1\\2\\3b'; [[ $(printf 'a%.0s' {1..200}) =~ $r ]]`,
  'a glob through links that loop': 'for n in {0..9}; do ln -s . l$n; done; : l*/l*/l*/l*/l*/l*/l*/l*/l*/l*/x',
  'one command of 10 MB': 'eval "echo $(yes word | head -n 2000000 | tr "\\n" " ")"',
};

async function app(script) {
  const { MemoryFs, Shell } = await import('../dist/index.mjs');
  let [last, longest] = [performance.now(), 0];
  const tick = () => ([longest, last] = [Math.max(longest, performance.now() - last), performance.now()]);
  const timer = setInterval(tick, 1);
  const { limit } = await new Shell({ fs: new MemoryFs(), limits: { time: 5000 } }).run(script).catch((error) => error);
  tick();
  clearInterval(timer);
  const peak = process.resourceUsage().maxRSS / 1024;
  console.log(JSON.stringify([limit ? `\`${limit}\`` : 'none', `${longest.toFixed(0)} ms`, `${peak.toFixed(0)} MB`]));
}

if (process.argv[2]) await app(process.argv[2]);
else {
  printHeading('script', 'limit that ends it', 'longest wait of a timer', "the app's peak memory");
  for (const [name, script] of Object.entries(CASES))
    printRow(name, ...JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), script])));
}
