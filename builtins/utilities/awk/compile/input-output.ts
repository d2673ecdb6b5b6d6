import type { Bytes } from '../../../../grammar/bytes.ts';
import { after, isTask, settle, type Step, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import { Failure } from '../../shared/errors.ts';
import { formatted } from '../functions/strings.ts';
import type { Machine } from '../runtime/machine.ts';
import type { RecordReader } from '../runtime/record-reader.ts';
import { SLOTS } from '../runtime/special-variables.ts';
import { Datum } from '../runtime/values.ts';
import { type Getline, type Print, WHOLE_RECORD } from '../syntax/ast.ts';
import { type Code, type Evaluate, joined, numeric } from './code.ts';
import { Operands } from './operands.ts';
import { compileFixedPlace, type Place } from './places.ts';
import { invalid, type Scope } from './scope.ts';

function deliver(machine: Machine, target: Place, record: Bytes | undefined, reader?: RecordReader): number {
  if (record === undefined) return 0;
  if (reader) machine.globals[SLOTS.RT] = reader.terminator;
  target.assign(machine, new Datum(record));
  return 1;
}

function* readLater(machine: Machine, target: Place, opening: Step<RecordReader>): Task<number> {
  try {
    const reader = yield* settle(opening);
    return deliver(machine, target, yield* reader.wait(), reader);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    machine.noteError(error);
    return -1;
  }
}

function readMainInput(machine: Machine, target: Place): Step<number> {
  const { activity } = machine;
  if (activity === 'BEGINFILE' || activity === 'ENDFILE')
    throw new Failure(`non-redirected \`getline' invalid inside \`${activity}' rule`);
  return after(machine.input.read(), (record) => deliver(machine, target, record));
}

export function compileGetline({ source, target = WHOLE_RECORD }: Getline, operands: Operands): Code {
  const { scope } = operands;
  if (!source && (scope.kind === 'BEGINFILE' || scope.kind === 'ENDFILE'))
    throw invalid(`non-redirected \`getline' invalid inside \`${scope.kind}' rule`);
  const text = source && operands.text(0);
  const name = text && target.type === 'element' ? scope.assembler.keep(text) : text;
  const place = compileFixedPlace(target, scope);
  const read = (machine: Machine): Step<number> => {
    // The target exists from now on, even where nothing is read.
    if (target.type !== 'field') place.code.value(machine);
    if (!name || !source) return readMainInput(machine, place);
    const reader = machine.streams.reader(source.mode, name(machine));
    const record = isTask(reader) ? undefined : reader.take();
    return record === undefined
      ? readLater(machine, place, reader)
      : deliver(machine, place, record, reader as RecordReader);
  };
  return numeric(scope.assembler.keep(read));
}

function line(operands: Operands, count: number): Evaluate<Bytes> {
  if (count === 0) return ({ record, settings }) => record.text() + settings.outputRecordSeparator;
  const parts = Array.from({ length: count }, (_, index) => operands.code(index).printed);
  const text = joined(parts, ({ settings }) => settings.outputFieldSeparator);
  return (machine) => text(machine) + machine.settings.outputRecordSeparator;
}

export function compilePrint({ type, args, destination }: Print, scope: Scope): void {
  const { assembler } = scope;
  assembler.expect(...args, destination?.name ?? WHOLE_RECORD);
  // As in gawk, the destination is evaluated before the arguments.
  const name = destination && new Operands([destination.name, ...args], scope).text(0);
  const operands = new Operands(args, scope);
  const text = type === 'printf' ? formatted(operands) : line(operands, args.length);
  const write: Evaluate<Step<void>> = name
    ? (machine) => machine.streams.write(destination.mode, name(machine), text(machine))
    : (machine) => {
        const { stdout } = machine.streams;
        stdout.write(text(machine));
        return stdout.isFull ? stdout.flush() : undefined;
      };
  assembler.waitFor(write, (_machine, _result, next) => next);
}
