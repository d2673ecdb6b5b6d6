import type { Parameter, ParameterOperation } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { isName } from '../../../grammar/names.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after } from '../../runtime/step.ts';
import { FatalError, ShellError } from '../../state/errors.ts';
import { assign, assignElement } from '../assign.ts';
import { collect } from './getter.ts';
import { compileValue, isList, isStar, labelOf, listOf } from './values.ts';
import { compilePieces, emitAll } from '../pieces.ts';
import { separatorsOf } from '../separators.ts';
import type { Context, Emitter, Role } from '../sink.ts';
import { compileSubscript, readElement, readReference } from './subscripts.ts';
import { compileText } from '../text.ts';

type Default = ParameterOperation & { type: 'Default' };

/** What happens in place of the parameter's own value. */
function compileAlternative(parameter: Parameter, { operator, colon, word }: Default, context: Context): Emitter {
  const { name, subscript } = parameter;
  const role: Role = context.role === 'quoted' ? 'quoted' : 'expanded';
  const tilde = role === 'quoted' ? 'none' : context.tilde === 'assignment' ? 'assignment' : 'word';
  if (operator === '-' || operator === '+') return emitAll(compilePieces(word.parts, { role, tilde }));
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
