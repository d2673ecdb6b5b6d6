import type { Bytes } from '../../../../grammar/bytes.ts';
import { type Channel, CHUNK } from '../../../../src/runtime/channels/channel.ts';
import type { Process } from '../../../../src/runtime/jobs/process.ts';
import { settle, type Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import type { Utility } from '../../../../src/runtime/utility.ts';
import type { Context } from '../../shared/context.ts';
import { Failure, Misuse } from '../../shared/errors.ts';
import { installedProgram } from '../installed.ts';
import type { TarArguments } from './options.ts';

/** A command that compresses a stream, and with `-d` decompresses one. */
export type Filter = readonly Bytes[];

/** gzip is done in the process. Everything else is done by a command, built in or the host's. */
export type Compression = 'gzip' | Filter;

const KINDS: Readonly<Record<string, { compression: Compression; start: RegExp; suffix: RegExp }>> = {
  gzip: { compression: 'gzip', start: /^\x1f\x8b/, suffix: /\.(?:gz|tgz|taz)$/ },
  bzip2: { compression: ['bzip2'], start: /^BZh/, suffix: /\.(?:bz2|tbz2?|tz2)$/ },
  xz: { compression: ['xz'], start: /^\xfd7zXZ\0/, suffix: /\.t?xz$/ },
  lzma: { compression: ['xz'], start: /^\x5d\0\0/, suffix: /\.(?:lzma|tlz)$/ },
  zstd: { compression: ['zstd'], start: /^\x28\xb5\x2f\xfd|^[\x50-\x5f]\x2a\x4d\x18/, suffix: /\.t?zst$/ },
  lzip: { compression: ['lzip'], start: /^LZIP/, suffix: /\.lz$/ },
  lzop: { compression: ['lzop'], start: /^\x89LZO/, suffix: /\.lzo$/ },
  compress: { compression: ['compress'], start: /^\x1f\x9d/, suffix: /\.(?:Z|taZ)$/ },
};

/** The built-in commands of these names only decompress. */
const ONE_WAY = ['bzip2', 'xz', 'zstd'];
const PLAIN_WORDS = /^[\w\s./+,:@%-]*(?:\s-[\w\s./+,:@%=-]*)?$/;

function filterFor(command: Bytes): Filter {
  if (command.trim() === '') throw new Misuse('The compression program is empty');
  return PLAIN_WORDS.test(command) ? command.trim().split(/\s+/) : ['sh', '-c', `${command} "$@"`, 'sh'];
}

/** What the options ask for. For a new archive that may be by the suffix of its path. */
export function chosenCompression({ options, given }: TarArguments, path: Bytes): Compression | undefined {
  const choices = given.filter(({ key }) => key === 'program' || Object.hasOwn(KINDS, key));
  if (new Set(choices.map(({ key, value }) => value || key)).size > 1)
    throw new Misuse('Conflicting compression options');
  const bySuffix = given.findLast(({ key }) => key === 'bySuffix' || key === 'notBySuffix')?.key === 'bySuffix';
  const implied = bySuffix && options.create ? Object.values(KINDS).find(({ suffix }) => suffix.test(path)) : undefined;
  if (implied || choices.length === 0) return implied?.compression;
  return choices[0].key === 'program' ? filterFor(choices[0].value) : KINDS[choices[0].key].compression;
}

export function recognizedCompression(data: Bytes): Compression | undefined {
  return Object.values(KINDS).find(({ start }) => start.test(data))?.compression;
}

/** Throws where the command cannot compress, so it comes before an old archive is opened. */
export function* requireCompressor(context: Context, [name]: Filter): Task<void> {
  const { host } = context;
  if (host.locate(name, false).length === 0) throw new Failure(`${name}: Cannot exec: No such file or directory`);
  if (!ONE_WAY.includes(name) || installedProgram(host, name) !== undefined) return;
  // A real program that a sandbox may start is no file, so the command is tried on empty input.
  const [input, output] = [host.pipe(), host.pipe()];
  input.writer.release();
  for (const end of [input.reader, output.reader, output.writer]) context.hold(end);
  const trial = yield* startFilter(context, [name], input.reader, output.writer);
  if ((yield* trial.ended()) !== 0)
    throw new Failure(`compressing with ${name} needs that program, which is not installed; -z needs none`);
}

export function* startFilter(context: Context, command: Filter, input: Channel, output: Channel): Task<Process> {
  try {
    return yield* context.start(command, { descriptors: { 0: input, 1: output } });
  } catch (error) {
    throw isSystemError(error) ? new Failure(`${command[0]}: Cannot exec: ${error.message}`) : error;
  }
}

export function* awaitFilter(process: Process): Task<void> {
  const status = yield* process.ended();
  if (process.signal !== undefined) throw new Failure(`Child died with signal ${process.signal}`);
  if (status !== 0) throw new Failure(`Child returned status ${status}`);
}

/** A pipe that gives `start`, which has been read from a stream already, and then the rest of that stream. */
export function* rejoined(context: Context, start: Bytes, rest: Channel): Task<Channel> {
  const { reader, writer } = context.host.pipe();
  const utility: Utility = {
    *run() {
      try {
        for (let data = start; data !== ''; data = yield* settle(rest.read(CHUNK))) yield* settle(writer.write(data));
      } catch (error) {
        // The filter then finds its input cut short, or has ended already.
        if (!isSystemError(error)) throw error;
      }
      return 0;
    },
  };
  for (const end of [reader, writer]) context.hold(end);
  yield* context.start([context.name], { utility, descriptors: { 0: rest, 1: writer } });
  context.release(writer);
  return reader;
}
