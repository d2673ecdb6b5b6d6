import type { Bytes } from '../../../grammar/bytes.ts';
import { utility } from '../shared/define.ts';
import { Failure } from '../shared/errors.ts';
import { applyMode, type ModeChange, parseMode } from '../shared/modes.ts';
import { Descent } from '../shared/shortcuts.ts';
import { checkContext, CONTEXT_OPTION } from './contexts.ts';
import { ensureFolder, makeAncestors } from './folders.ts';
import { attempt, eachFile, requireOperands, sentence, tell } from './operands.ts';

export const MODE_OPTION = {
  short: 'm',
  long: 'mode',
  value: 'MODE',
  help: 'set this mode, written as for chmod',
} as const;

export function requireMode(text: Bytes): ModeChange[] {
  const changes = parseMode(text);
  if (!changes) throw new Failure(sentence('invalid mode %s', text));
  return changes;
}

export const mkdir = utility({
  summary: 'make folders',
  operands: 'DIRECTORY...',
  options: {
    mode: MODE_OPTION,
    context: CONTEXT_OPTION,
    parents: { short: 'p', long: 'parents', help: 'make missing parents too, and accept a folder that exists' },
    verbose: { short: 'v', long: 'verbose', help: 'name each folder that is made' },
  },
  *run({ options, operands }, context) {
    const { files } = context;
    requireOperands(operands);
    checkContext(context, options);
    const usual = 0o777 & ~files.umask;
    const changes = options.mode === undefined ? undefined : requireMode(options.mode);
    const mode = changes ? applyMode(changes, 0o777, true, files.umask) : usual;
    const made = (path: Bytes): void => options.verbose && tell(context, `${context.name}: created directory %s`, path);
    const make = (path: Bytes, location: Bytes): void => {
      const unmasked = changes ? undefined : 0o777;
      if (!options.parents) files.makeDirectory(location, mode, unmasked);
      else if (!ensureFolder(files, location, mode, unmasked)) return;
      made(path);
      // The system takes a new folder's set-id bits from its parent, whatever was asked for.
      if (changes?.some(({ kept }) => kept !== 0o6000))
        files.setMode(
          location,
          applyMode(changes, files.requireStatus(location, true).mode | 0o777, true, files.umask),
        );
    };
    const descent = new Descent(context);
    yield* eachFile(context, operands, function* (path) {
      descent.end();
      if (options.parents) yield* makeAncestors(files, path, usual, made, descent);
      attempt(() => make(path, descent.locate(path)), 'cannot create directory %s', path);
    });
  },
});

export const mkfifo = utility({
  summary: 'make named pipes',
  operands: 'NAME...',
  options: { mode: MODE_OPTION, context: CONTEXT_OPTION },
  *run({ options, operands }, context) {
    const { files } = context;
    requireOperands(operands);
    checkContext(context, options);
    const mode =
      options.mode === undefined
        ? 0o666 & ~files.umask
        : applyMode(requireMode(options.mode), 0o666, false, files.umask);
    if (mode > 0o777) throw new Failure('mode must specify only file permission bits');
    yield* eachFile(context, operands, (path) =>
      attempt(() => files.makeFifo(path, mode), 'cannot create fifo %s', path),
    );
  },
});
