import fc from 'fast-check';
import { concat } from '../support/scripts.js';
import { expectAgreement, runs, withBash } from '../support/shells.js';

// No path and no link leads upwards, so each command stays in the new folder that it is given.
const PRELUDE = `
mkdir model; cd model
mkdir -p d/e empty; echo 1 >f; echo 22 >g; echo 333 >d/f; ln f hard; ln -s f soft; ln -s d link; ln -s gone dangling
cd ..; shopt -s globstar
try() {
  cp -a model $((++count)) && cd $count || exit
  "$@" 2>/dev/null; echo "status $?"
  find ** -maxdepth 0 -type d -printf '%p/ ' -o -type l -printf '%p>%l ' -o -printf '%p:%s:%n '
  cd ..
}`;

const FILES = ['f', 'g', 'd/f', 'hard', 'soft', 'dangling', 'new', 'new/', 'f/', 'no/new'];
const path = fc.constantFrom(...FILES, 'd', 'd/', 'd/e', 'empty', 'link', 'link/f');
const oneOf = (...commands) => fc.constantFrom(...commands);

const command = fc.oneof(
  {
    weight: 3,
    arbitrary: concat`${oneOf('cp', 'cp -f', 'cp -n', 'cp -b', 'cp -P', 'install', 'install -D')} ${path} ${path}`,
  },
  { weight: 3, arbitrary: concat`${oneOf('mv', 'mv -b', 'mv -T')} ${path} ${path}` },
  { weight: 3, arbitrary: concat`${oneOf('ln', 'ln -f', 'ln -s', 'ln -sf', 'ln -sfn', 'ln -sb')} ${path} ${path}` },
  {
    weight: 2,
    arbitrary: concat`${oneOf('cp -r', 'cp -a', 'cp -rT')} ${path} ${oneOf('g', 'empty', 'new', 'new/', 'soft', 'dangling')}`,
  },
  {
    weight: 2,
    arbitrary: concat`${oneOf('rm', 'rm -rf', 'rm -d', 'rmdir', 'mkdir', 'mkdir -p', 'touch', 'truncate -s 1')} ${path} ${path}`,
  },
);

// Where one operand is or holds the other, GNU's tools may remove, rename or copy before they fail. limpet only fails.
function hasSeparateOperands(text) {
  const [first, second] = text
    .replace(/\blink\b/g, 'd')
    .split(' ')
    .slice(-2)
    .map((name) => name.replace(/\/?$/, '/'));
  return !first.startsWith(second) && !second.startsWith(first);
}

withBash('the file utilities leave the same tree and status as GNU coreutils', () =>
  expectAgreement(
    PRELUDE,
    fc.sample(command.filter(hasSeparateOperands), runs(60)).map((text) => `try ${text}`),
  ),
);
