import { Failure } from '../../shared/errors.ts';
import { BUILTINS } from '../functions/table.ts';
import type { Cell } from '../runtime/cells.ts';
import { awkRegex } from '../runtime/settings.ts';
import { toNumber, TypedRegex, type Value } from '../runtime/values.ts';
import { SYNTAX_ERROR } from '../statuses.ts';
import { type Call, type Expression, operandsOf, WHOLE_RECORD } from '../syntax/ast.ts';
import type { BuiltinName } from '../syntax/vocabulary.ts';
import { type Code, constant, dynamic, type Evaluate, joined, limited, logical, numeric } from './code.ts';
import { calleeNamed } from './indirect-calls.ts';
import { compileGetline } from './input-output.ts';
import { compileElement, Operands, suspends } from './operands.ts';
import { ARITHMETIC, comparison } from './operators.ts';
import { compilePlace } from './places.ts';
import { invalid, type Scope } from './scope.ts';

type Node<Type> = Extract<Expression, { type: Type }>;

const [FALSE, TRUE] = [0, 1].map((value): Expression => ({ type: 'constant', value }));

function choice(test: Expression, yes: Expression, no: Expression, scope: Scope): Code {
  const { truth } = scope.compile(test);
  if (!suspends(yes) && !suspends(no)) {
    const [first, second] = [scope.compile(yes).value, scope.compile(no).value];
    return dynamic((machine) => (truth(machine) ? first(machine) : second(machine)));
  }
  const { assembler } = scope;
  const result = assembler.temporary<Value>();
  const store = (arm: Expression) => (): void => {
    const { value } = scope.compile(arm);
    assembler.perform((machine) => result.set(machine, value(machine)));
  };
  assembler.branch(truth, store(yes), store(no));
  return dynamic(result.get);
}

function shortCircuit(type: 'and' | 'or', left: Expression, right: Expression, scope: Scope): Code {
  if (suspends(right))
    return logical((type === 'and' ? choice(left, right, FALSE, scope) : choice(left, TRUE, right, scope)).truth);
  const [first, second] = [scope.compile(left).truth, scope.compile(right).truth];
  return logical(
    type === 'and' ? (machine) => first(machine) && second(machine) : (machine) => first(machine) || second(machine),
  );
}

function unary(operator: '!' | '-' | '+', { truth, number }: Code): Code {
  if (operator === '!') return logical((machine) => !truth(machine));
  return numeric(operator === '+' ? number : (machine) => -number(machine));
}

function match(operands: Operands): Code {
  const [text, regex] = [operands.text(0), operands.regex(1)];
  return logical((machine) => {
    const subject = text(machine);
    return regex(machine).test(subject);
  });
}

/** The value is evaluated before the target's subscripts. */
function assignment({ operator, target }: Node<'assignment'>, operands: Operands): Code {
  const { value, number } = operands.code(0);
  const { assign, update } = compilePlace(target, operands.scope);
  if (!operator) {
    return dynamic((machine) => {
      const result = value(machine);
      assign(machine, result);
      return result;
    });
  }
  const apply = ARITHMETIC[operator];
  return numeric((machine) => {
    const operand = number(machine);
    return apply(update(machine, apply, operand), operand);
  });
}

function call({ name }: Call, operands: Operands): Code {
  const { assembler, unit } = operands.scope;
  if (operands.scope.isParameter(name)) throw invalid(`attempt to use non-function \`${name}' in function call`);
  const routine = unit.functions.get(name);
  const args: Evaluate<Cell>[] = operands.rest(0, (index) => operands.cell(index));
  const result = assembler.temporary<Value>();
  const surplus = routine ? args.splice(routine.parameters.length) : [];
  if (surplus.length > 0) unit.warnings.add(`function \`${name}' called with more arguments than declared`);
  assembler.emit((next) => (machine) => {
    if (!routine) throw new Failure(`function \`${name}' not defined`);
    const locals = new Array<Cell>(routine.localCount);
    for (let index = 0; index < args.length; index++) locals[index] = args[index](machine);
    for (const argument of surplus) argument(machine);
    return machine.enter(routine, locals, next, result.slot);
  });
  return dynamic(result.get);
}

function indirectCall(operands: Operands): Code {
  const { assembler, unit } = operands.scope;
  const name = operands.text(0);
  const args: Evaluate<Cell>[] = operands.rest(1, (index) => operands.cell(index));
  const result = assembler.temporary<Value>();
  unit.indirectCounts.add(args.length);
  assembler.emit((next) => (machine) => {
    const routine = calleeNamed(unit.functions, name(machine), args.length);
    const locals = args.map((argument) => argument(machine)).slice(0, routine.parameters.length);
    locals.length = routine.localCount;
    return machine.enter(routine, locals, next, result.slot);
  });
  return dynamic(result.get);
}

export function compileExpression(expression: Expression, scope: Scope): Code {
  const operands = new Operands(operandsOf(expression), scope);
  switch (expression.type) {
    case 'constant':
      return constant(expression.value);
    case 'regex':
      return match(new Operands([WHOLE_RECORD, expression], scope));
    case 'typedRegex': {
      awkRegex(expression.pattern, scope.unit.utf8, false, SYNTAX_ERROR);
      const value = new TypedRegex(expression.pattern);
      return dynamic(() => value);
    }
    case 'indirect':
      return indirectCall(operands);
    case 'match':
      return match(operands);
    case 'variable':
    case 'element':
    case 'field':
      return compilePlace(expression, scope).code;
    case 'group':
      if (operands.has(1)) throw invalid("a list in parentheses must be followed by `in'");
      return operands.code(0);
    case 'concatenation':
      return limited(joined(operands.rest(0, (index) => operands.text(index))));
    case 'unary':
      return unary(expression.operator, operands.code(0));
    case 'arithmetic': {
      const [apply, left, right] = [ARITHMETIC[expression.operator], operands.value(0), operands.number(1)];
      return numeric((machine) => apply(left(machine), right(machine)));
    }
    case 'comparison':
      return logical(comparison(expression.operator, operands.code(0), operands.code(1)));
    case 'and':
    case 'or':
      return shortCircuit(expression.type, expression.left, expression.right, scope);
    case 'choice':
      return choice(expression.test, expression.yes, expression.no, scope);
    case 'membership': {
      const { array, key } = compileElement(expression.element, scope);
      return logical((machine) => array(machine).find(key(machine)) !== undefined);
    }
    case 'assignment':
      return assignment(expression, operands);
    case 'postfix': {
      const [{ update }, { amount }, add] = [compilePlace(expression.target, scope), expression, ARITHMETIC['+']];
      return numeric((machine) => toNumber(update(machine, add, amount)));
    }
    case 'getline':
      return compileGetline(expression, operands);
    case 'call':
      return call(expression, operands);
    case 'builtin':
      return BUILTINS[expression.name as BuiltinName](operands);
  }
}
