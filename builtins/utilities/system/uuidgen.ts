import { md5, sha1 } from '@noble/hashes/legacy';
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils';
import type { Bytes } from '../../../grammar/bytes.ts';
import { currentInstant } from '../../../src/calendar/instant.ts';
import { toByteArray } from '../shared/byte-arrays.ts';
import { utility } from '../shared/define.ts';
import { Misuse } from '../shared/errors.ts';

// RFC 9562 defines the versions and the namespaces.
const NAMESPACES = new Map(
  Object.entries({ '@dns': 0, '@url': 1, '@oid': 2, '@x500': 4 }).map(([name, digit]) => [
    name,
    `6ba7b81${digit}-9dad-11d1-80b4-00c04fd430c8`,
  ]),
);
/** The tenths of microseconds from the start of the Gregorian calendar to the epoch. */
const GREGORIAN = 0x1b21dd213814000n;

function format(bytes: Uint8Array, version: number): Bytes {
  bytes[6] = (version << 4) | (bytes[6] & 0x0f);
  bytes[8] = 0x80 | (bytes[8] & 0x3f);
  return bytesToHex(bytes.subarray(0, 16)).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function randomBytes(): Uint8Array {
  return crypto.getRandomValues(new Uint8Array(16));
}

function fromTime(): Bytes {
  const bytes = randomBytes();
  const time = (currentInstant() / 100n + GREGORIAN).toString(16).padStart(16, '0');
  bytes.set(hexToBytes(time.slice(8) + time.slice(4, 8) + time.slice(0, 4)));
  // The multicast bit says that the node is made up, and is no network card's address.
  bytes[10] |= 1;
  return format(bytes, 1);
}

function namespaceBytes(text: Bytes): Uint8Array {
  const uuid = NAMESPACES.get(text) ?? text;
  if (!/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(uuid))
    throw new Misuse(`invalid uuid for namespace: '${text}'`);
  return hexToBytes(uuid.replaceAll('-', ''));
}

export const uuidgen = utility({
  summary: 'make a universally unique identifier',
  operands: '',
  modelledOn: 'util-linux',
  options: {
    random: { short: 'r', long: 'random', help: 'make it of random bits (the default)' },
    time: { short: 't', long: 'time', help: 'make it of the time and a random node' },
    md5: { short: 'm', long: 'md5', help: 'make it of the MD5 hash of a namespace and a name' },
    sha1: { short: 's', long: 'sha1', help: 'make it of the SHA-1 hash of a namespace and a name' },
    namespace: { short: 'n', long: 'namespace', value: 'UUID', help: 'the namespace, or @dns, @url, @oid or @x500' },
    name: { short: 'N', long: 'name', value: 'NAME', help: 'the name' },
    hex: { short: 'x', long: 'hex', help: 'the name is written in hexadecimal' },
  },
  run({ options: { namespace, name, hex }, given }, { stdout }) {
    const kind = given.findLast(({ key }) => ['random', 'time', 'md5', 'sha1'].includes(key))?.key;
    const isHashed = kind === 'md5' || kind === 'sha1';
    if (isHashed !== (namespace !== undefined) || isHashed !== (name !== undefined))
      throw new Misuse('--namespace, --name and one of --md5 and --sha1 go together');
    if (namespace === undefined || name === undefined)
      return stdout.write(`${kind === 'time' ? fromTime() : format(randomBytes(), 4)}\n`);
    if (hex && !/^(?:[\da-f]{2})*$/i.test(name)) throw new Misuse('not a valid hex string');
    const data = concatBytes(namespaceBytes(namespace), hex ? hexToBytes(name) : toByteArray(name));
    stdout.write(`${kind === 'md5' ? format(md5(data), 3) : format(sha1(data), 5)}\n`);
  },
});
