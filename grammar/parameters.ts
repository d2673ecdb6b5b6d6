import type { Parameter, ParameterOperation, Word, WordPart } from './ast.ts';
import type { Bytes } from './bytes.ts';
import type { Cursor } from './cursor.ts';
import { isDigit, isName, isNameCharacter, isNameStart } from './names.ts';
import type { Quoting, WordReader } from './words.ts';

export const SPECIAL_PARAMETERS: ReadonlySet<Bytes> = new Set('@*#?-$!');

type Form = Omit<Parameter, 'start' | 'end'>;

/** Reads the rest of `${...}`, whose opening at `start` has been taken. */
export function readBracedParameter(reader: WordReader, start: number, quoting: Quoting): WordPart {
  const { cursor } = reader;
  const form = readForm(reader, quoting === 'none' ? 'none' : 'operand');
  if (form && cursor.take('}')) return Object.assign(form, { start, end: cursor.position });
  reader.readUntil('}', 'none');
  reader.close('}', start);
  return { type: 'BadSubstitution', text: cursor.since(start), start, end: cursor.position };
}

function readForm(reader: WordReader, quoting: Quoting): Form | undefined {
  const { cursor } = reader;
  const prefix = readPrefix(cursor);
  const name = readName(cursor);
  if (name === '') return undefined;
  const form: Form = { type: 'Parameter', name, braced: true, indirect: prefix === '!' };
  if (isName(name) && cursor.take('[')) {
    form.subscript = reader.readUntil(']}', 'none', '[]');
    if (!cursor.take(']') || form.subscript.text === '') return undefined;
  }
  if (prefix === '#') return { ...form, operation: { type: 'Length' } };
  const next = cursor.peek();
  if (form.indirect && next === '}' && (form.subscript?.text === '@' || form.subscript?.text === '*')) {
    return { ...form, indirect: false, operation: { type: 'Keys' } };
  }
  if (form.indirect && isName(name) && !form.subscript && '*@'.includes(next) && cursor.peekSecond() === '}') {
    return { ...form, indirect: false, operation: { type: 'Names', star: cursor.next() === '*' } };
  }
  if (next === '}') return form;
  const operation = readOperation(reader, quoting);
  return operation && Object.assign(form, { operation });
}

/** `#` and `!` are prefixes only where a parameter follows; otherwise they are the parameter. */
function readPrefix(cursor: Cursor): Bytes {
  const sign = cursor.peek();
  if (sign !== '#' && sign !== '!') return '';
  const start = cursor.position++;
  const next = cursor.peek();
  if (isNameCharacter(next)) return sign;
  if (
    sign === '!' ? next !== '' && '#?@*'.includes(next) : SPECIAL_PARAMETERS.has(next) && cursor.peekSecond() === '}'
  ) {
    return sign;
  }
  cursor.position = start;
  return '';
}

function readName(cursor: Cursor): Bytes {
  const first = cursor.peek();
  if (isNameStart(first)) return cursor.takeWhile(isNameCharacter);
  if (isDigit(first)) return cursor.takeWhile(isDigit);
  if (first === '$' && '({'.includes(cursor.peekSecond())) return '';
  return SPECIAL_PARAMETERS.has(first) ? cursor.next() : '';
}

function readOperation(reader: WordReader, quoting: Quoting): ParameterOperation | undefined {
  const { cursor } = reader;
  const colon = cursor.take(':');
  const operator: string = cursor.peek();
  if (operator === '-' || operator === '=' || operator === '?' || operator === '+') {
    cursor.next();
    return { type: 'Default', operator, colon, word: reader.readUntil('}', quoting) };
  }
  if (colon) return operator === '}' ? undefined : readSlice(reader);
  // Patterns keep their own quoting, even inside double quotes.
  switch (operator) {
    case '#':
    case '%': {
      const longest = cursor.take(cursor.next());
      const side = operator === '#' ? 'prefix' : 'suffix';
      return { type: 'Trim', side, longest, pattern: reader.readUntil('}', 'none') };
    }
    case '^':
    case ',':
    case '~':
      return { type: 'ChangeCase', operator, all: cursor.take(cursor.next()), pattern: reader.readUntil('}', 'none') };
    case '/':
      return readReplace(reader);
    case '@':
      cursor.next();
      return { type: 'Transform', operator: cursor.takeWhile(isNameCharacter) };
    default:
      return undefined;
  }
}

function readSlice(reader: WordReader): ParameterOperation {
  // The colon of `a ? b : c` does not end the offset.
  const offset = reader.readUntil(':}', 'arithmetic', '?:');
  const length = reader.cursor.take(':') ? reader.readUntil('}', 'arithmetic') : undefined;
  return { type: 'Slice', offset, length };
}

function readReplace(reader: WordReader): ParameterOperation {
  const { cursor } = reader;
  const all = cursor.take(cursor.next());
  const start = cursor.position;
  const parts: WordPart[] = [];
  // In `${x///}` the third slash is the pattern.
  if (all && cursor.peek() === '/') reader.addLiteral(parts, 1);
  reader.readPartsUntil(parts, '/}', 'none', '');
  const pattern: Word = reader.finish(parts, start);
  return { type: 'Replace', all, pattern, replacement: cursor.take('/') ? reader.readUntil('}', 'none') : undefined };
}
