import type { Bytes } from '../../../grammar/bytes.ts';
import type { FileStatus } from '../../../src/runtime/host.ts';
import { guard, settle, type Task } from '../../../src/runtime/step.ts';
import type { Context } from '../shared/context.ts';
import { utility } from '../shared/define.ts';
import { Misuse } from '../shared/errors.ts';
import { applyMode, describeMode, parseMode, permissionString } from '../shared/modes.ts';
import { quotedIfNeeded } from '../shared/quote.ts';
import { handOverRoot, isLoop, protectRoot } from './lookup.ts';
import { attempt, eachFile, explained, FileFailure, requireOperands, sentence, tell } from './operands.ts';
import { eachEntry, type Place, placeOf } from './places.ts';

/** A mode such as `-w` looks like an option. */
const DASHED_MODE = /^-[rwxXstugoa,+=0-7]/;

interface Request {
  readonly paths: readonly Bytes[];
  modeFor(status: FileStatus, umask: number): number;
  /** `chmod -w` is often meant as `a-w`, so it fails where the umask makes the two differ. */
  readonly isDashed?: boolean;
}

/** After `--` nothing is a dashed mode. */
function parseRequest(operands: readonly Bytes[], beforeEnd: number): Request {
  const isMode = (operand: Bytes, index: number): boolean => index < beforeEnd && DASHED_MODE.test(operand);
  const dashed = operands.filter(isMode);
  const isDashed = dashed.length > 0;
  const text = isDashed ? dashed.join(',') : operands[0];
  const paths = isDashed ? operands.filter((operand, index) => !isMode(operand, index)) : operands.slice(1);
  if (paths.length === 0) throw new Misuse(sentence('missing operand after %s', text));
  const changes = parseMode(text);
  if (!changes) throw new Misuse(sentence('invalid mode: %s', text));
  return { paths, isDashed, modeFor: ({ mode, kind }, umask) => applyMode(changes, mode, kind === 'directory', umask) };
}

function copyRequest({ files }: Context, reference: Bytes, paths: readonly Bytes[]): Request {
  const { mode } = attempt(() => files.requireStatus(reference, true), 'failed to get attributes of %s', reference);
  return { paths, modeFor: () => mode };
}

export const chmod = utility({
  summary: 'change the permissions of files',
  operands: 'MODE FILE...',
  options: {
    changes: { short: 'c', long: 'changes', help: 'name each file whose mode changes' },
    verbose: { short: 'v', long: 'verbose', help: 'name each file' },
    quiet: { short: 'f', long: ['silent', 'quiet'], help: 'print no errors about files' },
    recursive: { short: 'R', long: 'recursive', help: 'also change all that is in folders, except symbolic links' },
    reference: { long: 'reference', value: 'FILE', help: 'use the mode of this file, in place of MODE' },
    preserveRoot: { long: 'preserve-root', help: 'refuse -R on / (always so)' },
    exposeRoot: { long: 'no-preserve-root', help: 'accepted, but / is still refused' },
  },
  rewrite: (arg) => (DASHED_MODE.test(arg) ? 'operand' : undefined),
  *run({ options, operands, beforeEnd = operands.length }, context) {
    const { files } = context;
    const { reference } = options;
    requireOperands(operands);
    if (reference !== undefined && operands.slice(0, beforeEnd).some((operand) => DASHED_MODE.test(operand)))
      throw new Misuse('cannot combine mode and --reference options');
    if (options.exposeRoot && options.recursive) handOverRoot(context, operands);
    const request =
      reference === undefined ? parseRequest(operands, beforeEnd) : copyRequest(context, reference, operands);

    function change({ path, location }: Place, status: FileStatus): void {
      const mode = request.modeFor(status, files.umask);
      try {
        files.setMode(location, mode);
      } catch (error) {
        if (options.verbose)
          tell(context, `failed to change mode of %s from ${describeMode(status.mode)} to ${describeMode(mode)}`, path);
        throw explained(error, 'changing permissions of %s', path);
      }
      if (mode !== status.mode && (options.verbose || options.changes))
        tell(context, `mode of %s changed from ${describeMode(status.mode)} to ${describeMode(mode)}`, path);
      else if (options.verbose) tell(context, `mode of %s retained as ${describeMode(mode)}`, path);
      const meant = request.isDashed ? request.modeFor(status, 0) : mode;
      if (mode & ~meant)
        context.fail(
          `${quotedIfNeeded(path)}: new permissions are ${permissionString(mode)}, not ${permissionString(meant)}`,
        );
    }

    function report(error: unknown): void {
      if (!(error instanceof FileFailure)) throw error;
      if (!options.quiet) context.warn(error.message);
      context.status = 1;
    }

    function inspect({ path, location }: Place, isOperand: boolean): FileStatus {
      try {
        return files.requireStatus(location, isOperand);
      } catch (error) {
        if (options.verbose) tell(context, '%s could not be accessed', path);
        if (isOperand && files.status(path, false) && !isLoop(files, path))
          throw new FileFailure('cannot operate on dangling symlink %s', path);
        throw explained(error, 'cannot access %s', path);
      }
    }

    function* visit(place: Place, isOperand: boolean): Task<void> {
      const { path, location } = place;
      const status = inspect(place, isOperand);
      if (status.kind === 'symlink')
        return options.verbose && tell(context, 'neither symbolic link %s nor referent has been changed', path);
      if (!options.recursive || status.kind !== 'directory') return change(place, status);
      protectRoot(files, path, status);
      // What is in a folder may belong to the user, though the folder does not.
      yield* settle(guard(() => change(place, status), report));
      yield* context.preload(location, true);
      const entries = attempt(() => files.list(location), 'cannot read directory %s', path);
      yield* eachEntry(context, place, entries, (inner) => guard(() => visit(inner, false), report));
    }

    yield* eachFile(context, request.paths, (path) => guard(() => visit(placeOf(path), true), report));
  },
});
