import type { Parameter, ParameterOperation, Word, WordPart } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { isName } from '../../../grammar/names.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, type Step, type Task } from '../../runtime/step.ts';
import { FatalError, ShellError } from '../../state/errors.ts';
import { assign, assignElement } from '../assign.ts';
import { FieldSink } from '../field-sink.ts';
import { collect, type Getter } from './getter.ts';
import { compileValue, isList, isStar, labelOf, listOf } from './values.ts';
import { compilePieces, emitAll } from '../pieces.ts';
import { separatorsOf } from '../separators.ts';
import type { Context, Emitter, Piece } from '../sink.ts';
import { compileSubscript, readElement, readReference } from './subscripts.ts';
import { compileText, pieceText } from '../text.ts';

type Default = ParameterOperation & { type: 'Default' };

/** In double quotes inside double quotes, as in `"${x-"\d"}"`, a backslash goes whatever follows it. */
function withoutInnerBackslashes(word: Word): Word {
  const strip = (part: WordPart): WordPart =>
    part.type === 'Literal' ? { ...part, value: part.value.replace(/\\([^])/g, '$1') } : part;
  const parts = word.parts.map((part) =>
    part.type === 'DoubleQuoted' ? { ...part, parts: part.parts.map(strip) } : part,
  );
  return { ...word, parts };
}

function isAtList(part: WordPart): part is Parameter {
  return part.type === 'Parameter' && isList(part) && !isStar(part) && part.operation?.type !== 'Length';
}

/**
 * Where IFS starts with something other than a space, bash takes an unquoted `$@` in the word as quoted, and joins the
 * word's fields with spaces. Only an IFS that holds a space parts them again.
 */
function compileWithList(parts: readonly WordPart[], context: Context, usual: Emitter): Emitter {
  const quoted = parts.map((part): WordPart =>
    isAtList(part) ? { type: 'DoubleQuoted', parts: [part], start: part.start, end: part.end } : part,
  );
  let emit: Emitter | undefined;
  return (shell, sink) => {
    const separators = separatorsOf(shell);
    if (separators.first === ' ' || separators.first === '' || !(sink instanceof FieldSink)) return usual(shell, sink);
    const fields: Bytes[] = [];
    const inner = new FieldSink(shell, fields, false);
    return after((emit ??= emitAll(compilePieces(quoted, context)))(shell, inner), () => {
      inner.finish();
      sink.addList(fields.length === 0 || separators.isSpace(' ', 0) ? fields : [fields.join(' ')], false, true);
    });
  };
}

function compileWord({ parts }: Word, context: Context): Emitter {
  const usual = emitAll(compilePieces(parts, context));
  const hasQuotedList = parts.some((part) => part.type === 'DoubleQuoted' && part.parts.some(isAtList));
  return context.role !== 'quoted' && parts.some(isAtList) && !hasQuotedList
    ? compileWithList(parts, context, usual)
    : usual;
}

/** The word, and where it stands. */
function alternativeOf({ operator, word }: Default, context: Context): { word: Word; inner: Context } {
  if (context.role !== 'quoted')
    return { word, inner: { role: 'expanded', tilde: context.tilde === 'assignment' ? 'assignment' : 'word' } };
  return { word: operator === '?' ? word : withoutInnerBackslashes(word), inner: { role: 'quoted', tilde: 'none' } };
}

/** What happens in place of the parameter's own value. */
function compileAlternative(parameter: Parameter, operation: Default, context: Context): Emitter {
  const { name, subscript } = parameter;
  const { operator, colon } = operation;
  const { word, inner } = alternativeOf(operation, context);
  const { role } = inner;
  if (operator === '-' || operator === '+') return compileWord(word, inner);
  const text = compileText(word, inner);
  if (operator === '?') {
    const usual = colon ? 'parameter null or not set' : 'parameter not set';
    return (shell) =>
      after(text(shell), (message) => {
        throw new FatalError(`${labelOf(parameter)}: ${word.text === '' ? usual : message}`);
      });
  }
  const operands = collect(subscript ? [text, compileSubscript(name, subscript)] : [text]);
  return (shell, sink) => {
    if (!isName(name)) throw new ShellError(`$${name}: cannot assign in this way`);
    return after(operands(shell), ([value, key]) => {
      if (subscript) assignElement(shell, name, key, value);
      else assign(shell, name, value);
      if (shell.compatibility <= 51) return sink.add(value, role);
      sink.add((subscript ? readElement(shell, name, key) : readReference(shell, { name })) ?? '', role);
    });
  };
}

/** The expansion as one text, for a word that `isUniform`. */
function compileAsText(parameter: Parameter, operation: Default, context: Context): Getter<Bytes> {
  const { colon, operator } = operation;
  const value = compileValue(parameter);
  const wantsSet = operator === '+';
  let alternative: Getter<Bytes> | undefined;
  const choose = (shell: Shell, text: Bytes | undefined): Step<Bytes> => {
    const isSet = text !== undefined && !(colon && text === '');
    if (isSet !== wantsSet) return text ?? '';
    return (alternative ??= alternativeText(parameter, operation, context))(shell);
  };
  const later = (shell: Shell, task: Task<Bytes | undefined>): Step<Bytes> =>
    after(task, (text) => choose(shell, text));
  return (shell) => {
    const step = value(shell);
    return typeof step === 'object' ? later(shell, step) : choose(shell, step);
  };
}

function alternativeText(parameter: Parameter, operation: Default, context: Context): Getter<Bytes> {
  const { word, inner } = alternativeOf(operation, context);
  if (operation.operator === '-' || operation.operator === '+') return compileText(word, inner);
  return pieceText({ kind: 'emitter', emit: compileAlternative(parameter, operation, context) });
}

/** Whether a word is sure to come to one text in one role: it has no list in it, and outside quotes no quoting either. */
function isUniform(parts: readonly WordPart[], quoted: boolean): boolean {
  return parts.every((part) => {
    if (part.type === 'Literal') return quoted || !part.value.includes('~');
    if (part.type === 'DoubleQuoted') return quoted && isUniform(part.parts, true);
    if (part.type === 'Quoted' || part.type === 'ProcessSubstitution' || part.type === 'ArrayLiteral') return quoted;
    if (part.type !== 'Parameter') return true;
    const { operation } = part;
    if (part.indirect || isList(part) || operation?.type === 'Names') return false;
    return operation?.type !== 'Default' || isUniform(operation.word.parts, quoted);
  });
}

/** `${x-word}`, `${x=word}`, `${x?word}` and `${x+word}`, each with or without a colon. */
export function compileDefault(parameter: Parameter, operation: Default, context: Context): Piece {
  const quoted = context.role === 'quoted';
  if (!isList(parameter) && isUniform(operation.word.parts, quoted))
    return { kind: 'scalar', role: quoted ? 'quoted' : 'expanded', get: compileAsText(parameter, operation, context) };
  return { kind: 'emitter', emit: compileEmitter(parameter, operation, context) };
}

function compileEmitter(parameter: Parameter, operation: Default, context: Context): Emitter {
  const { colon, operator } = operation;
  const alternative = compileAlternative(parameter, operation, context);
  const quoted = context.role === 'quoted';
  const wantsSet = operator === '+';
  if (!isList(parameter)) {
    const value = compileValue(parameter);
    return (shell, sink) =>
      after(value(shell), (text) => {
        const isSet = text !== undefined && !(colon && text === '');
        if (isSet !== wantsSet) return sink.add(text ?? '', quoted ? 'quoted' : 'expanded');
        return wantsSet ? alternative(shell, sink) : after(alternative(shell, sink), () => sink.keepField());
      });
  }
  const star = isStar(parameter);
  const isNull = (shell: Shell, items: readonly Bytes[]): boolean =>
    items.every((item) => item === '') && (items.length === 1 || (star && quoted && separatorsOf(shell).first === ''));
  return (shell, sink) => {
    const items = listOf(shell, parameter);
    const isSet = items.length > 0 && !(colon && isNull(shell, items));
    return isSet === wantsSet ? alternative(shell, sink) : sink.addList(items, star, quoted);
  };
}
