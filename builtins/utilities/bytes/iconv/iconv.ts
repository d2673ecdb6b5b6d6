import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { writeWhole } from '../../archives/whole-file.ts';
import { attemptStep } from '../../files/operands.ts';
import { canonicalPath } from '../../shared/canonical.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Failure } from '../../shared/errors.ts';
import type { Input } from '../../shared/input.ts';
import { Output } from '../../shared/output.ts';
import { type CharacterSet, characterSetNamed, INCOMPLETE, INVALID, listNames, NOTHING } from './character-sets.ts';
import { likenessOf } from './transliteration.ts';

interface Conversion {
  readonly from: CharacterSet;
  readonly to: CharacterSet;
  readonly transliterates: boolean;
  /** What cannot be converted is left out. */
  readonly skips: boolean;
}

function translate({ to, transliterates }: Conversion, point: number): Bytes | undefined {
  const exact = to.write(point);
  if (exact !== undefined || !transliterates) return exact;
  const pieces = [...likenessOf(point)].map((character) => to.write(character.codePointAt(0)!));
  return pieces.includes(undefined) ? to.write(0x3f) : pieces.join('');
}

/** Says whether anything was left out. */
function* convert(conversion: Conversion, input: Input, output: Output): Task<boolean> {
  const { from, to, skips } = conversion;
  const ascii = from.extendsAscii && to.extendsAscii ? /[\0-\x7f]+/y : undefined;
  let [held, offset, hasSkipped] = ['', 0, false];
  for (let data; (data = yield* input.read(16384));) {
    const text: Bytes = held + data;
    let at = 0;
    while (at < text.length) {
      if (ascii && text[at] < '\x80') {
        ascii.lastIndex = at;
        output.write(ascii.exec(text)![0]);
        at = ascii.lastIndex;
        continue;
      }
      const [point, length] = from.read(text, at);
      if (point === INCOMPLETE) break;
      const bytes = point === NOTHING ? '' : point === INVALID ? undefined : translate(conversion, point);
      if (bytes === undefined && !skips) throw new Failure(`illegal input sequence at position ${offset + at}`);
      hasSkipped ||= bytes === undefined;
      output.write(bytes ?? '');
      at += length;
    }
    [held, offset] = [text.slice(at), offset + at];
    if (output.isFull) yield* output.flush();
  }
  if (held !== '') throw new Failure('incomplete character or shift sequence at end of buffer');
  return hasSkipped;
}

/** A file that is also an input is replaced only once all has been converted. */
function* toFile(
  context: Context,
  path: Bytes,
  inputs: readonly Bytes[],
  fill: (output: Output) => Task<void>,
): Task<void> {
  const { files } = context;
  const old = files.status(path, true);
  if (old?.kind === 'file' && inputs.some((input) => files.status(input, true)?.identity === old.identity))
    return yield* writeWhole(
      context,
      canonicalPath(files, path),
      { replaces: true, permissions: old.mode },
      (channel) => fill(new Output(context.host, channel)),
    );
  yield* fill(yield* attemptStep(() => context.create(path), 'cannot open output file %s', path));
}

export const iconv = utility({
  summary: 'convert text from one character encoding to another',
  operands: '[FILE]...',
  options: {
    from: { short: 'f', long: 'from-code', value: 'NAME', help: "the encoding of the input, if not the locale's" },
    to: { short: 't', long: 'to-code', value: 'NAME', help: 'that of the output; //TRANSLIT or //IGNORE may follow' },
    skip: { short: 'c', help: 'leave out what cannot be converted' },
    output: { short: 'o', long: 'output', value: 'FILE', help: 'write to this file' },
    list: { short: 'l', long: 'list', help: 'print the names of the encodings' },
    silent: { short: 's', long: 'silent', help: 'print no warnings (there are none)' },
  },
  *run({ options, operands }, context) {
    if (options.list)
      return context.stdout.write(
        listNames()
          .map((name) => `${name}//\n`)
          .join(''),
      );
    const setOf = (direction: 'from' | 'to'): CharacterSet => {
      const name = options[direction]?.split('/')[0] || (context.utf8 ? 'UTF-8' : 'ASCII');
      const set = characterSetNamed(name);
      if (!set) throw new Unsupported(`conversion ${direction} '${name}' is not supported`);
      return set;
    };
    const [, to] = [setOf('from'), setOf('to')];
    const ignores = /[/,]IGNORE/i.test(options.to ?? '');
    const rules = {
      to,
      transliterates: /[/,]TRANSLIT/i.test(options.to ?? ''),
      skips: ignores || options.skip === true,
    };
    function* fill(output: Output): Task<void> {
      try {
        yield* context.eachInput(operands, function* (input) {
          const hasSkipped = yield* convert({ ...rules, from: setOf('from') }, input, output);
          if (hasSkipped && !options.skip) context.fail('illegal input sequence was left out');
        });
      } catch (error) {
        if (error instanceof Failure) yield* output.flush();
        throw error;
      }
      yield* output.flush();
    }
    const { output = '-' } = options;
    yield* output === '-' ? fill(context.stdout) : toFile(context, output, operands, fill);
  },
});
