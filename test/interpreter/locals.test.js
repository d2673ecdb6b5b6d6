import fc from 'fast-check';
import { concat, joined } from '../support/scripts.js';
import { expectAgreement, runs, withBash } from '../support/shells.js';

const oneOf = (words) => fc.constantFrom(...words.split(' '));
const NAMES = 'plain none list table number upper fixed reference exported IFS OPTIND';
const value = oneOf(' 1+1 $1 "$plain" ~ a:~ {a,b} $(false) ${none:=set} "$@" *');
const operand = fc.oneof(oneOf(NAMES), concat`${oneOf(NAMES)}=${value}`);
const declaration = concat`${fc.constantFrom('local', 'declare', 'typeset', 'local -r')} ${joined(operand, ' ', 1, 3)}`;
const setting = fc.constantFrom(':', ':', ':', 'set -a', 'shopt -s localvar_inherit');

withBash('locals are bound as the builtin would bind them', () => {
  const variables = [
    'plain=1 list=(a b); declare -A table=([k]=v); declare -i number=4; declare -u upper=U; readonly fixed=f',
    'declare -n reference=plain; export exported=e; HOME=/home',
  ].join('; ');
  const report = `declare -p ${NAMES}`;
  const commands = fc
    .sample(fc.tuple(setting, declaration, declaration), runs(600))
    .map(
      ([option, first, second]) =>
        `(${variables}; f() { ${first}; echo "$? $_"; ${second}; echo "$? $_"; ${report}; }; ${option}; f "x y" z; ${report}) 2>/dev/null`,
    );
  return expectAgreement('', commands);
});

withBash('a function named local takes the place of the builtin, at a place that has run before', () =>
  expectAgreement('', [
    'f() { local a=$1 b; echo "[$a]"; }; f 1; local() { echo "got $*"; }; f 2; unset -f local; f 3; enable -n local; f 4 2>&-',
  ]),
);
