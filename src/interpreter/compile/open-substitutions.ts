import type { Bytes } from '../../../grammar/bytes.ts';
import { ensure } from '../../runtime/step.ts';
import type { Code } from '../execute/code.ts';

/** Whether a word may hold a process substitution. */
export function opensSubstitution({ text }: { text: Bytes }): boolean {
  return text.length > 2 && /[<>]\(/.test(text);
}

/** Closes, after the code, the process substitutions that its words opened. Without `words` it takes that there are some. */
export function closingSubstitutions(code: Code, words?: readonly { text: Bytes }[]): Code {
  if (words && !words.some(opensSubstitution)) return code;
  return (shell) => {
    const { substitutedDescriptors: open } = shell;
    const count = open.length;
    return ensure(
      () => code(shell),
      () => open.splice(count).forEach((number) => shell.descriptors.set(number, undefined)),
    );
  };
}
