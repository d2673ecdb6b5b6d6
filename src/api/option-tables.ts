import { type Advice, checkOptions, type OptionNames } from './option-names.ts';
import type { RunOptions, ShellOptions } from './options.ts';

// The names that each call takes, and what to say to those who come with the names of other libraries.

const namesOf = <Options>(names: Record<keyof Options, 0>): string[] => Object.keys(names);

const SHELL = namesOf<ShellOptions>({
  cwd: 0,
  env: 0,
  fs: 0,
  commands: 0,
  programs: 0,
  limits: 0,
  utilities: 0,
  timeout: 0,
  strict: 0,
  localBin: 0,
  beforeCommand: 0,
  restore: 0,
});

const RUN = namesOf<RunOptions>({
  args: 0,
  stdin: 0,
  signal: 0,
  timeout: 0,
  onStdout: 0,
  onStderr: 0,
  collect: 0,
  inherit: 0,
  cwd: 0,
  env: 0,
  limits: 0,
  strict: 0,
  localBin: 0,
});

const RUN_ONLY = RUN.filter((name) => !SHELL.includes(name));

const PROTECTIONS: Advice = [
  [/^(?:initial)?files$/, 'for a sandbox that holds them, give fs: new MemoryFs(files) to new Shell'],
  [/^volume$/, 'a file system goes in the option fs of new Shell'],
  [/^(?:readonly|writable|allowwrites?|nowrites?)$/, 'readOnly is an option of the file systems in fs'],
  [/^(?:dryrun|overlay(?:fs)?)$/, 'to keep changes off the disk, give fs: new OverlayFs(folder) to new Shell'],
  [
    /^(?:fs|vfs|memoryfs|filesystems?|mounts?|(?:ch)?root(?:dir)?|jail|sandbox\w*|isolated?|restricted|secure|safe(?:mode)?)$/,
    'the option fs of new Shell makes a sandbox',
  ],
  [
    /^(?:no|allow|disable)network$|^(?:network|offline)$/,
    'the option fs of new Shell makes a sandbox, which has no network',
  ],
  [
    /^(?:allow|deny|disallow|block|forbid)(?:ed|den|list)?(?:paths?|dir\w*|files|folders)$/,
    'the option fs of new Shell says what a script can reach',
  ],
  [
    /^(?:programs|(?:allow|deny|denied|disallow|block|forbid)(?:ed|den)?(?:list|commands|programs)?|(?:white|black)list|permissions|(?:before|on)(?:command|exec|run|spawn))$/,
    'the options programs and beforeCommand of new Shell say what may run',
  ],
  [/^(?:timeout\w+|deadline|timelimit|maxtime\w*|maxduration)$/, 'did you mean timeout, in milliseconds?'],
  [
    /^(?:\w*limits?|max(?:steps|output\w*|buffer|memory|jobs|size|\w*iterations|\w*depth|commandcount)|steps|memory|valuesize)$/,
    'the option limits has time, steps, output, valueSize, memory and jobs',
  ],
  [/^(?:errexit|pipefail)$/, 'did you mean strict?'],
];

const STOPPING: Advice = [[/^(?:abort|cancel)signal$/, 'did you mean signal?']];

const hints: Advice = [
  [/^(?:nothrow|reject)$/, 'call .nothrow() on a $ command'],
  [/^input$/, 'did you mean stdin?'],
  [/^preferlocal$/, 'did you mean localBin?'],
  [/^(?:stdio|verbose)$/, 'inherit shows the output'],
  [/^customcommands$/, 'did you mean commands?'],
];

export const SHELL_OPTIONS: OptionNames = { of: 'new Shell', known: SHELL, advice: PROTECTIONS, elsewhere: RUN, hints };
export const RUN_OPTIONS: OptionNames = {
  of: 'a run',
  known: RUN,
  advice: [...STOPPING, ...PROTECTIONS],
  elsewhere: SHELL,
  hints,
};
const TAG_OPTIONS: OptionNames = { of: '$', known: [...SHELL, ...RUN], advice: RUN_OPTIONS.advice, hints };
export const TERMINAL_OPTIONS: OptionNames = {
  of: 'interact',
  known: ['fs', 'cwd', 'env', 'commands', 'beforeCommand'],
  advice: [[/^(?:\w*limits?|timeout\w*)$/, "Ctrl-C takes the place of a run's limits"], ...PROTECTIONS],
};

const WRITING: Advice = [
  [/^(?:ro|writable|writeable|write|allowwrites?|nowrites?|immutable|frozen|protected)$/, 'did you mean readOnly?'],
];
const SIZE = /^(?:max(?:bytes|memory|\w*size)|\w*limits?|quota|capacity|size)$/;

export function memoryOptions(of: string): OptionNames {
  return { of, known: ['maxSize', 'readOnly'], advice: [...WRITING, [SIZE, 'did you mean maxSize?']] };
}

export const REAL_FS_OPTIONS: OptionNames = {
  of: 'new RealFs',
  known: ['readOnly'],
  advice: [...WRITING, [SIZE, 'only an OverlayFs, with maxSize, can cap what is written']],
};

export function pick<Options>(options: Options, names: readonly string[]): Options {
  return Object.fromEntries(names.map((name) => [name, options[name as keyof Options]])) as Options;
}

/** Some options may be given to a shell and to a run. Those of a new shell's only run need to be given once. */
export function splitOptions(options: ShellOptions & RunOptions): [ShellOptions, RunOptions] {
  checkOptions(options, TAG_OPTIONS);
  return [pick(options, SHELL), pick(options, RUN_ONLY)];
}
