import type { Bytes } from '../../../../grammar/bytes.ts';
import { Malformed } from '../json/builders.ts';
import { unescape } from '../json/escapes.ts';
import { describe } from '../values/errors.ts';
import { parseNumber } from '../values/numbers.ts';
import { wellFormed } from '../values/text.ts';
import { JqArray, JqObject, type Value } from '../values/value.ts';
import { CompileError, type Filter, lineOf, type Pattern } from './ast.ts';
import { Scanner } from './scanner.ts';

export const IDENTITY: Filter = { type: 'identity' };

export const KEYWORDS =
  'and as break catch def elif else end foreach if import include label module or reduce then try'.split(' ');

const CONSTANTS = new Map<Bytes, Value>([
  ['null', null],
  ['true', true],
  ['false', false],
]);

function constant(value: Value): Filter {
  return { type: 'constant', value };
}

function indexing(target: Filter, key: Filter, isOptional: boolean = false): Filter {
  return { type: 'index', target, key, isOptional };
}

/** The part of the grammar without operators: literals, paths, calls and patterns. */
export abstract class TermParser extends Scanner {
  /** Without `allowsComma` it ends at a comma, as an object's value does. */
  protected abstract pipeline(allowsComma?: boolean): Filter;
  /** What starts with a keyword and may have suffixes, if one stands here. */
  protected abstract construct(): Filter | undefined;

  protected term(): Filter {
    for (let term = this.primary(); ;) {
      const isDotted = this.sees('.') && (this.seesNext('[') || this.seesNext('"'));
      if (isDotted) this.advance();
      if (this.token.kind === 'field') term = indexing(term, constant(this.advance().text.slice(1)), this.eat('?'));
      else if (isDotted && this.sees('"')) term = indexing(term, this.string(), this.eat('?'));
      else if (this.eat('[')) term = this.subscript(term);
      else if (this.eat('?')) term = { type: 'try', body: term };
      else return term;
    }
  }

  protected pattern(): Pattern {
    if (this.token.kind === 'variable') return { type: 'variable', name: this.advance().text };
    const parts: (Pattern & { type: 'container' })['parts'] = [];
    const isArray = this.eat('[');
    if (!isArray && !this.eat('{')) this.unexpected("a variable or '[' or '{'");
    do parts.push(isArray ? { key: constant(parts.length), pattern: this.pattern() } : this.patternEntry());
    while (this.eat(','));
    this.expect(isArray ? ']' : '}');
    return { type: 'container', parts };
  }

  protected string(format: Bytes = 'text'): Filter {
    if (!this.sees('"')) this.unexpected('a string');
    const parts: (Bytes | Filter)[] = [];
    for (let token; (token = this.advanceInString()).text !== '"';) {
      if (token.kind === 'end') this.unexpected('the end of the string');
      if (token.kind === 'symbol') {
        this.advance();
        parts.push(this.pipeline());
        if (!this.sees(')')) this.unexpected("')'");
      } else parts.push((typeof parts.at(-1) === 'string' ? (parts.pop() as Bytes) : '') + this.unescaped(token.text));
    }
    this.advance();
    const [first = ''] = parts;
    return parts.length <= 1 && typeof first === 'string' ? constant(first) : { type: 'string', format, parts };
  }

  private unescaped(text: Bytes): Bytes {
    try {
      return wellFormed(unescape(text));
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      const place = `at line 1, column ${text.length + 2} (while parsing '"${text}"')`;
      throw CompileError.at(this.position, `${error.message} ${place}`);
    }
  }

  private primary(): Filter {
    const { position } = this;
    const { kind, text } = this.token;
    if (kind === 'field') return IDENTITY;
    if (kind === 'number') return constant(parseNumber(this.advance().text)!);
    if (kind === 'variable') return this.variable();
    if (kind === 'name') return this.construct() ?? this.call();
    if (kind === 'format') {
      this.advance();
      return this.sees('"') ? this.string(text.slice(1)) : { type: 'format', name: text.slice(1) };
    }
    if (text === '"') return this.string();
    if (text === '.' && this.seesNext('"')) return IDENTITY;
    if (this.eat('.')) return IDENTITY;
    if (this.eat('..')) return { type: 'call', name: 'recurse', args: [], position };
    if (this.eat('{')) return this.object();
    if (this.eat('[')) return this.eat(']') ? constant(new JqArray([])) : { type: 'array', body: this.until(']') };
    return this.eat('(') ? this.until(')') : this.unexpected();
  }

  private until(closing: Bytes): Filter {
    const filter = this.pipeline();
    this.expect(closing);
    return filter;
  }

  private variable(): Filter {
    const { position } = this;
    const name = this.advance().text;
    if (name !== '$__loc__') return { type: 'variable', name, position };
    return constant(JqObject.of({ file: position.source.name, line: lineOf(position) }));
  }

  private call(): Filter {
    const { position } = this;
    if (KEYWORDS.includes(this.token.text)) this.unexpected();
    const name = this.advance().text;
    const args: Filter[] = [];
    if (this.eat('(')) {
      do args.push(this.pipeline());
      while (this.eat(';'));
      if (!this.eat(')')) this.unexpected("';' or ')'");
    }
    const value = args.length === 0 ? CONSTANTS.get(name) : undefined;
    return value === undefined ? { type: 'call', name, args, position } : constant(value);
  }

  /** After `[`. */
  private subscript(target: Filter): Filter {
    if (this.eat(']')) return { type: 'iterate', target, isOptional: this.eat('?') };
    const start = this.sees(':') ? undefined : this.pipeline();
    if (start && this.eat(']')) return indexing(target, start, this.eat('?'));
    if (!this.eat(':')) this.unexpected("']'");
    const end = start && this.eat(']') ? undefined : this.until(']');
    const entries = [
      { key: constant('start'), value: start ?? constant(null) },
      { key: constant('end'), value: end ?? constant(null) },
    ];
    return indexing(target, { type: 'object', entries }, this.eat('?'));
  }

  /** A key that is not a variable. */
  private key(): Filter {
    const { position } = this;
    if (this.token.kind === 'name') return constant(this.advance().text);
    if (this.token.kind === 'format') return this.string(this.advance().text.slice(1));
    if (this.sees('"')) return this.string();
    const key = this.eat('(') ? this.until(')') : this.unexpected();
    if (key.type === 'constant' && typeof key.value !== 'string')
      throw CompileError.at(position, `Cannot use ${describe(key.value)} as object key`);
    if (!this.sees(':')) this.unexpected("':'");
    return key;
  }

  /** After `{`. */
  private object(): Filter {
    const entries: { key: Filter; value: Filter }[] = [];
    while (!this.eat('}')) {
      const { kind, text } = this.token;
      const key = kind === 'variable' ? this.variable() : this.key();
      if (this.eat(':')) entries.push({ key, value: this.pipeline(false) });
      else if (kind === 'variable') entries.push({ key: constant(text.slice(1)), value: key });
      else entries.push({ key, value: indexing(IDENTITY, key) });
      if (!this.eat(',') && !this.sees('}')) this.unexpected("'}'");
    }
    return { type: 'object', entries };
  }

  private patternEntry(): { key: Filter; name?: Bytes; pattern?: Pattern } {
    if (this.token.kind === 'variable') {
      const name = this.advance().text;
      return { key: constant(name.slice(1)), name, pattern: this.eat(':') ? this.pattern() : undefined };
    }
    const key = this.key();
    this.expect(':');
    return { key, pattern: this.pattern() };
  }
}
