import type { Bytes } from '../../../../grammar/bytes.ts';

/** A flag, a number, a fixed control sequence, or one that is made from numbers. */
export type Capability = true | number | Bytes | ((first: number, second: number) => Bytes);
export type Terminal = Readonly<Record<string, Capability>>;

const ESC = '\x1b';
const CSI = `${ESC}[`;

function counted(letter: string): Capability {
  return (count) => CSI + count + letter;
}

function placed(letter: string): Capability {
  return (first, second) => `${CSI}${first + 1};${second + 1}${letter}`;
}

const DUMB: Terminal = { am: true, cols: 80, bel: '\x07', cr: '\r', cud1: '\n', ind: '\n' };

const VT100: Terminal = {
  ...DUMB,
  lines: 24,
  it: 8,
  ht: '\t',
  blink: `${CSI}5m`,
  bold: `${CSI}1m`,
  rev: `${CSI}7m`,
  smso: `${CSI}7m`,
  rmso: `${CSI}m`,
  smul: `${CSI}4m`,
  rmul: `${CSI}m`,
  sgr0: `${CSI}m\x0f`,
  smacs: '\x0e',
  rmacs: '\x0f',
  smam: `${CSI}?7h`,
  rmam: `${CSI}?7l`,
  smkx: `${CSI}?1h${ESC}=`,
  rmkx: `${CSI}?1l${ESC}>`,
  clear: `${CSI}H${CSI}J`,
  ed: `${CSI}J`,
  el: `${CSI}K`,
  el1: `${CSI}1K`,
  home: `${CSI}H`,
  cup: placed('H'),
  csr: placed('r'),
  cuu: counted('A'),
  cud: counted('B'),
  cuf: counted('C'),
  cub: counted('D'),
  cuu1: `${CSI}A`,
  cuf1: `${CSI}C`,
  cub1: '\b',
  sc: `${ESC}7`,
  rc: `${ESC}8`,
  ri: `${ESC}M`,
  kbs: '\b',
  kcuu1: `${ESC}OA`,
  kcud1: `${ESC}OB`,
  kcuf1: `${ESC}OC`,
  kcub1: `${ESC}OD`,
  rs2: `${ESC}<${ESC}>${CSI}?3;4;5l${CSI}?7;8h${CSI}r`,
};

const COLOUR: Terminal = {
  ...VT100,
  colors: 8,
  pairs: 64,
  setaf: (colour) => `${CSI}3${colour}m`,
  setab: (colour) => `${CSI}4${colour}m`,
  op: `${CSI}39;49m`,
  dim: `${CSI}2m`,
  rmso: `${CSI}27m`,
  rmul: `${CSI}24m`,
  civis: `${CSI}?25l`,
  hpa: (column) => `${CSI}${column + 1}G`,
  vpa: (row) => `${CSI}${row + 1}d`,
  dch: counted('P'),
  dch1: `${CSI}P`,
  dl: counted('M'),
  dl1: `${CSI}M`,
  il: counted('L'),
  il1: `${CSI}L`,
  ich: counted('@'),
  kbs: '\x7f',
  E3: `${CSI}3J`,
};

/** `setf` and `setb` number the colours with red and blue the other way round. */
function swapped(colour: number): number {
  return colour < 8 ? (colour & 2) | ((colour & 1) << 2) | (colour >> 2) : colour;
}

const ITALICS: Terminal = { sitm: `${CSI}3m`, ritm: `${CSI}23m`, invis: `${CSI}8m` };

const XTERM: Terminal = {
  ...COLOUR,
  ...ITALICS,
  bce: true,
  setf: (colour) => `${CSI}3${swapped(colour)}m`,
  setb: (colour) => `${CSI}4${swapped(colour)}m`,
  sgr0: `${ESC}(B${CSI}m`,
  smacs: `${ESC}(0`,
  rmacs: `${ESC}(B`,
  clear: `${CSI}H${CSI}2J`,
  cnorm: `${CSI}?12l${CSI}?25h`,
  cvvis: `${CSI}?12;25h`,
  ech: counted('X'),
  flash: `${CSI}?5h${CSI}?5l`,
  smcup: `${CSI}?1049h${CSI}22;0;0t`,
  rmcup: `${CSI}?1049l${CSI}23;0;0t`,
  is2: `${CSI}!p${CSI}?3;4l${CSI}4l${ESC}>`,
  rs1: `${ESC}c`,
  rs2: `${CSI}!p${CSI}?3;4l${CSI}4l${ESC}>`,
};

function without(terminal: Terminal, ...names: string[]): Terminal {
  return Object.fromEntries(Object.entries(terminal).filter(([name]) => !names.includes(name)));
}

const SCREEN: Terminal = {
  ...without(COLOUR, 'smam', 'rmam', 'E3'),
  smso: `${CSI}3m`,
  rmso: `${CSI}23m`,
  cuu1: `${ESC}M`,
  cnorm: `${CSI}34h${CSI}?25h`,
  cvvis: `${CSI}34l`,
  flash: `${ESC}g`,
  smcup: `${CSI}?1049h`,
  rmcup: `${CSI}?1049l`,
  is2: `${ESC})0`,
  rs2: `${ESC}c${CSI}?1000l${CSI}?25h`,
};

const TMUX: Terminal = { ...SCREEN, ...ITALICS, smso: COLOUR.smso, rmso: COLOUR.rmso, E3: COLOUR.E3 };

const LINUX: Terminal = {
  ...without(COLOUR, 'smkx', 'rmkx', 'rs2'),
  bce: true,
  civis: `${CSI}?25l${CSI}?1c`,
  cnorm: `${CSI}?25h${CSI}?0c`,
  cvvis: `${CSI}?25h${CSI}?8c`,
  ech: XTERM.ech,
  flash: XTERM.flash,
  kcuu1: `${CSI}A`,
  kcud1: `${CSI}B`,
  kcuf1: `${CSI}C`,
  kcub1: `${CSI}D`,
  rs1: `${ESC}c${ESC}]R`,
};

/** `plain` and `bright` start the codes of the first and second eight colours. */
function indexed(plain: number, bright: number): Capability {
  return (colour) =>
    `${CSI}${colour < 8 ? `${plain}${colour}` : colour < 16 ? `${bright}${colour - 8}` : `${plain}8;5;${colour}`}m`;
}

function withManyColours(terminal: Terminal): Terminal {
  return {
    ...without(terminal, 'setf', 'setb'),
    colors: 256,
    pairs: 65536,
    setaf: indexed(3, 9),
    setab: indexed(4, 10),
  };
}

/** By the part of TERM before its first dash. */
const FAMILIES: Readonly<Record<string, Terminal>> = {
  dumb: DUMB,
  unknown: DUMB,
  vt100: VT100,
  vt102: VT100,
  vt220: VT100,
  ansi: COLOUR,
  cygwin: COLOUR,
  linux: LINUX,
  screen: SCREEN,
  tmux: TMUX,
  xterm: XTERM,
  rxvt: XTERM,
  putty: XTERM,
};

const MODERN = /^(?:alacritty|foot|wezterm|mintty|ms-terminal|vscode|xterm-(?:kitty|ghostty))|-(?:256color|direct)/;

export function terminalNamed(name: Bytes): Terminal | undefined {
  const [family] = name.split(/[-.]/);
  const terminal = Object.hasOwn(FAMILIES, family) ? FAMILIES[family] : undefined;
  return MODERN.test(name) ? withManyColours(terminal ?? XTERM) : terminal;
}

/** What the capability is on a terminal that has it. Undefined where none has. */
export function exampleOf(name: Bytes): Capability | undefined {
  return name === 'hc' ? true : Object.hasOwn(XTERM, name) ? XTERM[name] : undefined;
}
