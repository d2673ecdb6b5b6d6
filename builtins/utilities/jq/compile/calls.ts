import { Environment, type Run } from '../machine/frames.ts';
import { call } from '../machine/machine.ts';
import { CompileError, type Filter } from '../syntax/ast.ts';
import { spend } from '../values/meter.ts';
import { bindSlot, type Compile } from './bindings.ts';
import { type Code, code, TOO_LONG } from './code.ts';
import type { Procedure, Scope } from './scope.ts';

/** A built-in function, which is given its arguments as code. */
export type Native = (...args: Code[]) => Code;

/** Finds a built-in function by its name and arity. */
export type Library = (signature: string) => Native | Procedure | undefined;

function argumentAt(levels: number): Code {
  return {
    run(input, path, environment, next) {
      const { run, home } = environment.up(levels);
      call(run!, input, path, home!, next);
    },
  };
}

/** `def f($a): body` is `def f(a): a as $a | body`. */
function compileBody(procedure: Procedure, compile: Compile): Code {
  const { parameters, body } = procedure.definition;
  const own = procedure.scope.withProcedure(procedure);
  const from = (at: number, scope: Scope): Code => {
    if (at === parameters.length) return compile(body, scope);
    if (parameters[at][0] !== '$') return from(at + 1, scope);
    return bindSlot(argumentAt(scope.depth - own.depth - at - 1), from(at + 1, scope.withSlot(parameters[at])));
  };
  return from(
    0,
    parameters.reduce((scope, name) => scope.withSlot(`${name.replace('$', '')}/0`), own),
  );
}

/** Adds a filter argument to the callee's environment. */
type Pass = (callee: Environment, caller: Environment) => Environment;

function passing(argument: Filter, scope: Scope, compile: Compile): Pass {
  const meaning = argument.type === 'call' ? scope.find(`${argument.name}/${argument.args.length}`) : undefined;
  if (meaning?.kind === 'slot') {
    // An argument that is only handed on keeps its first home, or recursion would wrap it again in each call.
    const levels = scope.depth - meaning.depth;
    return (callee, caller) => {
      const { run, home } = caller.up(levels);
      return new Environment(callee, null, run, home);
    };
  }
  const { run } = compile(argument, scope);
  return (callee, caller) => new Environment(callee, null, run, caller);
}

function callProcedure(procedure: Procedure, args: readonly Filter[], scope: Scope, compile: Compile): Code {
  if (!procedure.isStarted) {
    procedure.isStarted = true;
    procedure.code = compileBody(procedure, compile);
  }
  const levels = scope.depth - procedure.scope.depth;
  const passes = args.map((argument) => passing(argument, scope, compile));
  const general: Run = (input, path, environment, next) => {
    let callee = environment.up(levels);
    for (const pass of passes) callee = pass(callee, environment);
    call(procedure.code!.run, input, path, callee, next);
  };
  const single = args.length === 0 ? procedure.code?.single : undefined;
  return code(
    general,
    single &&
      ((input, environment) => {
        if (spend()) throw TOO_LONG as unknown;
        return single(input, environment.up(levels));
      }),
  );
}

export function compileCall(filter: Filter & { type: 'call' }, scope: Scope, library: Library, compile: Compile): Code {
  const { name, args, position } = filter;
  const signature = `${name}/${args.length}`;
  const meaning = scope.find(signature);
  if (meaning?.kind === 'slot') return argumentAt(scope.depth - meaning.depth);
  const callee = meaning?.kind === 'procedure' ? meaning.procedure : library(signature);
  if (!callee) throw CompileError.at(position, `${signature} is not defined`);
  if (typeof callee !== 'function') return callProcedure(callee, args, scope, compile);
  return callee(...args.map((argument) => compile(argument, scope)));
}
