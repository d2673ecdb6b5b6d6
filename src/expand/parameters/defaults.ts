import type { Parameter, ParameterOperation, Word, WordPart } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { isName } from '../../../grammar/names.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after } from '../../runtime/step.ts';
import { FatalError, ShellError } from '../../state/errors.ts';
import { assign, assignElement } from '../assign.ts';
import { FieldSink } from '../field-sink.ts';
import { collect } from './getter.ts';
import { compileValue, isList, isStar, labelOf, listOf } from './values.ts';
import { compilePieces, emitAll } from '../pieces.ts';
import { separatorsOf } from '../separators.ts';
import type { Context, Emitter, Role } from '../sink.ts';
import { compileSubscript, readElement, readReference } from './subscripts.ts';
import { compileText } from '../text.ts';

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

/** What happens in place of the parameter's own value. */
function compileAlternative(parameter: Parameter, operation: Default, context: Context): Emitter {
  const { name, subscript } = parameter;
  const { operator, colon } = operation;
  const word = context.role === 'quoted' && operator !== '?' ? withoutInnerBackslashes(operation.word) : operation.word;
  const role: Role = context.role === 'quoted' ? 'quoted' : 'expanded';
  const tilde = role === 'quoted' ? 'none' : context.tilde === 'assignment' ? 'assignment' : 'word';
  if (operator === '-' || operator === '+') return compileWord(word, { role, tilde });
  const text = compileText(word, { role, tilde });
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

/** `${x-word}`, `${x=word}`, `${x?word}` and `${x+word}`, each with or without a colon. */
export function compileDefault(parameter: Parameter, operation: Default, context: Context): Emitter {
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
