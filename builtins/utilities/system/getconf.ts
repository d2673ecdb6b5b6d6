import type { Bytes } from '../../../grammar/bytes.ts';
import type { System } from '../../../src/runtime/host.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import { utility } from '../shared/define.ts';
import { Misuse } from '../shared/errors.ts';

const USAGE = 2;

type Values = Readonly<Record<string, Bytes | number | bigint>>;

function systemValues(system: System): Values {
  const { processors, installedProcessors } = system.kernel();
  const isDarwin = system.osType.startsWith('darwin');
  const bits = /64|s390x/.test(system.machine) ? 64n : 32n;
  const page = isDarwin && /^a/.test(system.machine) ? 16384 : 4096;
  return {
    _NPROCESSORS_ONLN: processors,
    _NPROCESSORS_CONF: installedProcessors,
    PAGESIZE: page,
    PAGE_SIZE: page,
    ARG_MAX: system.osType === 'msys' ? 32000 : isDarwin ? 2 ** 20 : 2 ** 21,
    CLK_TCK: 100,
    _POSIX_VERSION: isDarwin ? 200112 : 200809,
    LINE_MAX: 2048,
    HOST_NAME_MAX: isDarwin ? 255 : 64,
    PATH: '/bin:/usr/bin',
    CS_PATH: '/bin:/usr/bin',
    CHAR_BIT: 8,
    WORD_BIT: 32,
    LONG_BIT: bits,
    UCHAR_MAX: 255,
    SHRT_MIN: -(2 ** 15),
    SHRT_MAX: 2 ** 15 - 1,
    USHRT_MAX: 2 ** 16 - 1,
    INT_MIN: -(2 ** 31),
    INT_MAX: 2 ** 31 - 1,
    UINT_MAX: 2 ** 32 - 1,
    ULONG_MAX: 2n ** bits - 1n,
  };
}

function pathValues({ osType }: System): Values {
  const isDarwin = osType.startsWith('darwin');
  return { NAME_MAX: 255, PATH_MAX: isDarwin ? 1024 : 4096, PIPE_BUF: isDarwin ? 512 : 4096 };
}

export const getconf = utility({
  summary: 'print a limit or a setting of the system',
  operands: 'VARIABLE [PATH]',
  options: { all: { short: 'a', help: 'print every variable that is known' } },
  usageStatus: USAGE,
  run({ options, operands }, context) {
    const { system } = context.host;
    const [general, ofPaths] = [systemValues(system), pathValues(system)];
    if (options.all) {
      for (const [name, value] of Object.entries({ ...ofPaths, ...general }))
        context.stdout.write(`${name.padEnd(35)}${value}\n`);
      return 0;
    }
    const [name, path] = operands;
    if (name === undefined) throw new Misuse('missing operand');
    const values = [general, ofPaths].find((known) => Object.hasOwn(known, name));
    if (!values) throw new Unsupported(`unrecognized or unsupported variable '${name}'`, USAGE);
    if (operands.length !== (values === ofPaths ? 2 : 1))
      throw new Misuse(`${name} takes ${values === ofPaths ? 'one' : 'no'} path`);
    if (path !== undefined && !context.files.status(path, true)) {
      context.warn(`pathconf: ${path}: No such file or directory`);
      return 3;
    }
    context.stdout.write(`${values[name]}\n`);
    return 0;
  },
});
