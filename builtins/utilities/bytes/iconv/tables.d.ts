/** Each name leads to another name, or to the characters of the last 128 bytes or of all 256. */
declare module 'iconv-lite/encodings/sbcs-data*' {
  const tables: Readonly<Record<string, string | { readonly chars: string }>>;
  export default tables;
}
