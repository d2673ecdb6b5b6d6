import type { Bytes } from '../../../grammar/bytes.ts';
import type { Conventions } from '../../../src/runtime/host.ts';
import { choose } from '../shared/choice.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { joinPath } from '../shared/paths.ts';

type Form = 'unix' | 'windows' | 'mixed';

function withoutDots(absolute: Bytes, share: Bytes): Bytes {
  const names: Bytes[] = [];
  for (const name of absolute.slice(share.length).split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return `${share}/${names.join('/')}`;
}

/** With `folder`, a relative path is made absolute from there. */
function convert(conventions: Conventions, spelled: Bytes, form: Form, folder: Bytes | undefined): Bytes {
  let path = conventions.shellPath(spelled.replace(/^\/cygdrive(?=\/[A-Za-z](?:\/|$))/, ''));
  const slash = /.\/$/.test(path) ? '/' : '';
  if (folder !== undefined) {
    const absolute = path[0] === '/' ? path : joinPath(folder, path);
    path = withoutDots(absolute, conventions.shareOf(absolute));
  }
  if (form !== 'unix' && path[0] === '/') path = conventions.withSlashes(conventions.systemPath(path));
  if (!path.endsWith('/')) path += slash;
  return form === 'windows' ? path.replaceAll('/', '\\') : path;
}

export const cygpath = utility({
  summary: "convert paths between the shell's spelling and that of Windows",
  operands: 'SPELLING...',
  modelledOn: 'Cygwin',
  options: {
    unix: { short: 'u', long: 'unix', help: "print the shell's spelling, /c/x (the default)" },
    windows: { short: 'w', long: 'windows', help: 'print the spelling of Windows, C:\\x' },
    mixed: { short: 'm', long: 'mixed', help: 'print the spelling of Windows with forward slashes, C:/x' },
    type: { short: 't', long: 'type', value: 'TYPE', help: 'print this spelling: unix, windows or mixed' },
    absolute: { short: 'a', long: 'absolute', help: 'make relative paths absolute' },
    list: { short: 'p', long: 'path', help: 'convert lists of paths, such as the value of PATH' },
    file: { short: 'f', long: 'file', value: 'FILE', help: 'read the paths from this file' },
    ignore: { short: 'i', long: 'ignore', help: 'accept a missing or empty path' },
  },
  *run({ options, operands }, context) {
    const { conventions, directory } = context.files;
    if (!conventions) throw new Failure('this system has no Windows paths');
    const named = choose<Form>(options.type ?? 'unix', { unix: 'unix', windows: 'windows', mixed: 'mixed' }, '--type');
    const form = options.mixed ? 'mixed' : options.windows ? 'windows' : named;
    const print = (spelled: Bytes): void => {
      if (spelled === '' && options.ignore) return;
      if (spelled === '') throw new Failure("can't convert empty path");
      const paths = options.list ? conventions.splitPathList(spelled) : [spelled];
      const converted = paths.map((path) => convert(conventions, path, form, options.absolute && directory));
      context.stdout.write(`${converted.join(form === 'unix' ? ':' : ';')}\n`);
    };
    if (options.file === undefined && operands.length === 0 && !options.ignore) throw new Misuse('missing operand');
    operands.forEach(print);
    if (options.file === undefined) return;
    yield* context.eachInput([options.file], function* (input) {
      for (let lines; (lines = yield* input.lines());) for (const line of lines) print(line.replace(/\r$/, ''));
    });
  },
});
