import type { Library, Native } from '../compile/calls.ts';
import { type Procedure, Scope } from '../compile/scope.ts';
import { parse } from '../syntax/parser.ts';
import { JqArray } from '../values/value.ts';
import { ARRAYS } from './arrays.ts';
import { type Builtins, pure } from './define.ts';
import { EFFECTS } from './effects.ts';
import { GENERATORS } from './generators.ts';
import { MATCHING } from './matching.ts';
import { MATH } from './math.ts';
import { STRINGS } from './strings.ts';
import { STRUCTURE } from './structure.ts';
import { TIME } from './time.ts';

const ITSELF: Builtins = { 'builtins/0': pure(() => new JqArray([...BUILTINS.keys()])) };

const BUILTINS: Map<string, Native | Procedure | string> = new Map(
  [ARRAYS, EFFECTS, GENERATORS, ITSELF, MATCHING, MATH, STRINGS, STRUCTURE, TIME].flatMap((group) =>
    Object.entries(group),
  ),
);

/** A definition in jq's language is parsed when it is first called. */
export const findBuiltin: Library = (signature) => {
  const builtin = BUILTINS.get(signature);
  if (typeof builtin !== 'string') return builtin;
  const [definition] = parse({ name: '<builtin>', text: builtin }).definitions;
  const procedure = { definition, scope: new Scope() };
  BUILTINS.set(signature, procedure);
  return procedure;
};

export function builtinNames(): string[] {
  return [...new Set([...BUILTINS.keys()].map((signature) => signature.split('/')[0]))].sort();
}
