import type { Parameter, ParameterOperation, Word } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { demand } from '../../../grammar/effort.ts';
import { isName } from '../../../grammar/names.ts';
import { onDemand } from '../../../grammar/on-demand.ts';
import { PatternCache } from '../../pattern/cache.ts';
import { interruptible, mapInterruptibly, QUICK_TEXT } from '../../runtime/interruptible.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, chain, type Step } from '../../runtime/step.ts';
import { FatalError, ShellError } from '../../state/errors.ts';
import { plainNumber } from '../../state/integer.ts';
import { Attribute } from '../../state/variable.ts';
import { Slot } from '../../state/variables.ts';
import type * as Defaults from './defaults.ts';
import type * as Edits from './edits.ts';
import type { Getter } from './getter.ts';
import { parseLateSubscript } from '../late-expansion.ts';
import { findVariable, followNamerefs, parseReference } from './namerefs.ts';
import { compileValue, isList, isStar, keysOf, labelOf, listOf, unbound } from './values.ts';
import { emitAll } from '../pieces.ts';
import { separatorsOf } from '../separators.ts';
import type { Context, Emitter, Piece } from '../sink.ts';
import type * as Slices from './slices.ts';
import { compileSubscript, indexOf, readElement, readVariable } from './subscripts.ts';
import type * as Transforms from './transforms.ts';

const compileDefault = onDemand(() => (require('./defaults.ts') as typeof Defaults).compileDefault);
const slices = (): typeof Slices => require('./slices.ts') as typeof Slices;
const compileEdit = onDemand(() => (require('./edits.ts') as typeof Edits).compileEdit);
const transforms = (): typeof Transforms => require('./transforms.ts') as typeof Transforms;

/** The operations that work on values; the others choose or name values. */
type ValueOperation = Exclude<ParameterOperation, { type: 'Default' | 'Keys' | 'Names' }>;

function whenUnset(shell: Shell, parameter: Parameter, result: Bytes = ''): Bytes {
  return shell.options.nounset ? unbound(parameter) : result;
}

function applyLater(edit: Step<Edits.Edit>, text: Bytes): Step<Bytes> {
  return after(edit, (apply) => interruptible(apply, text));
}

function applyToEach(apply: Edits.Edit, items: readonly Bytes[]): Step<Bytes[]> {
  let size = 0;
  return mapInterruptibly(items, (item) => {
    const result = apply(item);
    demand((size += result.length));
    return result;
  });
}

/** Only the array must be set, and a subscript that names no element is an error. */
function compileElementLength(name: Bytes, subscript: Word): Getter<Bytes> {
  const { characterCount } = slices();
  const length = chain(compileSubscript(name, subscript), (shell, text) => {
    const key = findVariable(shell, name)?.has(Attribute.Associative) ? text : indexOf(shell, name, text);
    if (key === undefined || key === '') throw new ShellError(`${subscript.text}]: bad array subscript`);
    return String(characterCount(shell, readElement(shell, name, String(key)) ?? ''));
  });
  return (shell) => {
    const value = findVariable(shell, name)?.value;
    if (typeof value !== 'object' && shell.options.nounset) throw new FatalError(`${name}: unbound variable`);
    return value === undefined ? '0' : length(shell);
  };
}

function compileVariable(parameter: Parameter): Getter<Bytes> {
  const slot = new Slot(parameter.name);
  return (shell) => readVariable(shell, slot) ?? whenUnset(shell, parameter);
}

function compilePositional(parameter: Parameter, number: number): Getter<Bytes> {
  return (shell) => shell.positional.get(number) ?? whenUnset(shell, parameter);
}

function compileEdited(parameter: Parameter, edit: Getter<Edits.Edit>): Getter<Bytes> {
  const value = compileValue(parameter);
  const otherwise = (shell: Shell, step: Step<Bytes | undefined>): Step<Bytes> =>
    after(step, (text) => (text === undefined ? whenUnset(shell, parameter) : applyLater(edit(shell), text)));
  return (shell) => {
    const text = value(shell);
    if (typeof text !== 'string') return otherwise(shell, text);
    const step = edit(shell);
    return typeof step === 'function' && text.length < QUICK_TEXT ? step(text) : applyLater(step, text);
  };
}

function compileScalar(parameter: Parameter, operation: ValueOperation | undefined): Getter<Bytes> {
  const { name, subscript } = parameter;
  if (!operation && !subscript && isName(name)) return compileVariable(parameter);
  if (!operation && name === '#') return (shell) => `${shell.positional.count}`;
  if (!operation && plainNumber(name) > 0) return compilePositional(parameter, Number(name));
  if (!operation || operation.type === 'Length' || operation.type === 'Transform')
    return compileUnedited(parameter, operation);
  return compileEdited(
    parameter,
    operation.type === 'Slice' ? slices().compileTextSlice(operation) : compileEdit(operation),
  );
}

function compileUnedited(
  parameter: Parameter,
  operation: (ValueOperation & { type: 'Length' | 'Transform' }) | undefined,
): Getter<Bytes> {
  if (operation?.type === 'Length' && parameter.subscript)
    return compileElementLength(parameter.name, parameter.subscript);
  const value = compileValue(parameter);
  if (!operation) {
    const otherwise = (shell: Shell, step: Step<Bytes | undefined>): Step<Bytes> =>
      after(step, (text) => text ?? whenUnset(shell, parameter));
    return (shell) => {
      const step = value(shell);
      return typeof step === 'string'
        ? step
        : step === undefined
          ? whenUnset(shell, parameter)
          : otherwise(shell, step);
    };
  }
  if (operation.type === 'Length') {
    const { characterCount } = slices();
    const slot = new Slot(parameter.name);
    // Bash measures only whole variables through a name reference, unless it has to look for an unset one.
    const isElement = (shell: Shell): boolean =>
      !!shell.variables.findStored(slot)?.has(Attribute.Nameref) &&
      !shell.options.nounset &&
      !findVariable(shell, slot.name);
    return chain(value, (shell, text) =>
      text === undefined
        ? whenUnset(shell, parameter, '0')
        : isElement(shell)
          ? '0'
          : String(characterCount(shell, text)),
    );
  }
  const transform = transforms().compileTransform(parameter, operation.operator);
  return chain(value, (shell, text) => {
    // The attributes of an array are there as long as any element is.
    const describesArray = !parameter.subscript && 'aA'.includes(operation.operator);
    if (text === undefined && !(describesArray && findVariable(shell, parameter.name)?.values.length))
      whenUnset(shell, parameter);
    return transform(shell, text);
  });
}

function compileList(
  parameter: Parameter,
  operation: Exclude<ValueOperation, { type: 'Length' }> | undefined,
): Getter<readonly Bytes[]> {
  if (!operation) return (shell) => listOf(shell, parameter);
  if (operation.type === 'Slice') return slices().compileListSlice(parameter, operation);
  if (operation.type === 'Transform') return transforms().compileListTransform(parameter, operation.operator);
  const edit = compileEdit(operation);
  return (shell) => {
    const items = listOf(shell, parameter);
    return after(edit(shell), (apply) => applyToEach(apply, items));
  };
}

function joined(items: readonly Bytes[], separator: Bytes): Bytes {
  return items.length === 1 ? items[0] : items.join(separator);
}

function countItems(shell: Shell, parameter: Parameter): Bytes {
  if (!parameter.subscript) return String(shell.positional.count);
  const value = findVariable(shell, parameter.name)?.value;
  if (value === undefined) return whenUnset(shell, { ...parameter, subscript: undefined }, '0');
  return typeof value === 'object' ? String(value.size) : '1';
}

/** The parameter that the text of `${!name}` names, with the same operation. */
function indirectTarget(shell: Shell, text: Bytes, { operation, start, end }: Parameter): Parameter {
  const reference = /^(?:\d+|[@*#?$!-])$/.test(text) ? { name: text } : parseReference(text);
  if (!reference) throw new ShellError(`${text}: invalid variable name`);
  const subscript = reference.subscript === undefined ? undefined : parseLateSubscript(shell, reference.subscript);
  return { type: 'Parameter', name: reference.name, subscript, braced: true, indirect: false, operation, start, end };
}

function compileIndirect(parameter: Parameter, context: Context): Emitter {
  const { name, subscript, operation } = parameter;
  const value: Getter<Bytes | undefined> = isList(parameter)
    ? (shell): Bytes | undefined => listOf(shell, parameter).join(' ') || undefined
    : compileValue(parameter);
  const compiled = new PatternCache<Emitter>();
  const emitter = (shell: Shell, text: Bytes | undefined): Emitter => {
    if (text === undefined) {
      if (isName(name) && !findVariable(shell, name))
        throw new ShellError(`${labelOf(parameter)}: invalid indirect expansion`);
      // A pointer without a value expands as the unset parameter that it is.
      return operation?.type === 'Transform'
        ? (): void => {}
        : emitAll([compileParameter({ ...parameter, indirect: false }, context)]);
    }
    const known = compiled.get(0, text);
    return known ?? compiled.add(0, text, emitAll([compileParameter(indirectTarget(shell, text, parameter), context)]));
  };
  return (shell, sink) => {
    const variable = shell.variables.find(name);
    if (variable?.has(Attribute.Nameref) && variable.text && !subscript) {
      const target = followNamerefs(shell, { name });
      const last = target && target.subscript === undefined ? target.name : variable.text;
      if (!operation) return sink.add(last, context.role === 'quoted' ? 'quoted' : 'expanded');
      return emitter(shell, variable.text)(shell, sink);
    }
    return after(value(shell), (text) => emitter(shell, text)(shell, sink));
  };
}

export function compileParameter(parameter: Parameter, context: Context): Piece {
  const { operation, indirect } = parameter;
  if (indirect || operation?.type === 'Keys' || operation?.type === 'Names' || isList(parameter))
    return compileAnyParameter(parameter, context);
  if (operation?.type === 'Default') return compileDefault(parameter, operation, context);
  return {
    kind: 'scalar',
    role: context.role === 'quoted' ? 'quoted' : 'expanded',
    get: compileScalar(parameter, operation),
  };
}

/** For a parameter that may stand for a list. */
function compileAnyParameter(parameter: Parameter, context: Context): Piece {
  const { name, operation } = parameter;
  const quoted = context.role === 'quoted';
  const scalar = (get: Getter<Bytes>): Piece => ({ kind: 'scalar', role: quoted ? 'quoted' : 'expanded', get });
  const list = (get: Getter<readonly Bytes[]>): Piece => ({
    kind: 'emitter',
    emit: (shell, sink): Step<void> => after(get(shell), (items) => sink.addList(items, isStar(parameter), quoted)),
  });
  if (parameter.indirect) return { kind: 'emitter', emit: compileIndirect(parameter, context) };
  if (operation?.type === 'Default') return compileDefault(parameter, operation, context);
  if (operation?.type === 'Keys') {
    const joinedKeys = (shell: Shell): Bytes => keysOf(shell, name).join(separatorsOf(shell).first || ' ');
    return isStar(parameter) && !quoted ? scalar(joinedKeys) : list((shell) => keysOf(shell, name));
  }
  if (operation?.type === 'Names') {
    const matches = ({ variables }: Shell): Bytes[] =>
      variables.names().filter((other) => other.startsWith(name) && variables.find(other)?.value !== undefined);
    return operation.star ? scalar((shell) => matches(shell).join(separatorsOf(shell).first)) : list(matches);
  }
  if (!operation && quoted) {
    const items = (shell: Shell): readonly Bytes[] => listOf(shell, parameter);
    if (isStar(parameter)) return scalar((shell) => joined(items(shell), separatorsOf(shell).first));
    return { kind: 'emitter', emit: (shell, sink) => sink.addList(items(shell), false, true), items };
  }
  return operation?.type === 'Length'
    ? scalar((shell) => countItems(shell, parameter))
    : list(compileList(parameter, operation));
}
