import fc from 'fast-check';

/** Joins arbitraries and fixed texts: concat`if ${list}; then ...`. */
export function concat(texts, ...arbitraries) {
  return fc.tuple(...arbitraries).map((values) => String.raw({ raw: texts }, ...values));
}

export function joined(arbitrary, separator, minLength, maxLength) {
  return fc.array(arbitrary, { minLength, maxLength }).map((items) => items.join(separator));
}

const name = fc.constantFrom('a', 'b', 'x1', '_v');
const HERE_DOCUMENTS = [
  'cat <<E\nbody $a\nE\n',
  "cat <<-'E F' | tr a b\n\t$(raw\n\tE F\n",
  'a <<E && b 3<<F\n1\nE\n2\nF\n',
];

/** Valid scripts that use every construct of the grammar. */
export const script = fc.letrec((tie) => {
  const deep = (...choices) => fc.oneof({ maxDepth: 4, depthIdentifier: 'script' }, ...choices);
  const [word, list, compound] = [tie('word'), tie('list'), tie('compound')];
  return {
    part: deep(
      fc.constantFrom('w', '-f', '1', '*.c', "'q r'", '\\;', '$1', '"$@"', "$'\\n'", '{p,q}', '@(a|b)', '`c`'),
      concat`\${${name}${fc.constantFrom(':-', '#', '%%', '/', '//x/', '[1]+', ':1:')}${fc.constantFrom('', 'z', '$b', '"y"')}}`,
      concat`"t $( ${list} ) u"`,
      concat`$((${name} + (2)))`,
      concat`<( ${list} )`,
    ),
    word: joined(tie('part'), '', 1, 2),
    redirection: concat`${fc.constantFrom('>', '2>>', '<', '3<>', '&>', '>|', '<<<', '{fd}>', '4<&')} ${word}`,
    simple: concat`${fc.constantFrom('', 'v=1 ', 'v+=(1 [2]=b) ', 'a[i+1]=2 ')}cmd ${joined(fc.oneof(word, tie('redirection')), ' ', 0, 2)}`,
    condition: deep(
      concat`-f x${word}`,
      concat`x${word} ${fc.constantFrom('==', '-lt', '<')} x${word}`,
      concat`$a =~ ^(b|c d)+$`,
      concat`! ( ${tie('condition')} )`,
      concat`${tie('condition')} ${fc.constantFrom('&&', '||')} ${tie('condition')}`,
    ),
    compound: deep(
      concat`((${name}++))`,
      concat`{ ${list} }`,
      concat`( ${list} )`,
      concat`[[ ${tie('condition')} ]]`,
      concat`if ${list} then ${list} ${fc.oneof(fc.constant(''), concat`else ${list}`, concat`elif ${list} then ${list}`)} fi`,
      concat`${fc.constantFrom('while', 'until')} ${list} do ${list} done`,
      concat`${fc.constantFrom('for', 'select')} ${name} in ${joined(word, ' ', 0, 2)}; do ${list} done`,
      concat`for ((i=0; i<2; i++)); do ${list} done`,
      concat`case ${word} in ${word}|esac) ${list} ${fc.constantFrom(';;', ';&', ';;&')} (esac) ;; esac`,
    ),
    command: deep(
      tie('simple'),
      compound,
      concat`${compound} ${tie('redirection')}`,
      concat`${name}() { ${list} }`,
      concat`coproc N ${compound}`,
    ),
    pipeline: concat`${fc.constantFrom('', '', '! ', 'time ', 'time -p ! ')}${joined(tie('command'), ' | ', 1, 2)}`,
    statement: fc.oneof(
      { weight: 5, arbitrary: concat`${joined(tie('pipeline'), ' && ', 1, 2)}${fc.constantFrom('; ', ' & ', '\n')}` },
      { weight: 1, arbitrary: fc.constantFrom(...HERE_DOCUMENTS) },
    ),
    list: joined(tie('statement'), '', 1, 2),
  };
}).list;
