import { plainText } from '../../grammar/assignments.ts';
import type { Word, WordPart } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import type { Dialect } from '../../grammar/dialect.ts';
import { scan, type ScannedToken } from '../../grammar/scan.ts';
import { KEYWORDS, T } from '../../grammar/tokens.ts';
import { tildeFolder } from '../expand/tilde.ts';
import { pathsOf } from '../runtime/search/command-search.ts';
import type { Shell } from '../runtime/shell.ts';

/** The parameters of the terminal's "select graphic rendition". */
export const STYLES = {
  command: '32',
  wrong: '31',
  keyword: '35',
  operator: '1',
  quoted: '33',
  expansion: '36',
  comment: '90',
  suggestion: '90',
  match: '7',
} as const;

export type Style = keyof typeof STYLES;
/** One for each byte of a text. */
export type Styles = (Style | undefined)[];

/** Longer text is not coloured, since that is done anew for every key. */
const LONGEST = 20_000;
const KEYWORD_TYPES = new Set(KEYWORDS.values());

export function isDumb(shell: Shell): boolean {
  return shell.variables.text('TERM') === 'dumb';
}

export function hasColours(shell: Shell): boolean {
  return !isDumb(shell) && !shell.variables.text('NO_COLOR');
}

/** How the shell reads what is typed at its prompt. */
export function typedDialect(shell: Shell): Dialect {
  return { ...shell.dialect, lacksComments: !shell.shopt.interactive_comments };
}

export function namesCommand({ tokenType, mode }: ScannedToken): boolean {
  return tokenType === T.Word && (mode === 'command' || mode === 'prefix');
}

/** Undefined where only running the line could tell. */
function isKnown(shell: Shell, word: Word, defined: ReadonlySet<Bytes>): boolean | undefined {
  const text = plainText(word);
  if (text === undefined || (/[*?[{]/.test(text) && text !== '[')) return undefined;
  if (defined.has(text) || shell.aliases.has(text) || shell.functions.has(text) || shell.builtin(text)) return true;
  if (text[0] === '%') return undefined;
  const name = text.replace(/^~([^/]*)/, (whole, user: string) => tildeFolder(shell, user) ?? whole);
  return pathsOf(shell, name, {}).length > 0 || (shell.shopt.autocd && shell.fileStatus(name)?.kind === 'directory');
}

function paintParts(styles: Styles, parts: readonly WordPart[]): void {
  for (const part of parts) {
    if (part.type === 'Literal') continue;
    if (part.type === 'ArrayLiteral') {
      for (const element of part.elements) paintParts(styles, element.parts);
      continue;
    }
    const isQuoted = part.type === 'Quoted' || part.type === 'DoubleQuoted';
    const hasTokens = part.type === 'CommandSubstitution' || part.type === 'ProcessSubstitution';
    styles.fill(isQuoted ? 'quoted' : part.type === 'BadSubstitution' ? 'wrong' : 'expansion', part.start, part.end);
    if (hasTokens) styles.fill(undefined, part.start + 2, part.end - 1);
    if (part.type === 'DoubleQuoted') paintParts(styles, part.parts);
  }
}

/** Between tokens there are only blanks, comments and the bodies of here-documents. */
function paintGaps(styles: Styles, text: Bytes, tokens: readonly ScannedToken[]): void {
  let end = 0;
  let expectsBody = false;
  for (const [index, token] of tokens.entries()) {
    const gap = text.slice(end, token.startOffset);
    if (expectsBody && tokens[index - 1].tokenType === T.Newline) {
      styles.fill('quoted', end, token.startOffset);
      expectsBody = false;
    } else if (/^\s*#/.test(gap)) {
      styles.fill('comment', end, token.startOffset);
    }
    expectsBody ||= token.tokenType === T.Redirect && /^<<-?$/.test(token.image);
    end = token.end;
  }
}

/** Colours a command line by what the parser takes each token for. */
export function highlight(shell: Shell, text: Bytes): Styles {
  if (text.length > LONGEST) return [];
  const { tokens, isWrong } = scan(text, typedDialect(shell));
  const styles: Styles = new Array<undefined>(text.length);
  const definesFunction = (_: unknown, index: number): boolean =>
    tokens[index - 1]?.tokenType === T.Function || [T.Open, T.Parentheses].includes(tokens[index + 1]?.tokenType);
  const defined = new Set(tokens.filter(definesFunction).map(({ image }) => image));
  // A word is painted before the tokens of the substitutions inside it.
  for (const token of tokens.toReversed()) {
    const { tokenType, word, startOffset, end } = token;
    const known = word && namesCommand(token) ? isKnown(shell, word, defined) : undefined;
    if (known !== undefined) styles.fill(known ? 'command' : 'wrong', startOffset, end);
    else if (KEYWORD_TYPES.has(tokenType)) styles.fill('keyword', startOffset, end);
    else if (tokenType === T.Arithmetic) styles.fill('expansion', startOffset, word!.end + 2);
    else if (word) paintParts(styles, word.parts);
    else if (styles[startOffset] !== 'expansion') styles.fill('operator', startOffset, end);
  }
  paintGaps(styles, text, tokens);
  const last = tokens.at(-1);
  if (isWrong && last) styles.fill('wrong', last.startOffset, last.end);
  return styles;
}
