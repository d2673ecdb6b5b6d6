import fc from 'fast-check';
import { concat } from '../support/scripts.js';
import { expectAgreement, quote, runs, withBash } from '../support/shells.js';

const oneOf = (words) => fc.constantFrom(...words.split(' '));
const name = oneOf('plain empty none list table number upper fixed reference exported declared _ LINENO OPTIND');
const key = fc.oneof(
  { arbitrary: fc.constant(''), weight: 3 },
  oneOf('[0] [1] [9] [01] [k] ["k"] ["1"] ["@"] [plain] ["a]"]'),
);
const parameter = fc.oneof(
  concat`$${name}`,
  oneOf('$1 $2 $9 $10 $plain$1'),
  concat`\${${name}${key}${oneOf('  - :- -d :-a/b :-~')}}`,
);
const value = fc.oneof(
  parameter,
  concat`"${parameter}"`,
  fc.constantFrom('', '1+1', 'a=b', "'a $b'", '"a *"', '~', 'a:~', "''", '"$plain', 'a b', "'a\nb'"),
);

withBash('eval gives a value to a computed name as it does through the parser', () => {
  const variables = [
    'plain=1 empty= list=(a b); declare -A table=([k]=v [0]=z [@]=at); declare -i number=4; declare -u upper=U',
    'readonly fixed=f; declare -n reference=plain; export exported=e; declare -a declared; HOME=/home; set -- "x y" ""',
  ].join('; ');
  const report = 'declare -p plain empty none list table number upper fixed exported declared; echo $OPTIND';
  const assignment = concat`${name.filter((each) => !/^(_|LINENO)$/.test(each))}${key}=${value}`;
  const commands = fc
    .sample(fc.tuple(fc.constantFrom(':', ':', 'set -u', 'set -a'), assignment), runs(1500))
    .map(([option, text]) => `(${variables}; ${option}; eval ${quote(text)}; echo $?; ${report}) 2>/dev/null`);
  return expectAgreement('', commands);
});
