import type { Bytes } from '../../../../grammar/bytes.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { backupsFrom } from '../../files/backups.ts';
import { isDirectory } from '../../files/lookup.ts';
import { attemptStep } from '../../files/operands.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Failure } from '../../shared/errors.ts';
import { parseCount } from '../../shared/numbers.ts';
import type { Output } from '../../shared/output.ts';
import { requireOperands } from '../../text/arguments.ts';
import { Dialogue } from './dialogue.ts';
import { FilePatch, type Run } from './file-patch.ts';
import { readHeader } from './headers.ts';
import { OPTIONS, type Options } from './options.ts';
import { PatchText } from './patch-text.ts';
import { WorkTree } from './work-tree.ts';

const [SOME_FAILED, TROUBLE] = [1, 2];

function openTree(context: Context, { directory, method, suffix, prefix = '' }: Options): WorkTree {
  if (directory !== undefined && !isDirectory(context.files, directory))
    throw new Failure(`**** Can't change to directory ${directory}`);
  const isNamed = suffix !== undefined || prefix !== '';
  const ending = suffix ?? (prefix === '' ? (context.host.variable('SIMPLE_BACKUP_SUFFIX') ?? '.orig') : '');
  const backups = backupsFrom(context, { backup: isNamed ? 'simple' : (method ?? '') });
  return new WorkTree(context, directory, { method: backups?.method ?? 'numbered', suffix: ending, prefix });
}

function* applyAll(run: Run): Task<void> {
  const { context, options, source, dialogue } = run;
  const style = (['unified', 'context', 'normal'] as const).find((name) => options[name]);
  for (
    let start = 0, header;
    (header = readHeader(source, style, options.binary === true)) || start === 0;
    start = source.position
  ) {
    if (!header) throw new Failure('**** Only garbage was found in the patch input.');
    const leadingText = source.lines.slice(start, source.position);
    if (!leadingText.at(0)?.startsWith('diff --git ')) run.originals?.clear();
    if (source.indent > 0)
      dialogue.mention(`(Patch is indented ${source.indent} space${source.indent === 1 ? '' : 's'}.)\n`);
    if (source.stripsReturns) dialogue.mention('(Stripping trailing CRs from patch; use --binary to disable.)\n');
    try {
      if (!(yield* new FilePatch(run, header, leadingText).apply())) context.status = SOME_FAILED;
    } catch (error) {
      throw isSystemError(error)
        ? new Failure(`**** Can't patch ${header.new.name ?? header.old.name ?? run.named} : ${error.message}`)
        : error;
    }
    if (run.output?.isFull) yield* run.output.flush();
    yield* settle(context.pace());
  }
}

function* openOutput(
  context: Context,
  tree: WorkTree,
  { output, dryRun }: Options,
  named: Bytes | undefined,
): Task<Output | undefined> {
  if (output === undefined || output === '-' || dryRun) return output === undefined ? undefined : context.stdout;
  const [old, original] = [output, named].map(
    (name) => name && context.files.status(tree.pathOf(name), true)?.identity,
  );
  if (old && old === original) throw new Failure(`**** The output file ${output} is the file to patch`);
  return yield* attemptStep(() => context.create(tree.pathOf(output)), "**** Can't create file %s", output);
}

export const patch = utility({
  summary: 'apply the changes in a diff to files',
  operands: '[FILE [INPUT]]',
  options: OPTIONS,
  rewrite: (arg) => (arg === '-v' ? ['--version'] : undefined),
  failureStatus: TROUBLE,
  *run({ options, operands }, context) {
    requireOperands(operands, 0, 2);
    if ((options.get ?? '0') !== '0') throw new Unsupported('unsupported option: -g other than 0', TROUBLE);
    if (!/^(?:context|unified)$/.test(options.rejectFormat ?? 'unified'))
      throw new Failure(`invalid reject format: '${options.rejectFormat}'`);
    const strip = options.strip === undefined ? undefined : parseCount(options.strip, 'strip count');
    const fuzz = parseCount(options.fuzz ?? '2', 'fuzz factor');
    const tree = openTree(context, options);
    const [named, path = options.input ?? '-'] = [operands.at(0), operands.at(1)];
    const input = yield* attemptStep(
      () => context.open(path === '-' ? path : tree.pathOf(path)),
      "**** Can't open patch file %s",
      path,
    );
    const text = yield* input.all();
    input.close();
    const output = yield* openOutput(context, tree, options, named);
    const [source, dialogue] = [new PatchText(text), new Dialogue(context, options)];
    if (text === '') {
      // An empty diff changes nothing, so the result is the file as it is.
      const status = output && named !== undefined && (yield* tree.status(named));
      if (!status) return;
      dialogue.mention(`patching file ${dialogue.shown(options.output!)} (read from ${dialogue.shown(named)})\n`);
      output.write(yield* tree.read(named, status));
      return yield* output.flush();
    }
    const held = context.budget.keep({
      source,
      rejected: new Map<Bytes, Bytes>(),
      originals: text.includes('\ncopy from ') ? new Map<Bytes, Bytes>() : undefined,
    });
    yield* applyAll({ context, options, strip, fuzz, dialogue, tree, named, output, ...held });
    if (output) yield* output.flush();
  },
});
