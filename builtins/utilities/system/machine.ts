import type { Bytes } from '../../../grammar/bytes.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import { utility } from '../shared/define.ts';
import { Failure, Misuse } from '../shared/errors.ts';
import { parseCount } from '../shared/numbers.ts';

const DARWIN_PROCESSORS: Readonly<Record<Bytes, Bytes>> = { arm64: 'arm', x86_64: 'i386' };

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
    processor: { short: 'p', long: 'processor', help: 'the family of the processor, which Linux calls unknown' },
    platform: { short: 'i', long: 'hardware-platform', help: 'the platform, which Linux calls unknown' },
    system: { short: 'o', long: 'operating-system', help: 'the operating system' },
  },
  run({ options, given, operands }, { host, stdout }) {
    const { system } = host;
    refuseOperands(operands);
    // Distributions patch these two, each in its own way.
    if ((options.processor || options.platform) && host.canHandOver) throw new Unsupported('-p and -i');
    const { name, release, version } = system.kernel();
    const facts = {
      kernel: name,
      node: system.hostName(),
      release,
      build: version,
      machine: system.machine,
      processor: options.all ? undefined : name === 'Darwin' ? DARWIN_PROCESSORS[system.machine] : 'unknown',
      platform: options.all ? undefined : 'unknown',
      system: system.osType === 'linux-gnu' ? 'GNU/Linux' : name,
    };
    const chosen = Object.entries(facts).filter(
      ([key, fact]) => fact && (options.all ?? (given.length === 0 ? key === 'kernel' : key in options)),
    );
    stdout.write(`${chosen.map(([, fact]) => fact).join(' ')}\n`);
  },
});

export const hostname = utility({
  summary: "print the machine's name",
  modelledOn: 'Debian',
  operands: '',
  options: {
    short: { short: 's', long: 'short', help: 'only up to the first dot' },
    full: { short: 'f', long: ['fqdn', 'long'], help: 'the full name, as the resolver has it' },
    domain: { short: 'd', long: 'domain', help: 'the part of that after the first dot' },
    resolved: { short: 'i', long: 'ip-address', help: 'the addresses that the name resolves to' },
    addresses: { short: 'I', long: 'all-ip-addresses', help: 'the addresses of the network interfaces' },
  },
  run({ given, operands }, { host, stdout }) {
    if (operands.length > 0) throw new Unsupported('setting the name is not supported');
    const name = host.system.hostName();
    const key = given.at(-1)?.key;
    if (key === undefined || key === 'short') return stdout.write(`${key ? name.split('.')[0] : name}\n`);
    // The host's program asks the resolver itself, and sees interfaces that Node leaves out.
    if (host.canHandOver) throw new Unsupported('network lookups');
    if (key === 'addresses') return stdout.write(`${[...host.system.addresses(), ''].join(' ')}\n`);
    const entry = host.system.resolve(name);
    if (!entry) throw new Failure('Name or service not known');
    const answers = {
      full: entry.name,
      domain: entry.name.replace(/^[^.]*\.?/, ''),
      resolved: entry.addresses.join(' '),
    };
    if (answers[key] !== '') stdout.write(`${answers[key]}\n`);
  },
});

export const nproc = utility({
  summary: 'print how many processors this process may use',
  operands: '',
  options: {
    all: { long: 'all', help: 'count all that are installed' },
    ignore: { long: 'ignore', value: 'N', help: 'leave out this many, but print at least 1' },
  },
  run({ options, operands }, { host, stdout }) {
    refuseOperands(operands);
    const [wanted, most] = ['OMP_NUM_THREADS', 'OMP_THREAD_LIMIT'].map((name) =>
      Number(/^\s*(\d+)\s*(?:,|$)/.exec(host.variable(name) ?? '')?.[1]),
    );
    const kernel = host.system.kernel();
    const usable = Math.min(wanted > 0 ? wanted : kernel.processors, most > 0 ? most : Infinity);
    const count = options.all ? kernel.installedProcessors : usable;
    stdout.write(`${Math.max(1, count - parseCount(options.ignore ?? '0', 'number'))}\n`);
  },
});
