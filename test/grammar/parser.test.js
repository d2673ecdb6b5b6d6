import fc from 'fast-check';
import { Cursor } from '../../grammar/cursor.ts';
import { DEFAULT_DIALECT } from '../../grammar/dialect.ts';
import { ShellSyntaxError } from '../../grammar/errors.ts';
import { parse, parseLine } from '../../grammar/parse.ts';
import { Parser } from '../../grammar/parser.ts';
import { print, printFunction } from '../../grammar/printer.ts';
import { joined, script } from '../support/scripts.js';
import { runs } from '../support/shells.js';

function errorOf(text) {
  try {
    parse(text);
  } catch (error) {
    return error;
  }
  return undefined;
}

/** A tree without what printing may change: places, spelling, and `elif`, which bash prints as `else if`. */
function shape(node) {
  if (Array.isArray(node)) return node.map(shape);
  if (typeof node !== 'object') return node;
  if (node.type === 'If' && node.branches.length > 1) {
    const rest = { ...node, branches: node.branches.slice(1) };
    return shape({ ...node, branches: [node.branches[0]], otherwise: { type: 'List', commands: [rest] } });
  }
  const ignored = ['start', 'end', 'line', 'text', ...(node.hereDocument ? ['target'] : [])];
  return Object.fromEntries(
    Object.entries(node).flatMap(([key, value]) => (ignored.includes(key) ? [] : [[key, shape(value)]])),
  );
}

test("the grammar passes chevrotain's checks for ambiguity", () => {
  expect(() => new Parser(true)).not.toThrow();
});

test('spans cover the source of their nodes', () => {
  const text = 'x=1\n  if a "$b" >f; then c | d; fi';
  const [, branch] = parse(text).commands;
  const source = ({ start, end }) => text.slice(start, end);
  const [condition] = branch.branches[0].condition.commands;
  expect([branch, condition, condition.words[1].parts[0].parts[0], condition.redirections[0]].map(source)).toEqual([
    'if a "$b" >f; then c | d; fi',
    'a "$b" >f',
    '$b',
    '>f',
  ]);
  expect(branch.line).toBe(2);
});

test('nothing is read past the end of a command', () => {
  const lines = ['if a\n', 'then cat <<E; fi\n', 'body\n', 'E\n', 'unread\n'];
  parseLine(new Cursor('', 1, () => lines.shift()), DEFAULT_DIALECT);
  expect(lines).toEqual(['unread\n']);
});

test.each([
  ['if a\n  b\nfi', 3, 0, "`then'"],
  ['for x in a b do\n  c\ndone', 2, 2, "`do'"],
  ['a && ;', 1, 5, 'a command'],
  ['[[ a == b ; ]]', 1, 10, "`]]'"],
  ['echo $(a; fi)', 1, 10, "`)'"],
])('%j is an error at line %i, column %i, where %s was expected', (text, line, column, expected) => {
  expect(errorOf(text)).toMatchObject({ place: { line, column }, problem: { expected } });
  expect(errorOf(text).problem.incomplete).toBeUndefined();
});

test.each(['if a', 'a |', 'echo "a', "echo 'a", 'echo $(a', 'a=(1', '{ a;', 'case a in', 'f()', '[[ a &&'])(
  '%j is incomplete',
  (text) => {
    expect(errorOf(text).problem.incomplete).toBe(true);
  },
);

test('printing and parsing again gives the same tree', () => {
  fc.assert(
    fc.property(script, (text) => {
      const tree = parse(text);
      expect(shape(parse(print(tree)))).toEqual(shape(tree));
      const [definition] = parse(printFunction('f', { type: 'Group', body: tree })).commands;
      expect(shape(definition.body.body)).toEqual(shape(tree));
    }),
    runs(200),
  );
});

test('any text parses or is a syntax error', () => {
  const pieces = String.raw`( ) (( )) $( $(( ${'${'} } { [[ ]] [ ] " ' $' \ ${'`'} ; ;; & | < > << = =( # ! - : @ if then fi for in do done case esac function coproc time a 1 =~`;
  const soup = joined(fc.constantFrom(...pieces.split(' '), ' ', ' ', ' ', '\n'), '', 0, 14);
  const damaged = fc
    .tuple(script, fc.nat(), fc.nat(5))
    .map(([text, at, cut]) => text.slice(0, at % text.length) + text.slice((at % text.length) + cut));
  const bytes = fc.uint8Array().map((values) => String.fromCharCode(...values));
  fc.assert(
    fc.property(
      fc.oneof({ weight: 20, arbitrary: soup }, { weight: 1, arbitrary: damaged }, { weight: 3, arbitrary: bytes }),
      (text) => {
        const error = errorOf(text);
        if (error) expect(error).toBeInstanceOf(ShellSyntaxError);
      },
    ),
    runs(4000),
  );
});
