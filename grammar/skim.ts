import { RESERVED_WORDS } from './names.ts';

// Most functions of a library are never called, so a body is at first only checked for syntax errors. The parser
// follows its usual rules for that, but the lexer hands it whole runs of plain text as one word. These expressions
// match such runs. They may miss what is valid, and must never match what is not.

const { raw } = String;

/** Any number of plain characters and special pieces. No text matches in two ways, so a failure takes linear time. */
function mixture(plain: string, ...pieces: string[]): string {
  return `${plain}*(?:(?:${pieces.join('|')})${plain}*)*`;
}

const ESCAPE = raw`\\[^\n]`;
/** A dollar sign that opens nothing. */
const DOLLAR = raw`\$(?:\$|(?![$({['\\]))`;
const BRACED_PLAIN = raw`[^{}"'$\x60\\<>]`;
const QUOTED_PLAIN = raw`[^"$\x60\\]`;
const INNER_BRACED = raw`\$\{${BRACED_PLAIN}*\}`;
const INNER_QUOTED = `"${mixture(QUOTED_PLAIN, DOLLAR, INNER_BRACED)}"`;
const BRACED = raw`\$\{${mixture(BRACED_PLAIN, raw`\\[^\n']`, DOLLAR, INNER_BRACED, INNER_QUOTED)}\}`;
const QUOTED = `"${mixture(QUOTED_PLAIN, raw`\\[^]`, DOLLAR, BRACED)}"`;

/** A subscript at the start of a command may hold blanks and operators. */
const WORD_START = raw`(?![ \t\n;&|()<>#]|\w+\[(?![\w@*+-]*\]|\$\w+\]))`;
const WORD_END = raw`(?=[ \t\n;&|)<>])`;
const WORD = WORD_START + mixture(raw`[^ \t\n;&|()<>\\'"$\x60]`, QUOTED, DOLLAR, "'[^']*'", BRACED, ESCAPE) + WORD_END;

const BLANKS = raw`[ \t]+(?:\\\n[ \t]*)*`;
const LINE_END = raw`(?:#[^\n]*)?\n[ \t]*`;
const REDIRECTION = raw`(?:<<<|>>|>\||[<>]&?)[ \t]*`;
const SEPARATOR = raw`[ \t]*(?:&&|\|\|?|;|${LINE_END})[ \t]*(?:${LINE_END})*`;
const COMMAND_END = raw`(?=[ \t]*(?:[\n;|)#]|&[^>\\]))`;
const RESERVED = `(?:${RESERVED_WORDS.map((word) => word.replace(/\W/g, '\\$&')).join('|')})${WORD_END}`;
const COMMAND = `(?!${RESERVED}|[ \\t])(?:(?:${BLANKS})?(?:${REDIRECTION})?${WORD})+${COMMAND_END}`;

/** One test of `[[`, whose operands cannot be taken for operators. */
const OPERAND = raw`(?!(?:\]\]|!|-[a-zA-Z])[ \t\n;&|)<>])${WORD}(?![<>])`;
const TEST = raw`(?:! +)?(?:-[defnrsvwxzL] +|${OPERAND} +(?:[=!]?=|-(?:eq|ne|[lg][te])) +)?${OPERAND}`;

/** The limits keep the matcher's stack small. */
export const RUNS = {
  commands: new RegExp(`(?:(?:${SEPARATOR})?${COMMAND}){1,200}`, 'y'),
  condition: new RegExp(raw`\[\[(?: +${TEST} +(?:&&|\|\||(?=\]\][ \t\n;&|)]))){1,20}(?<= )\]\]${COMMAND_END}`, 'y'),
  words: new RegExp(`(?:(?:${BLANKS})?${WORD}(?![<>])){1,200}`, 'y'),
  patterns: new RegExp(raw`(?!esac${WORD_END})(?:(?:[ \t]*\|[ \t]*)?${WORD}(?![<>])){1,200}`, 'y'),
  blankLines: new RegExp(raw`[ \t]*(?:${LINE_END}){0,200}`, 'y'),
};
