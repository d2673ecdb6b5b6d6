import { sha1 } from '@noble/hashes/legacy';
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from '@noble/hashes/sha2';
import { utility } from '../../shared/define.ts';
import { Misuse } from '../../shared/errors.ts';
import { OPTIONS, printOrCheck } from './checksum.ts';
import type { Algorithm } from './digest.ts';

const ALGORITHMS = new Map<string, Algorithm>([
  ['1', { tag: 'SHA1', hash: sha1 }],
  ['224', { tag: 'SHA224', hash: sha224 }],
  ['256', { tag: 'SHA256', hash: sha256 }],
  ['384', { tag: 'SHA384', hash: sha384 }],
  ['512', { tag: 'SHA512', hash: sha512 }],
  ['512224', { tag: 'SHA512/224', hash: sha512_224 }],
  ['512256', { tag: 'SHA512/256', hash: sha512_256 }],
]);

/** Perl's has no `-z`. */
const SHARED = Object.fromEntries(Object.entries(OPTIONS).filter(([key]) => key !== 'zero')) as Omit<
  typeof OPTIONS,
  'zero'
>;

export const shasum = utility({
  summary: 'print or check SHA checksums',
  operands: '[FILE]...',
  modelledOn: "Perl's",
  options: {
    algorithm: {
      short: 'a',
      long: 'algorithm',
      value: 'N',
      help: '1 (the default), 224, 256, 384, 512, 512224 or 512256',
    },
    ...SHARED,
    quiet: { ...OPTIONS.quiet, short: 'q' },
    status: { ...OPTIONS.status, short: 's' },
  },
  run(request, context) {
    const { algorithm: name } = request.options;
    const chosen = ALGORITHMS.get(name ?? '1');
    if (!chosen) throw new Misuse('Unrecognized algorithm');
    // Without -a, the length of each checksum in a list tells its algorithm.
    return printOrCheck(request, context, name === undefined ? [...ALGORITHMS.values()] : [chosen]);
  },
});
