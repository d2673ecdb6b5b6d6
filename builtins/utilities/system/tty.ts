import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import type { Files } from '../../../src/runtime/utility.ts';
import { limitOperands } from '../files/operands.ts';
import { utility } from '../shared/define.ts';

/** The device file that is this terminal. Where it has none of its own, `/dev/tty` leads to it. */
function nameOf(files: Files, { identity }: FileStatus): Bytes {
  const paths = ['/dev/pts', '/dev']
    .filter((folder) => files.status(folder, true) && files.permits(folder, 'read'))
    .flatMap((folder) =>
      files.list(folder).flatMap(({ name, kind }) => (kind === 'character' ? `${folder}/${name}` : [])),
    );
  return paths.find((path) => files.status(path, false)?.identity === identity) ?? '/dev/tty';
}

export const tty = utility({
  summary: 'print the name of the terminal on standard input',
  operands: '',
  options: { silent: { short: 's', long: ['silent', 'quiet'], help: 'tell only by the status' } },
  usageStatus: 2,
  run({ options, operands }, { host, files, stdout }) {
    limitOperands(operands, 0);
    const input = host.descriptor(0);
    const isTerminal = input?.isTerminal();
    if (!options.silent) stdout.write(`${input && isTerminal ? nameOf(files, input.status()) : 'not a tty'}\n`);
    return isTerminal ? 0 : 1;
  },
});
