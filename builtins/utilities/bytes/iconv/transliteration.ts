/** What Unicode's decompositions do not give: each entry is some characters, a space, and their likeness in ASCII. */
const LIKENESSES = [
  "‘’‛ʼ′ '",
  '“”‟ "',
  '‚ ,',
  '„ ,,',
  '‐‑‒–− -',
  '—― --',
  '« <<',
  '» >>',
  '‹ <',
  '› >',
  '• o',
  '· .',
  '× x',
  '÷ /',
  '⁄ /',
  '© (C)',
  '® (R)',
  '™ (TM)',
  '€ EUR',
  '£ GBP',
  '¥ JPY',
  '¢ c',
  '± +/-',
  '¡ !',
  '← <-',
  '→ ->',
  '↔ <->',
  '⇒ =>',
  '≤ <=',
  '≥ >=',
  '≠ !=',
  'ß ss',
  'ẞ SS',
  'Æ AE',
  'æ ae',
  'Œ OE',
  'œ oe',
  'Ø O',
  'ø o',
  'ÐĐ D',
  'ðđ d',
  'Þ TH',
  'þ th',
  'Ł L',
  'ł l',
  'Ħ H',
  'ħ h',
  'ı i',
  'µ u',
  '\u00ad -',
  '\u200b\u2060\ufeff ',
];

const TABLE = new Map(
  LIKENESSES.map((entry) => entry.split(' ')).flatMap(([characters, likeness]) =>
    [...characters].map((character) => [character, likeness] as const),
  ),
);

/** Plainer characters that may stand for one, as `e` for `é`. They need not be plain enough. */
export function likenessOf(point: number): string {
  const character = String.fromCodePoint(point);
  if (/[¼-¾⅐-⅞]/.test(character)) return ` ${character.normalize('NFKD').replace('⁄', '/')} `;
  return TABLE.get(character) ?? character.normalize('NFKD').replace(/\p{Mn}/gu, '');
}
