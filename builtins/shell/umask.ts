import type { Bytes } from '../../grammar/bytes.ts';
import { ShellError } from '../../src/state/errors.ts';
import { builtin, output } from '../define.ts';
import { applyMode, parseMode, permissionString } from '../utilities/shared/modes.ts';

/** A symbolic mode names the permissions that are allowed, which is the inverse of the mask. */
function parseMask(text: Bytes, current: number): number {
  if (/^\d/.test(text)) {
    if (!/^[0-7]+$/.test(text) || parseInt(text, 8) > 0o7777)
      throw new ShellError(`${text}: octal number out of range`);
    return parseInt(text, 8) & 0o777;
  }
  for (const clause of text.split(',')) {
    const [, operator, rest] = /^[ugoa]*([^]?)[rwx]*([^]?)/.exec(clause)!;
    if (!/[-+=]/.test(operator)) throw new ShellError(`\`${operator}': invalid symbolic mode operator`);
    if (rest) throw new ShellError(`\`${rest}': invalid symbolic mode character`);
  }
  return ~applyMode(parseMode(text)!, ~current & 0o777, false, 0) & 0o777;
}

function symbolic(mask: number): Bytes {
  const allowed = permissionString(~mask & 0o777);
  return [...'ugo']
    .map((who, index) => `${who}=${allowed.slice(3 * index, 3 * index + 3).replaceAll('-', '')}`)
    .join(',');
}

export const umask = builtin({
  name: 'umask',
  operands: '[mode]',
  summary: 'Set or print the permissions that new files do not get.',
  options: {
    asCommand: { short: 'p', help: 'print it as a command' },
    symbolic: { short: 'S', help: 'print it in the symbolic form of chmod' },
  },
  run(shell, { options, operands }) {
    if (operands.length > 0) shell.umask = parseMask(operands[0], shell.umask);
    if (operands.length > 0 && !options.symbolic) return 0;
    const command = options.asCommand && operands.length === 0 ? `umask ${options.symbolic ? '-S ' : ''}` : '';
    return output(
      shell,
      `${command}${options.symbolic ? symbolic(shell.umask) : shell.umask.toString(8).padStart(4, '0')}\n`,
    );
  },
});
