import fc from 'fast-check';
import { concat, joined } from '../support/scripts.js';
import { expectAgreement, quote, runs, withBash } from '../support/shells.js';

const SHOW = 'show() { printf %s $#; printf "<%s>" "$@"; }';

const expression = (operand) =>
  fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      operand,
      concat`(${tie('term')} ${fc.constantFrom(...'+ - * / % & | ^ << >> < <= == != && || ,'.split(' '))} ${tie('term')})`,
      concat`${tie('term')} ${fc.constantFrom(...'+ - * & | > =='.split(' '))} ${tie('term')}`,
      concat`${fc.constantFrom('-', '!', '~')} ${tie('term')}`,
      concat`(${tie('term')} ? ${tie('term')} : ${tie('term')})`,
      concat`(${fc.constantFrom('x', 'a[1]')} ${fc.constantFrom('=', '+=', '*=', '<<=', '%=')} ${tie('term')})`,
      concat`(${tie('term')}) ** ${fc.constantFrom('0', '2', '41')}`,
    ),
  })).term;

withBash('generated arithmetic agrees with bash', () => {
  const operand = fc.constantFrom(
    ...'0 1 2 7 63 010 0xff 2147483648 9007199254740991 9223372036854775807 x y $x $y $n a[1] x++ --x'.split(' '),
  );
  const commands = fc
    .sample(expression(operand), runs(1000))
    .map((text) => `x=5 y=-3 a=(1 2); r=$((${text})); echo $r $x \${a[1]}`);
  return expectAgreement('n=1+2', commands);
});

withBash('generated words agree with bash', () => {
  const name = fc.constantFrom('s', 'e', 'u', 'c', 'g', '1', '@', '*', 'a[@]', 'a[*]', 'a[1]', 'none[@]');
  const operand = fc.constantFrom('', 'p q', '"p q"', '$s', '"$s"', "'*'", '\\:');
  const operation = fc.oneof(
    fc.constantFrom('', '', ':1', ':1:2', ': -1', '#?', '%%:*', '/ /_', '//[ab]/:', '^^', '@Q'),
    concat`${fc.constantFrom(':-', '-', ':+', '+')}${operand}`,
  );
  const expansion = concat`\${${name}${operation}}`;
  const part = fc.oneof(
    expansion,
    concat`"${expansion}"`,
    fc.constantFrom('w', '""', "' '", '\\*', '$(echo " x:y ")', '{1,2}'),
  );
  const commands = fc
    .sample(fc.tuple(fc.constantFrom(' \t\n', ':', ': '), joined(part, '', 1, 2)), runs(1000))
    .map(([ifs, word]) => `IFS=${quote(ifs)}; show ${word}`);
  return expectAgreement(
    `${SHOW}; touch f1 f2; s='a b' e= c=a:b::c g='f*' a=(x 'y z' b:a); set -- 'one two' b:`,
    commands,
  );
});

withBash('generated input for read agrees with bash', () => {
  const line = joined(fc.constantFrom('a', 'b', ' ', ' ', ':', '\\:', '\\a', 'é'), '', 0, 7);
  const commands = fc
    .sample(fc.tuple(fc.constantFrom(' ', ':', ': ', ''), fc.constantFrom('', '-r', '-n 3'), line), runs(500))
    .map(
      ([ifs, option, text]) =>
        `for v in 'x y' '-a z'; do IFS=${quote(ifs)} read ${option} $v <<<${quote(text)}; done; show "$x" "$y" "\${z[@]}"`,
    );
  return expectAgreement(SHOW, commands);
});

withBash('generated printf directives agree with bash', () => {
  const layout = concat`%${fc.constantFrom('', '-', '0', '+', ' ', '+0')}${fc.constantFrom('', '1', '9')}${fc.constantFrom('', '.0', '.2', '.17')}`;
  const float = concat`${fc.integer({ min: -999, max: 9999 })}.${fc.nat(999)}e${fc.integer({ min: -8, max: 20 })}`;
  const command = fc.oneof(
    concat`printf '${layout}${fc.constantFrom(...'diuoxXs')}' ${fc.oneof(fc.integer(), fc.constant(0))}`,
    concat`printf '${layout}${fc.constantFrom(...'efgEGa')}' ${fc.oneof(float, fc.constantFrom('0', '0.5', '2.5', '9.995', '1e100'))}`,
  );
  return expectAgreement('', fc.sample(command, runs(800)));
});

withBash('generated braces agree with bash', () => {
  const word = joined(fc.constantFrom('{', '{', '}', '}', ',', ',', '..', 'a', 'c', '1', '03', '\\,', '"{"'), '', 1, 8);
  return expectAgreement(SHOW, fc.sample(concat`show x${word}`, runs(1000)));
});
