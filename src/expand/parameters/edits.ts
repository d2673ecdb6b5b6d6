import type { ParameterOperation, Word } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { widthAt } from '../../pattern/character-set.ts';
import { compileGlob, type Glob } from '../../pattern/glob.ts';
import type { Shell } from '../../runtime/shell.ts';
import { chain } from '../../runtime/step.ts';
import { combine, type Getter, remembering } from './getter.ts';
import { changeCase } from './letter-case.ts';
import { compilePattern, compileText, globOptions } from '../text.ts';

/** An operation with its operands expanded, ready for one value or for each item of a list. */
export type Edit = (text: Bytes) => Bytes;

function trim(glob: Glob, side: 'prefix' | 'suffix', longest: boolean): Edit {
  if (side === 'prefix') return (text) => text.slice(Math.max(0, glob.matchFrom(text, 0, longest)));
  return (text) => {
    const start = glob.matchSuffix(text, longest);
    return start < 0 ? text : text.slice(0, start);
  };
}

function escapeReplacement(text: Bytes): Bytes {
  return text.replace(/[\\&]/g, '\\$&');
}

/** An unquoted `&` stands for what matched. */
function replacer(template: Bytes, expandsAmpersand: boolean): Edit {
  if (!expandsAmpersand || !/[\\&]/.test(template)) return () => template;
  return (matched) => template.replace(/\\([\\&])|&/g, (_, escaped?: string) => escaped ?? matched);
}

function compileReplacement(word: Word): Getter<Bytes> {
  const [plain, escaped] = [compileText(word), compileText(word, { escape: escapeReplacement })];
  return (shell) => (shell.shopt.patsub_replacement ? escaped(shell) : plain(shell));
}

function replaceMatches(text: Bytes, glob: Glob, replacement: Edit, all: boolean, utf8: boolean): Bytes {
  let result = '';
  let from = 0;
  do {
    const start = glob.search(text, from);
    if (start < 0) break;
    const end = glob.matchFrom(text, start, true);
    result += text.slice(from, start) + replacement(text.slice(start, end));
    // After an empty match one character is copied, so that the search moves on.
    from = end > start ? end : end + widthAt(text, end, utf8);
    result += text.slice(end, from);
  } while (all && from < text.length);
  return result + text.slice(from);
}

function replace(shell: Shell, pattern: Bytes, template: Bytes, all: boolean): Edit {
  const anchor = !all && (pattern[0] === '#' || pattern[0] === '%') ? pattern[0] : '';
  const glob = compileGlob(pattern.slice(anchor.length), globOptions(shell, shell.shopt.nocasematch));
  const replacement = replacer(template, shell.shopt.patsub_replacement);
  const { utf8 } = shell;
  if (anchor === '') return (text) => (pattern === '' ? text : replaceMatches(text, glob, replacement, all, utf8));
  return (text) => {
    const [start, end] =
      anchor === '#' ? [0, glob.matchFrom(text, 0, true)] : [glob.matchSuffix(text, true), text.length];
    return start < 0 || end < 0 ? text : text.slice(0, start) + replacement(text.slice(start, end)) + text.slice(end);
  };
}

export function compileEdit(operation: ParameterOperation & { type: 'Trim' | 'Replace' | 'ChangeCase' }): Getter<Edit> {
  const pattern = compilePattern(operation.pattern);
  switch (operation.type) {
    case 'Trim':
      return chain(
        pattern,
        remembering((shell, text) =>
          trim(compileGlob(text, globOptions(shell, false)), operation.side, operation.longest),
        ),
      );
    case 'Replace': {
      const replacement = operation.replacement ? compileReplacement(operation.replacement) : (): Bytes => '';
      return combine(
        pattern,
        replacement,
        remembering((shell, text, template) => replace(shell, text, template, operation.all)),
      );
    }
    case 'ChangeCase': {
      const isQuoted = operation.pattern.parts.some(({ type }) => type === 'Quoted' || type === 'DoubleQuoted');
      return chain(pattern, (shell, text): Edit => {
        const only = text === '' && !isQuoted ? undefined : compileGlob(text, globOptions(shell, false));
        return (value) => changeCase(value, operation.operator, operation.all, shell.utf8, only);
      });
    }
  }
}
