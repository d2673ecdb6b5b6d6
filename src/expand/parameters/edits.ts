import type { ParameterOperation, Word } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { answerTo, checkpoint, effort, resumable } from '../../../grammar/effort.ts';
import { inPieces, replaceEach, TextBuilder } from '../../../grammar/long-text.ts';
import { widthAt } from '../../pattern/character-set.ts';
import { compileGlob, type Glob } from '../../pattern/glob.ts';
import type { Shell } from '../../runtime/shell.ts';
import { combine, type Getter, remembering, withText } from './getter.ts';
import { caseChanger } from './letter-case.ts';
import { compileFromPattern, compilePattern, compileText, constantPattern, globOptions, isAllQuoted } from '../text.ts';

/** An operation with its operands expanded, ready for one value or for each item of a list. */
export type Edit = (text: Bytes) => Bytes;

function trim(glob: Glob, side: 'prefix' | 'suffix', longest: boolean): Edit {
  if (side === 'prefix') return (text) => text.slice(Math.max(0, glob.matchFrom(text, 0, longest)));
  return (text) => {
    const start = glob.matchSuffix(text, longest);
    return start < 0 ? text : text.slice(0, start);
  };
}

const escapePiece = (piece: Bytes): Bytes => piece.replace(/[\\&]/g, '\\$&');

function escapeReplacement(text: Bytes): Bytes {
  return inPieces(text, escapePiece, 2);
}

/** An unquoted `&` stands for what matched. */
function replacer(template: Bytes, expandsAmpersand: boolean): Edit {
  if (!expandsAmpersand || !/[\\&]/.test(template)) return () => template;
  return (matched) => replaceEach(template, /\\([\\&])|&/g, ([, escaped]) => escaped ?? matched);
}

function compileReplacement(word: Word): Getter<Bytes> {
  const [plain, escaped] = [compileText(word), compileText(word, { escape: escapeReplacement })];
  return (shell) => (shell.shopt.patsub_replacement ? escaped(shell) : plain(shell));
}

function replaceMatches(glob: Glob, replacement: Edit, all: boolean, utf8: boolean): Edit {
  const replaceFrom = (text: Bytes, first: number, result: TextBuilder): Bytes => {
    let from = first;
    try {
      for (let start; (start = glob.search(text, from)) >= 0; checkpoint(10)) {
        const end = glob.matchFrom(text, start, true);
        // After an empty match one character is copied, so that the search moves on.
        const next = end > start ? end : end + widthAt(text, end, utf8);
        result.add(text.slice(from, start) + replacement(text.slice(start, end)) + text.slice(end, next));
        from = next;
        if (!all || from >= text.length) break;
      }
    } catch (error) {
      throw resumable(error, [replaceFrom, text], replaceFrom.bind(undefined, text, from, result));
    }
    return result.toString() + text.slice(from);
  };
  return (text) =>
    (effort.answers && answerTo<Bytes>(replaceFrom, text))?.value ?? replaceFrom(text, 0, new TextBuilder());
}

function replace(shell: Shell, pattern: Bytes, template: Bytes, all: boolean): Edit {
  const anchor = !all && (pattern[0] === '#' || pattern[0] === '%') ? pattern[0] : '';
  const glob = compileGlob(pattern.slice(anchor.length), globOptions(shell, shell.shopt.nocasematch));
  const replacement = replacer(template, shell.shopt.patsub_replacement);
  const { utf8 } = shell;
  if (anchor === '') return pattern === '' ? (text) => text : replaceMatches(glob, replacement, all, utf8);
  return (text) => {
    const [start, end] =
      anchor === '#' ? [0, glob.matchFrom(text, 0, true)] : [glob.matchSuffix(text, true), text.length];
    return start < 0 || end < 0 ? text : text.slice(0, start) + replacement(text.slice(start, end)) + text.slice(end);
  };
}

/** For a pattern that is all in quotes, as in `${path#"$prefix"}`, which is often new each time. */
function trimText(text: Bytes, side: 'prefix' | 'suffix'): Edit {
  if (side === 'prefix') return (value) => (value.startsWith(text) ? value.slice(text.length) : value);
  return (value) => (value.endsWith(text) ? value.slice(0, value.length - text.length) : value);
}

function compileTrim({ pattern, side, longest }: ParameterOperation & { type: 'Trim' }): Getter<Edit> {
  if (isAllQuoted(pattern) && constantPattern(pattern) === undefined)
    return withText(compileText(pattern), (_, text) => trimText(text, side));
  return compileFromPattern(pattern, (shell, text) =>
    trim(compileGlob(text, globOptions(shell, false)), side, longest),
  );
}

export function compileEdit(operation: ParameterOperation & { type: 'Trim' | 'Replace' | 'ChangeCase' }): Getter<Edit> {
  switch (operation.type) {
    case 'Trim':
      return compileTrim(operation);
    case 'Replace': {
      const replacement = operation.replacement ? compileReplacement(operation.replacement) : (): Bytes => '';
      return combine(
        compilePattern(operation.pattern),
        replacement,
        remembering((shell, text, template) => replace(shell, text, template, operation.all)),
      );
    }
    case 'ChangeCase': {
      const isQuoted = operation.pattern.parts.some(({ type }) => type === 'Quoted' || type === 'DoubleQuoted');
      return compileFromPattern(operation.pattern, (shell, text): Edit => {
        const only = text === '' && !isQuoted ? undefined : compileGlob(text, globOptions(shell, false));
        return caseChanger(operation.operator, operation.all, shell.utf8, only);
      });
    }
  }
}
