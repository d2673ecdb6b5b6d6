import type { Bytes } from '../../../grammar/bytes.ts';
import { guard, isTask, settle, type Step, type Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import { Inputs } from './inputs.ts';
import { Malformed } from './json/builders.ts';
import { toJson, toText } from './json/writer.ts';
import { Halt } from './library/effects.ts';
import type { Run } from './machine/frames.ts';
import { Exhausted, Machine, perform, type World } from './machine/machine.ts';
import type { Modules } from './modules.ts';
import type { CommandLine, Options } from './options.ts';
import { Printer } from './printer.ts';
import { CompileError } from './syntax/ast.ts';
import { raise, Raised } from './values/errors.ts';
import { wellFormed } from './values/text.ts';
import { isTruthy, JqObject, type Value } from './values/value.ts';

export const Status = { Falsy: 1, System: 2, Compile: 3, NoOutput: 4, Error: 5 } as const;

function asRaised(error: unknown): never {
  if (error instanceof Malformed || error instanceof CompileError) raise(error.message);
  throw error;
}

/** One run of a compiled program over all of its inputs. */
export class Session implements World {
  private readonly options: Options;
  private readonly inputs: Inputs;
  private readonly printer: Printer;
  private readonly machine: Machine = new Machine(this);
  private environment: Value | undefined = undefined;

  constructor(
    readonly context: Context,
    commandLine: CommandLine,
    private readonly modules: Modules,
    readonly programFolder: Bytes,
  ) {
    this.options = commandLine.options;
    this.inputs = new Inputs(context, commandLine.operands.slice(1), this.options);
    this.printer = new Printer(context, commandLine);
    context.budget.keep(this);
  }

  get variables(): Value {
    const entry = (text: Bytes): [Bytes, Value] => [
      text.slice(0, text.indexOf('=')),
      text.slice(text.indexOf('=') + 1),
    ];
    return (this.environment ??= new JqObject(new Map(this.context.host.environment().map(wellFormed).map(entry))));
  }

  get fileName(): Value {
    return this.inputs.fileName;
  }

  get lineNumber(): number {
    return this.inputs.lineNumber;
  }

  get searchList(): readonly Bytes[] {
    return this.modules.searchList;
  }

  nextInput(): Step<Value | undefined> {
    return guard(() => this.inputs.next(), asRaised);
  }

  describeModule(name: Bytes): Task<Value> {
    return settle(guard(() => this.modules.describe(name), asRaised));
  }

  print(value: Value): Step<void> {
    return this.printer.print(value);
  }

  *debug(value: Value): Task<void> {
    const { context, printer } = this;
    context.post(`${yield* perform(toJson(value, { ...printer.style, indent: '' }), context)}\n`);
  }

  /** Gives the exit status. As in jq, an error counts only where it ends the last input. */
  *run(program: Run): Task<number> {
    const { context, inputs, options, machine, printer } = this;
    let hasFailed = false;
    do {
      try {
        const step = options.nullInput ? null : inputs.next();
        const input = isTask(step) ? yield* step : step;
        if (input === undefined) break;
        hasFailed = false;
        const pause = machine.evaluate(program, input) ?? context.pace();
        if (pause) yield* pause;
      } catch (error) {
        if (error instanceof Halt) return yield* this.halt(error);
        if (error instanceof Malformed) context.warn(`${options.seq ? 'ignoring ' : ''}parse error: ${error.message}`);
        else yield* this.report(error);
        hasFailed ||= !(error instanceof Malformed && options.seq);
        if (error instanceof Exhausted || error instanceof RangeError) break;
        yield* settle(context.pace());
      }
    } while (!options.nullInput);
    if (inputs.hasFailed || hasFailed) return inputs.hasFailed ? Status.System : Status.Error;
    if (!options.exitStatus) return 0;
    return printer.last === undefined ? Status.NoOutput : isTruthy(printer.last) ? 0 : Status.Falsy;
  }

  private *halt({ status, report }: Halt): Task<number> {
    const { context } = this;
    if (report !== null)
      context.post((yield* perform(toText(report), context)) + (typeof report === 'string' ? '' : '\n'));
    return status & 0xff;
  }

  private *report(error: unknown): Task<void> {
    const { context, inputs } = this;
    const place = `error (at ${inputs.fileName === null ? '<unknown>' : `${inputs.fileName}:${inputs.lineNumber}`})`;
    if (error instanceof Raised) {
      const text = yield* perform(toText(error.value), context);
      return context.warn(`${place}${typeof error.value === 'string' ? '' : ' (not a string)'}: ${text}`);
    }
    if (error instanceof RangeError) return context.warn(`${place}: A value is too large or nests too deeply`);
    if (!(error instanceof Exhausted)) throw error;
    context.warn(`${place}: ${error.message}`);
  }
}
