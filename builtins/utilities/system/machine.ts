import type { Bytes } from '../../../grammar/bytes.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import { utility } from '../shared/define.ts';
import { Misuse } from '../shared/errors.ts';
import { parseCount } from '../shared/numbers.ts';

export function refuseOperands(operands: readonly Bytes[]): void {
  if (operands.length > 0) throw new Misuse(`extra operand '${operands[0]}'`);
}

export const uname = utility({
  summary: 'print facts about the system',
  operands: '',
  options: {
    all: { short: 'a', long: 'all', help: 'everything that is known' },
    kernel: { short: 's', long: 'kernel-name', help: "the kernel's name (the default)" },
    node: { short: 'n', long: 'nodename', help: "the machine's name" },
    release: { short: 'r', long: 'kernel-release', help: "the kernel's release" },
    build: { short: 'v', long: 'kernel-version', help: "the kernel's version" },
    machine: { short: 'm', long: 'machine', help: 'the kind of processor' },
    system: { short: 'o', long: 'operating-system', help: 'the operating system' },
  },
  run({ options, given, operands }, { host: { system }, stdout }) {
    refuseOperands(operands);
    const { name, release, version } = system.kernel();
    const facts = {
      kernel: name,
      node: system.hostName(),
      release,
      build: version,
      machine: system.machine,
      system: system.osType === 'linux-gnu' ? 'GNU/Linux' : name,
    };
    const chosen = Object.entries(facts).filter(
      ([key]) => options.all ?? (given.length === 0 ? key === 'kernel' : key in options),
    );
    stdout.write(`${chosen.map(([, fact]) => fact).join(' ')}\n`);
  },
});

export const hostname = utility({
  summary: "print the machine's name",
  modelledOn: 'Debian',
  operands: '',
  options: { short: { short: 's', long: 'short', help: 'only up to the first dot' } },
  run({ options, operands }, { host, stdout }) {
    if (operands.length > 0) throw new Unsupported('setting the name is not supported');
    const name = host.system.hostName();
    stdout.write(`${options.short ? name.split('.')[0] : name}\n`);
  },
});

export const nproc = utility({
  summary: 'print how many processors this process may use',
  operands: '',
  options: { ignore: { long: 'ignore', value: 'N', help: 'leave out this many, but print at least 1' } },
  run({ options, operands }, { host, stdout }) {
    refuseOperands(operands);
    const [wanted, most] = ['OMP_NUM_THREADS', 'OMP_THREAD_LIMIT'].map((name) =>
      parseInt(host.variable(name) ?? '', 10),
    );
    const count = Math.min(wanted > 0 ? wanted : host.system.kernel().processors, most > 0 ? most : Infinity);
    stdout.write(`${Math.max(1, count - parseCount(options.ignore ?? '0', 'number'))}\n`);
  },
});
