function words(list: string): ReadonlySet<string> {
  return new Set(list.split(' '));
}

export const KEYWORDS = words(
  'BEGIN BEGINFILE END ENDFILE break case continue default delete do else exit for func function getline if in next ' +
    'nextfile print printf return switch while',
);

/** The least and the most arguments of each built-in function. */
export const ARITIES = {
  and: [2, Infinity],
  asort: [1, 3],
  asorti: [1, 3],
  atan2: [2, 2],
  bindtextdomain: [1, 2],
  close: [1, 2],
  compl: [1, 1],
  cos: [1, 1],
  dcgettext: [1, 3],
  dcngettext: [3, 5],
  exp: [1, 1],
  fflush: [0, 1],
  gensub: [3, 4],
  gsub: [2, 3],
  index: [2, 2],
  int: [1, 1],
  isarray: [1, 1],
  length: [0, 1],
  log: [1, 1],
  lshift: [2, 2],
  match: [2, 3],
  mkbool: [1, 1],
  mktime: [1, 2],
  or: [2, Infinity],
  patsplit: [2, 4],
  rand: [0, 0],
  rshift: [2, 2],
  sin: [1, 1],
  split: [2, 4],
  sprintf: [0, Infinity],
  sqrt: [1, 1],
  srand: [0, 1],
  strftime: [0, 3],
  strtonum: [1, 1],
  sub: [2, 3],
  substr: [2, 3],
  system: [1, 1],
  systime: [0, 0],
  tolower: [1, 1],
  toupper: [1, 1],
  typeof: [1, 1],
  xor: [2, Infinity],
} as const;

export type BuiltinName = keyof typeof ARITIES;

export function isBuiltin(name: string): name is BuiltinName {
  return Object.hasOwn(ARITIES, name);
}

export function isReserved(name: string): boolean {
  return KEYWORDS.has(name) || isBuiltin(name);
}

/** The last subscripts of the elements of PROCINFO that gawk has and this awk lacks. */
export const MISSING_PROCINFO_KEYS =
  /^(?:api_\w+|argv|gmp_version|mpfr_version|pgrpid|pma|prec_\w+|pty|READ_TIMEOUT|RETRY)$/;

/** The names of the default namespace may be written with `awk::`, and are kept without it. */
export function withoutDefaultNamespace(name: string): string {
  return name.startsWith('awk::') ? name.slice('awk::'.length) : name;
}
