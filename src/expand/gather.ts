import type { Bytes } from '../../grammar/bytes.ts';
import { keeping } from '../runtime/budget/keeping.ts';
import type { Shell } from '../runtime/shell.ts';
import { after, settle, type Step, type Task } from '../runtime/step.ts';
import type * as Sinks from './field-sink.ts';
import type { Getter } from './parameters/getter.ts';
import { addTo } from './pieces.ts';
import { separatorsOf } from './separators.ts';

// Puts the fields of compiled words into one list.

/** A word that gives one text. That is one field, unless the word `splits`, as a lone unquoted expansion does. */
export interface SingleSource {
  readonly get: Getter<Bytes>;
  readonly splits: boolean;
}

/** A word that is always the same single field is that text. In general a word appends any number of fields. */
export type FieldSource = Bytes | SingleSource | ((shell: Shell, fields: Bytes[]) => Step<void>);

let sinks: typeof Sinks | undefined;

/** Many scripts have no word to split or to match. */
export function openSink(shell: Shell, fields: Bytes[], globs?: boolean): Sinks.FieldSink {
  return new (sinks ??= require('./field-sink.ts') as typeof Sinks).FieldSink(shell, fields, globs);
}

export function singleField(get: Getter<Bytes>): FieldSource {
  return { get, splits: false };
}

/** An unquoted expansion, such as `$i`, usually has nothing to split and nothing to match. */
function isOneField(shell: Shell, text: Bytes): boolean {
  return text !== '' && separatorsOf(shell).isInert(text);
}

function addText(shell: Shell, { splits }: SingleSource, text: Bytes, fields: Bytes[]): Step<void> {
  if (!splits || isOneField(shell, text)) return void fields.push(text);
  if (text === '') return undefined;
  const sink = openSink(shell, fields);
  const step = addTo(sink, text, 'expanded');
  return step ? after(step, sink.finish.bind(sink)) : sink.finish();
}

// A closure in a function makes each of its calls allocate, so the rare ways that need one stand apart.

function* addTextLater(shell: Shell, source: SingleSource, task: Task<Bytes>, fields: Bytes[]): Task<void> {
  yield* settle(addText(shell, source, yield* task, fields));
}

function addResult(shell: Shell, source: SingleSource, step: Step<Bytes>, fields: Bytes[]): Step<void> {
  return typeof step === 'string' ? addText(shell, source, step, fields) : addTextLater(shell, source, step, fields);
}

export function addFields(shell: Shell, source: FieldSource, fields: Bytes[]): Step<void> {
  if (typeof source === 'string') return void fields.push(source);
  return typeof source === 'function' ? source(shell, fields) : addResult(shell, source, source.get(shell), fields);
}

function* addRestLater(
  shell: Shell,
  sources: readonly FieldSource[],
  from: number,
  fields: Bytes[],
  task: Task<void>,
): Task<Bytes[]> {
  yield* settle(keeping(shell.session, fields, task));
  for (let index = from; index < sources.length; index++) {
    const step = addFields(shell, sources[index], fields);
    if (step) yield* settle(keeping(shell.session, fields, step));
  }
  return fields;
}

function addRest(shell: Shell, sources: readonly FieldSource[], from: number, fields: Bytes[]): Step<Bytes[]> {
  for (let index = from; index < sources.length; index++) {
    const step = addFields(shell, sources[index], fields);
    if (step) return addRestLater(shell, sources, index + 1, fields, step);
  }
  return fields;
}

/** Goes on from a word that had to wait, or did not come to one field. */
function addRestAfter(
  shell: Shell,
  sources: readonly FieldSource[],
  index: number,
  before: Bytes[],
  result: Step<Bytes>,
): Step<Bytes[]> {
  const fields = before.slice(0, index);
  const step = addResult(shell, sources[index] as SingleSource, result, fields);
  return step ? addRestLater(shell, sources, index + 1, fields, step) : addRest(shell, sources, index + 1, fields);
}

/** The fields of words that are all constant. */
export function constantFields(sources: readonly FieldSource[]): readonly Bytes[] | undefined {
  const fields: Bytes[] = [];
  for (let index = 0; index < sources.length; index++) {
    const source = sources[index];
    if (typeof source !== 'string') return undefined;
    fields.push(source);
  }
  return fields;
}

export function gatherFields(sources: readonly FieldSource[]): Getter<readonly Bytes[]> {
  // Most commands have a field for each word, so a list with the constant ones in it is copied and filled in.
  const template: Bytes[] = [];
  const blanks: number[] = [];
  for (let index = 0; index < sources.length; index++) {
    const source = sources[index];
    if (typeof source === 'function') return (shell) => addRest(shell, sources, 0, []);
    template.push(typeof source === 'string' ? source : '');
    if (typeof source !== 'string') blanks.push(index);
  }
  if (blanks.length === 0) return () => template;
  return (shell) => {
    const fields = template.slice();
    for (let count = 0; count < blanks.length; count++) {
      const index = blanks[count];
      const { get, splits } = sources[index] as SingleSource;
      const text = get(shell);
      if (typeof text !== 'string' || (splits && !isOneField(shell, text)))
        return addRestAfter(shell, sources, index, fields, text);
      fields[index] = text;
    }
    return fields;
  };
}
