import { createToken, type IToken, type TokenType } from 'chevrotain';
import type { Assignment, Word } from './ast.ts';
import type { Bytes } from './bytes.ts';

/** A token's `image` is its text without line continuations. */
export interface Token extends IToken {
  end: number;
  word?: Word;
  assignment?: Assignment;
}

export const VOCABULARY: TokenType[] = [];
export const OPERATORS = new Map<Bytes, TokenType>();
export const KEYWORDS = new Map<Bytes, TokenType>();

/** The label is what a syntax error says was expected. */
function define(name: string, label: string): TokenType {
  const type = createToken({ name, label });
  VOCABULARY.push(type);
  return type;
}

function spelled(table: Map<Bytes, TokenType>, name: string, ...spellings: Bytes[]): TokenType {
  const type = define(name, `\`${spellings[0]}'`);
  for (const spelling of spellings) table.set(spelling, type);
  return type;
}

export const T = {
  Word: define('Word', 'a word'),
  Assignment: define('Assignment', 'an assignment'),
  Descriptor: define('Descriptor', 'a descriptor'),
  Arithmetic: define('Arithmetic', "`(('"),
  Parentheses: define('Parentheses', "`()'"),
  UnaryTest: define('UnaryTest', 'a unary operator'),
  BinaryTest: define('BinaryTest', 'a binary operator'),
  Newline: define('Newline', 'a newline'),
  End: define('End', 'the end of input'),

  Semicolon: spelled(OPERATORS, 'Semicolon', ';'),
  Ampersand: spelled(OPERATORS, 'Ampersand', '&'),
  And: spelled(OPERATORS, 'And', '&&'),
  Or: spelled(OPERATORS, 'Or', '||'),
  Pipe: spelled(OPERATORS, 'Pipe', '|', '|&'),
  Open: spelled(OPERATORS, 'Open', '('),
  Close: spelled(OPERATORS, 'Close', ')'),
  ClauseEnd: spelled(OPERATORS, 'ClauseEnd', ';;', ';&', ';;&'),
  Redirect: spelled(OPERATORS, 'Redirect', '>', '<', '>>', '>|', '<>', '<&', '>&', '&>', '&>>', '<<', '<<-', '<<<'),

  If: spelled(KEYWORDS, 'If', 'if'),
  Then: spelled(KEYWORDS, 'Then', 'then'),
  Elif: spelled(KEYWORDS, 'Elif', 'elif'),
  Else: spelled(KEYWORDS, 'Else', 'else'),
  Fi: spelled(KEYWORDS, 'Fi', 'fi'),
  Case: spelled(KEYWORDS, 'Case', 'case'),
  Esac: spelled(KEYWORDS, 'Esac', 'esac'),
  For: spelled(KEYWORDS, 'For', 'for', 'select'),
  While: spelled(KEYWORDS, 'While', 'while', 'until'),
  In: spelled(KEYWORDS, 'In', 'in'),
  Do: spelled(KEYWORDS, 'Do', 'do'),
  Done: spelled(KEYWORDS, 'Done', 'done'),
  Function: spelled(KEYWORDS, 'Function', 'function'),
  Coproc: spelled(KEYWORDS, 'Coproc', 'coproc'),
  Time: spelled(KEYWORDS, 'Time', 'time'),
  Bang: spelled(KEYWORDS, 'Bang', '!'),
  OpenBrace: spelled(KEYWORDS, 'OpenBrace', '{'),
  CloseBrace: spelled(KEYWORDS, 'CloseBrace', '}'),
  OpenCondition: spelled(KEYWORDS, 'OpenCondition', '[['),
  CloseCondition: spelled(KEYWORDS, 'CloseCondition', ']]'),
} as const;
