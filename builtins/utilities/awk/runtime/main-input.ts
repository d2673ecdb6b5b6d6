import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Step, Task } from '../../../../src/runtime/step.ts';
import { isSystemError, SystemError } from '../../../../src/runtime/system-error.ts';
import { Failure } from '../../shared/errors.ts';
import { scalarOf } from './cells.ts';
import { assignArgument, isAssignment } from './command-line.ts';
import type { Machine } from './machine.ts';
import { RecordReader } from './record-reader.ts';
import { openInput } from './special-files.ts';
import { SLOTS } from './special-variables.ts';
import { Datum, toNumber, type Value } from './values.ts';

const { NR, FNR, RT } = SLOTS;

/** The files that ARGV names, as one series of records. The program may change ARGV at any time. */
export class MainInput {
  takesAssignments = true;
  private reader: RecordReader | undefined = undefined;
  private isSkipping = false;
  private index = 1;
  private hadFile = false;

  constructor(private readonly machine: Machine) {}

  /** Counts the record in NR and FNR. Undefined after the last one. */
  read(): Step<Bytes | undefined> {
    const record = this.isSkipping ? undefined : this.reader?.take();
    return record === undefined ? this.readLater() : this.counted(record);
  }

  skipFile(): void {
    this.isSkipping = true;
  }

  private counted(record: Bytes): Bytes {
    const { globals } = this.machine;
    globals[NR] = toNumber(globals[NR] as Value) + 1;
    globals[FNR] = toNumber(globals[FNR] as Value) + 1;
    globals[RT] = this.reader!.terminator;
    return record;
  }

  private *readLater(): Task<Bytes | undefined> {
    for (;;) {
      if (this.reader) {
        const record = this.isSkipping ? undefined : yield* this.reader.wait();
        if (record !== undefined) return this.counted(record);
        this.reader.input.close();
        this.reader = undefined;
        yield* this.machine.runPhase('ENDFILE');
      }
      const name = this.nextName();
      if (name === undefined) return undefined;
      yield* this.open(name);
    }
  }

  /** Carries out the assignments that come before the next file. */
  private nextName(): Bytes | undefined {
    const { machine } = this;
    while (this.index < toNumber(machine.textOf('ARGC'))) {
      const operand = machine.settings.text(scalarOf(machine.array('ARGV').find(this.index), 'ARGV'));
      machine.assign('ARGIND', this.index++);
      if (this.takesAssignments && isAssignment(operand)) assignArgument(machine, operand);
      else if (operand !== '') return operand;
    }
    return this.hadFile ? undefined : '-';
  }

  private *open(name: Bytes): Task<void> {
    const { machine } = this;
    let failure: SystemError | undefined;
    if (name !== '-' && !machine.allowedFiles?.includes(name)) machine.requireFreedom('a new file in ARGV is');
    this.hadFile = true;
    this.isSkipping = false;
    try {
      const input = yield* openInput(machine.context, name);
      if (name !== '-' && input.channel.status().kind === 'directory') {
        input.close();
        throw new SystemError('EISDIR');
      }
      this.reader = new RecordReader(input, machine.settings);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      failure = error;
    }
    if (machine.editing) yield* failure ? machine.editing.end() : machine.editing.begin(name);
    machine.assign('FILENAME', new Datum(name));
    machine.assign('FNR', 0);
    if (failure) machine.noteError(failure);
    else machine.assign('ERRNO', '');
    yield* machine.runPhase('BEGINFILE');
    if (!failure || this.isSkipping) return;
    if (failure.code !== 'EISDIR') throw new Failure(`cannot open file \`${name}' for reading: ${failure.message}`);
    machine.warn(`command line argument \`${name}' is a directory: skipped`);
  }
}
