import type { Bytes } from '../../../grammar/bytes.ts';
import { after, type Step, type Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import type { StartOptions } from '../../../src/runtime/utility.ts';
import { Failure } from '../shared/errors.ts';
import { parentOf } from '../shared/paths.ts';
import type { Entry } from '../shared/tree-walk.ts';
import { CommandLine } from './command-line.ts';
import type { Primary, Words } from './primary.ts';
import type { Search } from './search.ts';

interface Manner {
  /** The command runs in the folder that holds the file. */
  readonly isLocal: boolean;
  readonly asks: boolean;
}

/** How a command names a file, and where it runs. */
interface Target {
  readonly name: Bytes;
  readonly directory?: Bytes;
  /** In a very deep tree, the folder's path lasts only while the walk is in it. */
  readonly isPassing?: boolean;
}

function targetOf(entry: Entry, { isLocal }: Manner): Target {
  if (!isLocal) return { name: entry.path };
  const name = entry.name === '/' ? '/' : `./${entry.name}${entry.path.endsWith('/') ? '/' : ''}`;
  return { name, directory: parentOf(entry.location), isPassing: entry.location !== entry.path };
}

/** Says whether the command succeeded. */
function* runCommand(search: Search, argv: readonly Bytes[], options: StartOptions): Task<boolean> {
  const { context } = search;
  yield* search.destinations.flush();
  try {
    const { status, signal } = yield* context.run(argv, options);
    if (signal !== undefined) context.warn(`${search.quote(argv[0])} terminated by signal ${signal}`);
    return status === 0;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    context.warn(`${search.quote(argv[0])}: ${error.message}`);
    return false;
  }
}

/** The answers come from standard input, so the command does not get that. */
function* runIfConfirmed(search: Search, entry: Entry, argv: readonly Bytes[], directory?: Bytes): Task<boolean> {
  const { context } = search;
  yield* context.stdout.flush();
  context.post(`< ${argv[0]} ... ${entry.path} > ? `);
  if (!context.host.descriptor(0)) return false;
  const answers = yield* context.open('-');
  const answer = yield* answers.line();
  answers.close();
  if (!/^y/i.test(answer ?? '')) return false;
  const nothing = yield* context.open('/dev/null');
  const succeeded = yield* runCommand(search, argv, { directory, descriptors: { 0: nothing.channel } });
  nothing.close();
  return succeeded;
}

/** The command of `-exec ... {} +`. It is always true, and its failure is find's. */
class Batch {
  private readonly line: CommandLine;
  private directory: Bytes | undefined;

  constructor(
    command: readonly Bytes[],
    private readonly search: Search,
  ) {
    this.line = new CommandLine(command);
  }

  add({ name, directory, isPassing }: Target): Step<boolean> {
    const isDue = directory !== this.directory || !this.line.fits(name);
    return after(isDue ? this.flush() : undefined, () => {
      this.directory = directory;
      this.line.add(name);
      return isPassing ? after(this.flush(), () => true) : true;
    });
  }

  *flush(): Task<void> {
    const { line, search, directory } = this;
    if (line.count > 0 && !(yield* runCommand(search, line.take(), { directory }))) search.context.status = 1;
  }
}

/** `+` ends the command only after `{}`. */
function readCommand(words: Words, { asks }: Manner): Bytes[] {
  const command: Bytes[] = [];
  for (let word; (word = words.take()) !== ';';) {
    if (word === '+' && !asks && command.at(-1)?.includes('{}')) break;
    command.push(word);
  }
  if (command.length === 0) throw words.invalid();
  return command;
}

/** With a relative folder in PATH, a file in the tree could pass for the command. */
function checkPath(search: Search, primary: Bytes): void {
  const folders = search.context.host.variable('PATH')?.split(':');
  const relative = folders?.find((folder) => folder[0] !== '/');
  if (relative === undefined) return;
  throw new Failure(`PATH has the relative entry ${search.quote(relative || '.')}, which is unsafe with ${primary}`);
}

function startBatch(command: readonly Bytes[], { primary }: Words, search: Search): Batch {
  const [fixed, last] = [command.slice(0, -1), command[command.length - 1]];
  if (fixed.some((word) => word.includes('{}')))
    throw new Failure(`Only one instance of {} is supported with ${primary} ... +`);
  if (last !== '{}') throw new Failure(`In '${primary} ... {} +' the '{}' must appear by itself, not in '${last}'`);
  const batch = new Batch(fixed, search);
  search.batches.push(batch);
  return batch;
}

export function execute(manner: Manner): Primary {
  return (words, search) => {
    const command = readCommand(words, manner);
    if (manner.isLocal) checkPath(search, words.primary);
    if (words.previous === '+') {
      const batch = startBatch(command, words, search);
      return (entry) => batch.add(targetOf(entry, manner));
    }
    const templates = command.map((word) => word.split('{}'));
    return (entry) => {
      const { name, directory } = targetOf(entry, manner);
      const argv = templates.map((pieces) => pieces.join(name));
      return manner.asks ? runIfConfirmed(search, entry, argv, directory) : runCommand(search, argv, { directory });
    };
  };
}
