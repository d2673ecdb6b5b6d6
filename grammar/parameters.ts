import type { Parameter, ParameterOperation, Word, WordPart } from './ast.ts';
import type { Bytes } from './bytes.ts';
import type { Cursor } from './cursor.ts';
import { isDigit, isName, isNameCharacter, isNameStart } from './names.ts';
import type { Quoting, WordReader } from './words.ts';

export const SPECIAL_PARAMETERS: ReadonlySet<Bytes> = new Set('@*#?-$!');

export const NAME_RUN = /\w+/y;
const DIGIT_RUN = /\d+/y;

/** All parameters have one shape, which the engine reads faster. */
export function parameter(name: Bytes, braced: boolean, start: number, end: number): Parameter {
  return { type: 'Parameter', name, braced, indirect: false, subscript: undefined, operation: undefined, start, end };
}

/** Reads the rest of `${...}`, whose opening at `start` has been taken. */
export function readBracedParameter(reader: WordReader, start: number, quoting: Quoting): WordPart {
  const { cursor } = reader;
  const prefix = readPrefix(cursor);
  const node = parameter(readName(cursor), true, start, start);
  if (prefix === '' && node.name !== '' && cursor.take('}')) {
    node.end = cursor.position;
    return node;
  }
  return cursor.nested((): WordPart => {
    if (readForm(reader, node, prefix, operandQuoting(quoting)) && cursor.take('}')) {
      node.end = cursor.position;
      return node;
    }
    reader.readUntil('}', 'none');
    reader.close('}', start);
    return { type: 'BadSubstitution', text: cursor.since(start), start, end: cursor.position };
  });
}

function operandQuoting(outer: Quoting): Quoting {
  return outer === 'none' ? 'none' : outer === 'here' || outer === 'hereOperand' ? 'hereOperand' : 'operand';
}

/** Fills in what follows the name, and says whether that has a known form. */
function readForm(reader: WordReader, node: Parameter, prefix: Bytes, quoting: Quoting): boolean {
  const { cursor } = reader;
  const { name } = node;
  if (name === '') return false;
  if (isName(name) && cursor.take('[')) {
    node.subscript = reader.readUntil(']}', 'none', '[]');
    if (!cursor.take(']') || node.subscript.text === '') return false;
  }
  const next = cursor.peek();
  const subscript = node.subscript?.text;
  // `${#+}` is the length of a parameter that does not exist, and `$#` has no case to change.
  if (name === '#' && prefix === '' && next !== '}' && ('^,~'.includes(next) || cursor.peekSecond() === '}'))
    return false;
  if (prefix === '#') {
    node.operation = { type: 'Length' };
  } else if (prefix === '!' && next === '}' && (subscript === '@' || subscript === '*')) {
    node.operation = { type: 'Keys' };
  } else if (prefix === '!' && isName(name) && !subscript && '*@'.includes(next) && cursor.peekSecond() === '}') {
    node.operation = { type: 'Names', star: cursor.next() === '*' };
  } else {
    node.indirect = prefix === '!';
    if (next !== '}') return (node.operation = readOperation(reader, quoting)) !== undefined;
  }
  return true;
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
  if (isNameStart(first)) return cursor.takeRun(NAME_RUN);
  if (isDigit(first)) return cursor.takeRun(DIGIT_RUN);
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
      return { type: 'Transform', operator: cursor.takeRun(NAME_RUN) };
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
  // In `${x///}` the third slash is the pattern.
  const before = all && cursor.peek() === '/' ? reader.withLiteral([], 1) : [];
  const pattern: Word = reader.finish(reader.withPartsUntil(before, '/}', 'none', ''), start);
  return { type: 'Replace', all, pattern, replacement: cursor.take('/') ? reader.readUntil('}', 'none') : undefined };
}
