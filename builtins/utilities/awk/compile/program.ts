import type { Bytes } from '../../../../grammar/bytes.ts';
import { PatternCache } from '../../../../src/pattern/cache.ts';
import type { Executable, Routine } from '../runtime/machine.ts';
import type { Expression, Phase, Program, Rule } from '../syntax/ast.ts';
import type { Source } from '../syntax/lexer.ts';
import { type Library, parseProgram } from '../syntax/parser.ts';
import { Label } from './assembler.ts';
import { compileExpression } from './expressions.ts';
import { standInsFor } from './indirect-calls.ts';
import { Scope, Unit } from './scope.ts';
import { StatementCompiler } from './statements.ts';

/** Longer programs are mostly generated, and run once. */
const LONGEST_CACHED = 2000;
const cache = new PatternCache<Executable>();

function newRoutine(parameters: readonly string[] = []): Routine {
  return { entry: 0, localCount: parameters.length, parameters };
}

/** Goes on where the record is in the range, and otherwise jumps. */
function compileRange(from: Expression, until: Expression, outside: Label, scope: Scope): void {
  const { assembler } = scope;
  const isOpen = assembler.temporary<boolean | undefined>();
  const inside = new Label();
  assembler.jumpIf((machine) => isOpen.get(machine) === true, inside);
  assembler.expect(from);
  assembler.jumpUnless(scope.compile(from).truth, outside);
  assembler.mark(inside);
  assembler.expect(until);
  const closes = scope.compile(until).truth;
  assembler.perform((machine) => isOpen.set(machine, !closes(machine)));
}

function compileRules(rules: readonly Rule[], scope: Scope, statements: StatementCompiler): void {
  const { assembler, unit } = scope;
  assembler.jump(unit.nextRecord);
  const { address: first } = assembler.mark();
  for (const { pattern, until, action } of rules) {
    const end = new Label();
    if (pattern && !until) assembler.expect(pattern);
    if (pattern && until) compileRange(pattern, until, end, scope);
    else if (pattern) assembler.jumpUnless(scope.compile(pattern).truth, end);
    statements.compile(action);
    assembler.mark(end);
  }
  assembler.mark(unit.nextRecord);
  assembler.waitFor<Bytes | undefined>(
    ({ input }) => input.read(),
    ({ record }, text, next) => (text === undefined ? next : (record.read(text), first)),
  );
}

function compileRoutines({ functions, phases, rules }: Program, unit: Unit): void {
  const build = (
    routine: Routine,
    kind: Scope['kind'],
    emit: (statements: StatementCompiler, scope: Scope) => void,
  ): Routine => {
    const scope = new Scope(unit, routine, kind, compileExpression);
    const statements = new StatementCompiler(scope);
    emit(statements, scope);
    statements.return();
    return routine;
  };
  for (const [name, { parameters }] of functions) unit.functions.set(name, newRoutine(parameters));
  for (const [name, { body }] of functions)
    build(unit.functions.get(name)!, 'function', (statements) => statements.compile(body));
  const used = (Object.keys(phases) as Phase[]).filter((phase) => phases[phase].length > 0);
  for (const phase of used) {
    unit.phases[phase] = build(newRoutine(), phase, (statements) =>
      statements.compile({ type: 'block', statements: phases[phase] }),
    );
  }
  // A program with nothing but BEGIN reads no input.
  if (rules.length > 0 || used.some((phase) => phase !== 'BEGIN'))
    unit.phases.main = build(newRoutine(), 'main', (statements, scope) => compileRules(rules, scope, statements));
  for (const [name, { parameters, body }] of [...unit.indirectCounts].flatMap(standInsFor))
    unit.functions.set(
      name,
      build(newRoutine(parameters), 'function', (statements) => statements.compile(body)),
    );
}

export function compileProgram(sources: readonly Source[], utf8: boolean, library?: Library): Executable {
  const [{ text }] = sources;
  const key = sources.length === 1 && text.length <= LONGEST_CACHED && !text.includes('@include') ? text : undefined;
  const known = key === undefined ? undefined : cache.get(Number(utf8), key);
  if (known) return known;
  const unit = new Unit(utf8, new Set());
  compileRoutines(parseProgram(sources, unit.warnings, library), unit);
  return key === undefined ? unit : cache.add(Number(utf8), key, unit);
}
