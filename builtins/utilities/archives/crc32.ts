const TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

/** The checksum of gzip, zip and xz. It goes on from that of the data before. */
export function crc32(data: Uint8Array, before: number = 0): number {
  let crc = ~before;
  for (let index = 0; index < data.length; index++) crc = TABLE[(crc ^ data[index]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
