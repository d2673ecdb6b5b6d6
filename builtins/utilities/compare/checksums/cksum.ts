import { md5, sha1 } from '@noble/hashes/legacy';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2';
import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import { utility } from '../../shared/define.ts';
import { Failure } from '../../shared/errors.ts';
import type { Input } from '../../shared/input.ts';
import { OPTIONS, printOrCheck } from './checksum.ts';

const ALGORITHMS = Object.entries({ md5, sha1, sha224, sha256, sha384, sha512 }).map(([name, hash]) => ({
  tag: name.toUpperCase(),
  hash,
}));

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte << 24;
  for (let bit = 0; bit < 8; bit++) value = value < 0 ? 0x04c11db7 ^ (value << 1) : value << 1;
  return value;
});

/** POSIX's CRC covers the data and then its length, and is printed with that. */
function* crcOf(input: Input): Task<Bytes> {
  let [crc, size] = [0, 0];
  for (let data; (data = yield* input.read()); size += data.length)
    for (let at = 0; at < data.length; at++) crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ data.charCodeAt(at)];
  for (let rest = size; rest > 0; rest = Math.floor(rest / 256))
    crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ (rest % 256)];
  return `${~crc >>> 0} ${size}`;
}

const { tag, zero, check, ignoreMissing, quiet, status, strict, warn } = OPTIONS;

export const cksum = utility({
  summary: 'print the CRC and size of files, or print or check other checksums',
  operands: '[FILE]...',
  options: {
    algorithm: {
      short: 'a',
      long: 'algorithm',
      value: 'NAME',
      help: 'crc (the default), md5, sha1, sha224, sha256, sha384 or sha512',
    },
    untagged: { long: 'untagged', help: 'print lines of the form CHECKSUM  NAME' },
    ...{ tag, zero, check, ignoreMissing, quiet, status, strict, warn },
  },
  run({ options, given, operands }, context) {
    const { algorithm: name } = options;
    const chosen = ALGORITHMS.filter((algorithm) => name === undefined || algorithm.tag.toLowerCase() === name);
    if (chosen.length === 0 && name !== 'crc') throw new Unsupported(`invalid or unsupported algorithm: '${name}'`);
    if (options.check && name === 'crc') throw new Failure('--check is not supported with --algorithm=crc');
    const isTagged =
      !options.check && given.findLast(({ key }) => key === 'tag' || key === 'untagged')?.key !== 'untagged';
    if (options.check || chosen.length === 1)
      return printOrCheck({ options: { ...options, tag: isTagged || undefined }, given, operands }, context, chosen);
    return context.eachInput(operands, function* (input) {
      const sums = yield* crcOf(input);
      context.stdout.write(`${sums}${operands.length > 0 ? ` ${input.name}` : ''}${options.zero ? '\0' : '\n'}`);
    });
  },
});
