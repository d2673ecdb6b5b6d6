import { BUILTIN_PROGRAMS } from '../runtime/search/command-search.ts';
import { checkAmount } from './limits.ts';
import { checkOptions, type OptionNames } from './option-names.ts';
import { RUN_OPTIONS } from './option-tables.ts';
import type { Limits } from './options.ts';
import { RunError } from './result.ts';
import { EmbeddedShell } from './shell.ts';
import { toText } from './text.ts';
import { INPUT_SCHEMA, type InputSchema, problemWith } from './tool-schema.ts';

export interface ToolOptions {
  /** The most characters of standard output, and of standard error, that a model gets. 20,000 by default. */
  maxOutput?: number;
  /** In milliseconds. By default it is the shell's own timeout or time limit, or else two minutes. */
  timeout?: number;
}

export interface ToolResult {
  stdout: string;
  stderr: string;
  exitCode: number;
}

export interface ShellTool {
  description: string;
  inputSchema: InputSchema;
  execute(this: void, input: { command: string }, context?: { abortSignal?: AbortSignal }): Promise<ToolResult>;
}

const TOOL_OPTIONS: OptionNames = {
  of: 'shellTool',
  known: ['maxOutput', 'timeout'],
  advice: [[/^max(?:output|chars|length|buffer)/, 'did you mean maxOutput?'], ...RUN_OPTIONS.advice!],
};
const USUAL_TIMEOUT = 120_000;
/** The statuses that `timeout` and SIGKILL give, which a model knows. */
const [TIMED_OUT, KILLED] = [124, 137];

const REMEDIES: Readonly<Record<keyof Limits | 'depth', string>> = {
  time: 'Do less in one call, and start nothing that waits for ever.',
  steps: 'Look for an endless loop, or work on fewer files in one call.',
  output: 'Narrow the output with head, tail or grep, or send it to a file.',
  valueSize: 'Pass large data through pipes and files instead of variables.',
  memory: 'Unset large variables, remove temporary files, and work on smaller pieces.',
  jobs: 'Start fewer jobs at one time.',
  depth: 'Look for an endless recursion.',
};

/** Keeps the start and the end of a text of any length. */
class Excerpt {
  private start = '';
  private end = '';
  private length = 0;

  constructor(private readonly most: number) {}

  readonly add = (text: string): void => {
    const room = Math.max(0, Math.ceil(this.most / 2) - this.start.length);
    const end = this.end + text.slice(room);
    this.start += text.slice(0, room);
    this.end = end.slice(Math.max(0, end.length - Math.floor(this.most / 2)));
    this.length += text.length;
  };

  toString(): string {
    if (this.length <= this.most) return this.start + this.end;
    // A cut falls between lines where that costs little, and never inside a character.
    const start = this.start.replace(/[\ud800-\udbff]$/, '').replace(/(?<=\n)[^\n]{0,200}$/, '');
    const end = this.end.replace(/^[\udc00-\udfff]/, '').replace(/^[^\n]{0,200}\n(?=[^])/, '');
    const note = `[output truncated: ${this.length - start.length - end.length} characters were cut here]`;
    return `${withNewline(start)}${note}\n${end}`;
  }
}

function withNewline(text: string): string {
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}

function describe({ shell, setting, options }: EmbeddedShell['parts'], timeout: number, maxOutput: number): string {
  const { utilities, utilityMode, commands } = shell.session;
  const listed = (names: Iterable<string>): string => [...new Set(names)].sort().join(' ');
  const own = utilityMode === 'host' ? [] : [...utilities.keys(), ...BUILTIN_PROGRAMS];
  const { programs = [] } = options;
  const installed = typeof programs === 'function' ? [] : programs.filter((name) => setting.hasProgram?.(name));
  const others = !setting.isSandbox
    ? 'The programs on PATH can be run too.'
    : typeof programs === 'function'
      ? 'Some of the programs of the machine may be allowed too.'
      : `There are no other programs${installed.length > 0 ? '' : ', and there is no network'}.`;
  return [
    `Runs a script in a bash-compatible shell${setting.isSandbox ? ', in a sandbox' : ''}, and gives its stdout, stderr and exitCode.`,
    `It starts in ${toText(shell.logicalDirectory)}. The working folder, variables, functions and options such as set -e last from call to call.`,
    'Standard input is empty, and there is no terminal.',
    timeout < Infinity && `A call is stopped after ${timeout / 1000} s.`,
    maxOutput < Infinity && `Output of more than ${maxOutput} characters is cut in the middle.`,
    own.length + installed.length > 0 && `Commands, besides bash's builtins: ${listed([...own, ...installed])}.`,
    commands && `Commands of this app: ${listed([...commands.keys()].map(toText))}.`,
    others,
    options.beforeCommand && 'The app may refuse a command, which then has status 126.',
  ]
    .filter(Boolean)
    .join('\n');
}

/** A tool that lets a language model run scripts in the shell. It can be given to the AI SDK as it is. */
export function shellTool(shell: EmbeddedShell, options: ToolOptions = {}): ShellTool {
  if (!(shell instanceof EmbeddedShell)) throw new TypeError('shellTool needs a Shell');
  checkOptions(options, TOOL_OPTIONS);
  const { parts } = shell;
  const isTimed = Math.min(parts.options.timeout!, parts.limits.time) < Infinity;
  const timeout = checkAmount(options.timeout ?? (isTimed ? parts.options.timeout : USUAL_TIMEOUT), 'timeout');
  const maxOutput = checkAmount(options.maxOutput ?? 20_000, 'maxOutput');
  // A model may make several calls at once. The time of each counts from its own start.
  let earlier: Promise<unknown> = Promise.resolve();

  const perform = async (command: string, signal: AbortSignal | undefined): Promise<ToolResult> => {
    const [stdout, stderr] = [new Excerpt(maxOutput), new Excerpt(maxOutput)];
    const listeners = { onStdout: stdout.add, onStderr: stderr.add, collect: false };
    try {
      const { exitCode } = await shell.run(command, { ...listeners, timeout, signal });
      return { stdout: String(stdout), stderr: String(stderr), exitCode };
    } catch (error) {
      if (!(error instanceof RunError) || error.reason === 'abort') throw error;
      const limit = error.limit ?? 'time';
      const note = `[stopped: ${error.message}. ${REMEDIES[limit]}]\n`;
      const exitCode = limit === 'time' ? TIMED_OUT : KILLED;
      return { stdout: String(stdout), stderr: withNewline(String(stderr)) + note, exitCode };
    }
  };

  return {
    description: describe(parts, Math.min(timeout, parts.limits.time), maxOutput),
    inputSchema: INPUT_SCHEMA,
    async execute(input, context) {
      const problem = problemWith(input);
      if (problem) throw new TypeError(problem);
      const result = earlier.then(() => perform(input.command, context?.abortSignal));
      earlier = result.catch(() => {});
      return result;
    },
  };
}
