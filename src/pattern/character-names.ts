// POSIX 6.1 and 6.4: the names of the portable and control characters, for `[.name.]` in a glob.

/** Each run starts at a character, and names it and those that follow. A slash divides the names of one character. */
const RUNS: readonly [first: string, names: string][] = [
  ['\0', 'NUL SOH STX ETX EOT ENQ ACK alert BS/backspace HT/tab LF/newline VT/vertical-tab FF/form-feed'],
  ['\r', 'CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4/FS IS3/GS IS2/RS IS1/US'],
  [' ', 'space exclamation-mark quotation-mark number-sign dollar-sign percent-sign ampersand apostrophe'],
  ['(', 'left-parenthesis right-parenthesis asterisk plus-sign comma hyphen/hyphen-minus/minus/dash period/full-stop'],
  ['/', 'slash/solidus zero one two three four five six seven eight nine colon semicolon'],
  ['<', 'less-than-sign equals-sign greater-than-sign question-mark commercial-at'],
  ['[', 'left-square-bracket backslash/reverse-solidus right-square-bracket circumflex/circumflex-accent'],
  ['_', 'underscore grave-accent'],
  ['{', 'left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL'],
];

export const CHARACTER_NAMES: ReadonlyMap<string, number> = new Map(
  RUNS.flatMap(([first, run]) =>
    run
      .split(' ')
      .flatMap((names, index) => names.split('/').map((name) => [name, first.charCodeAt(0) + index] as const)),
  ),
);
