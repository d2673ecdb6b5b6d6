import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import { settle } from '../../../src/runtime/step.ts';
import { SystemError } from '../../../src/runtime/system-error.ts';
import { choose } from '../shared/choice.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Misuse } from '../shared/errors.ts';
import { quoted } from '../shared/quote.ts';
import { QUOTING_STYLES } from '../shared/quoting-styles.ts';
import { compileFormat, DIRECTIVES, type Format } from './stat-format.ts';

const TERSE = '%n %s %b %f %u %g %D %i %h %t %T %X %Y %Z %W %o\n';

function fullFormat(links: Bytes): Bytes {
  return `  File: %N
  Size: %-10s\tBlocks: %-10b IO Block: %-6o %F
Device: %Hd,%Ld\tInode: %-11i Links: ${links}
Access: (%04a/%10.10A)  Uid: (%5u/%8U)   Gid: (%5g/%8G)
Access: %x
Modify: %y
Change: %z
 Birth: %w
`;
}

function usualFormat(context: Context): Format {
  const [plain, device] = ['%h', '%-5h Device type: %Hr,%Lr'].map((links) =>
    compileFormat(fullFormat(links), context, { quoting: 'literal', hasEscapes: false }),
  );
  return (file) => (file.status.kind === 'block' || file.status.kind === 'character' ? device : plain)(file);
}

function statusOf({ files, host }: Context, path: Bytes, followLinks: boolean): FileStatus {
  const status = path === '-' ? host.descriptor(0)?.status() : files.requireStatus(path, followLinks);
  if (!status) throw new SystemError('EBADF');
  return status;
}

export const stat = utility({
  summary: 'show the status of files',
  operands: 'FILE...',
  options: {
    dereference: { short: 'L', long: 'dereference', help: 'show what symbolic links point to' },
    format: { short: 'c', long: 'format', value: 'FORMAT', help: 'print this and a newline for each file' },
    printf: { long: 'printf', value: 'FORMAT', help: 'like -c, with backslash escapes and no newline' },
    cached: { long: 'cached', value: 'WHEN', help: 'always, never or default; the system is asked in the usual way' },
    terse: { short: 't', long: 'terse', help: 'print the numbers on one line' },
  },
  vocabulary: { Directives: DIRECTIVES },
  *run({ options, given, operands }, context) {
    if (operands.length === 0) throw new Misuse('missing operand');
    if (options.cached !== undefined) choose(options.cached, { default: 0, never: 1, always: 2 }, '--cached');
    const chosen = given.findLast(({ key }) => key === 'format' || key === 'printf');
    const hasEscapes = chosen?.key === 'printf';
    const text = chosen ? chosen.value + (hasEscapes ? '' : '\n') : options.terse && TERSE;
    const quoting =
      QUOTING_STYLES.find((style) => style === context.host.variable('QUOTING_STYLE')) ?? 'shell-escape-always';
    const format = text === undefined ? usualFormat(context) : compileFormat(text, context, { quoting, hasEscapes });
    for (const path of operands) {
      try {
        context.stdout.write(format({ path, status: statusOf(context, path, options.dereference ?? false) }));
      } catch (error) {
        context.report(`cannot statx ${quoted(path)}`, error);
      }
      yield* settle(context.pace());
    }
  },
});
