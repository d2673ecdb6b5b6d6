import fc from 'fast-check';
import { Cursor } from '../../grammar/cursor.ts';
import { DeferredGroup } from '../../grammar/deferred.ts';
import { parseLine } from '../../grammar/parse.ts';
import { joined, script } from '../support/scripts.js';
import { runs } from '../support/shells.js';

const built = (_, node) =>
  node instanceof DeferredGroup
    ? { type: 'Group', body: node.body, start: node.start, line: node.line, end: node.end }
    : node;

/** The trees, warnings and error of a text. Building a deferred tree must not fail. */
function outcome(defers, text, posix) {
  const events = [];
  const cursor = new Cursor(text);
  const dialect = { extglob: !posix, posix, utf8: true, defers, warn: (...warning) => events.push(warning) };
  try {
    for (let line; (line = parseLine(cursor, dialect));) events.push(line);
  } catch (error) {
    events.push([error.message, error.place]);
  }
  return JSON.stringify(events, built);
}

function expectSame(body, posix = false) {
  const text = `f() {\n${body}\n}\nlast\n`;
  expect(outcome(true, text, posix)).toBe(outcome(false, text, posix));
}

test('the body of a function is left for later', () => {
  const { commands } = parseLine(new Cursor('f() { a | b; }; { c; }'), { utf8: true, defers: true });
  expect([commands[0].body, commands[1]].map((group) => group instanceof DeferredGroup)).toEqual([true, false]);
});

test.each(['cat <<E; }\nbody\nE\n{ :', 'a b() { :; }', 'a[ }', 'a; ; b', 'a &&', '[[ -f ]]', '[[ a && ]]', 'i\\\nf a'])(
  'deferring changes nothing for %j',
  (body) => expectSame(body),
);

test('deferring gives the same trees, warnings and errors', () => {
  const pieces = String.raw`( ) $( ${'${'} ${'${a'} $ $$ } { [[ ]] [ ] a[ " ' $' \ ${'`'} ; ;; & && | || < > >& << <<< = == =~ @( -f -eq =( # ! :- @ if fi in case esac function coproc time a a a 1`;
  const soup = joined(fc.constantFrom(...pieces.split(' '), ...'        \n\n', '\\\n'), '', 0, 10);
  const places = [
    '%',
    'a %',
    'a "%"',
    'a ${b%}',
    'a "${b:-%}"',
    '[[ % ]]',
    '[[ a % ]]',
    'case a in %) ;; esac',
    'local %',
    'a=(%)',
    '((%))',
    'for a %; do a; done',
    'for ((;%)); do a; done',
    'a <<a\n%\na',
    'a <<a %\na',
    '[[ a =~ % ]]',
    'a $(%)',
    '{ a; } %',
    'a[%]=1',
    'a @(%)',
  ];
  const placed = fc.tuple(fc.constantFrom(...places), soup).map(([place, text]) => place.replace('%', () => text));
  const damaged = fc
    .tuple(script, fc.nat(), fc.nat(3))
    .map(([text, at, cut]) => text.slice(0, at % text.length) + text.slice((at % text.length) + cut));
  fc.assert(fc.property(placed, fc.boolean(), expectSame), runs(6000));
  fc.assert(fc.property(damaged, fc.boolean(), expectSame), runs(150));
});

test('a definition that is skimmed whole has the tree that the grammar gives it', () => {
  const text = fc
    .tuple(
      fc.constantFrom('', '\n', ' ', 'a; ', 'a\n'),
      fc.constantFrom('f', 'a.b:c-d', 'if', 'time', 'function', 'function f', 'eval', 'a=b', '1'),
      fc.constantFrom('()', ' ()', '( )', ''),
      fc.constantFrom(' { a; }', '\n{\n a\n}', '{ a; }', ' {a; }', ' { }', ' { a <<E; }', ' { a; }x'),
      fc.constantFrom('', '\n', '\n\nb\n', ' \n', ';\n', ' >a\n', ' | b\n', '\nE\n', '\\\n&& b'),
    )
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, fc.boolean(), (source, posix) =>
      expect(outcome(true, source, posix)).toBe(outcome(false, source, posix)),
    ),
    runs(3000),
  );
});
