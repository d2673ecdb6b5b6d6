declare module 'unbzip2-stream/lib/bzip2.js' {
  /** Gives so many bits, or with null moves on to the next whole byte. */
  type Bits = (count: number | null) => number;
  const bzip2: {
    /** Reads the start of a stream, and gives its block size in units of 100,000. */
    header(bits: Bits): number;
    /** Reads a block, and gives the stream's checksum so far, or null at its end. */
    decompress(
      bits: Bits,
      write: (byte: number) => void,
      room: Int32Array,
      size: number,
      checksum: number,
    ): number | null;
  };
  export default bzip2;
}
