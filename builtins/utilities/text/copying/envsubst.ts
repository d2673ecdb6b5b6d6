import type { Bytes } from '../../../../grammar/bytes.ts';
import { utility } from '../../shared/define.ts';
import { Failure } from '../../shared/errors.ts';

const REFERENCE = /\$(?:([A-Za-z_]\w*)|\{([A-Za-z_]\w*)\})/g;

export const envsubst = utility({
  summary: 'copy standard input, with the values of environment variables in place of $NAME and ${NAME}',
  operands: '[REFERENCES]',
  options: { list: { short: 'v', long: 'variables', help: 'only print the names in REFERENCES' } },
  *run({ options, operands }, context) {
    const { host, stdout } = context;
    if (operands.length > 1) throw new Failure('too many arguments');
    const names =
      operands.length > 0 ? [...operands[0].matchAll(REFERENCE)].map((match) => match[1] ?? match[2]) : undefined;
    if (options.list && !names) throw new Failure('missing arguments');
    if (options.list) return names?.forEach((name) => stdout.write(`${name}\n`));
    const input = yield* context.open('-');
    for (let block; (block = yield* input.block()) !== undefined;) {
      const text: Bytes = input.unterminated ? block.slice(0, -1) : block;
      let done = 0;
      for (const { 0: reference, 1: bare, 2: braced, index } of text.matchAll(REFERENCE)) {
        if (names && !names.includes(bare ?? braced)) continue;
        stdout.write(text.slice(done, index) + (host.variable(bare ?? braced) ?? ''));
        done = index + reference.length;
        if (stdout.isFull) yield* stdout.flush();
      }
      stdout.write(text.slice(done));
    }
  },
});
