import { utility } from '../shared/define.ts';
import { Failure } from '../shared/errors.ts';
import { attempt, eachFile } from './operands.ts';

export const sync = utility({
  summary: 'wait until files, or all that has been written, are on their disk',
  operands: '[FILE]...',
  options: {
    data: { short: 'd', long: 'data', help: 'only the data of the files needs to be written' },
    fileSystem: { short: 'f', long: 'file-system', help: 'also write the rest of their file systems' },
  },
  *run({ options, operands }, context) {
    const { files } = context;
    if (options.data && options.fileSystem) throw new Failure('cannot specify both --data and --file-system');
    if (options.data && operands.length === 0) throw new Failure('--data needs at least one argument');
    yield* eachFile(context, operands, (path) => {
      attempt(() => files.requireStatus(path, true), 'error opening %s', path);
      attempt(() => files.flush(path), 'error syncing %s', path);
    });
    if (operands.length === 0 || options.fileSystem) files.flush();
  },
});
