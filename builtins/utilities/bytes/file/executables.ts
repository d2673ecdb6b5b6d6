import { type Bytes, untilNul } from '../../../../grammar/bytes.ts';
import type { Kind } from './kind.ts';

/** An unsigned number. What lies past the end of the data reads as zeros. */
export function numberAt(data: Bytes, at: number, size: number, isBigEndian: boolean = false): number {
  let value = 0;
  for (let index = 0; index < size; index++)
    value = 256 * value + (data.charCodeAt(at + (isBigEndian ? index : size - 1 - index)) || 0);
  return value;
}

const ELF_MACHINES: Readonly<Record<number, string>> = {
  3: 'Intel 80386',
  8: 'MIPS',
  20: 'PowerPC or cisco 4500',
  21: '64-bit PowerPC or cisco 7500',
  22: 'IBM S/390',
  40: 'ARM',
  62: 'x86-64',
  183: 'ARM aarch64',
  243: 'UCB RISC-V',
};
const ELF_TYPES = [
  ['no file type', 'application/octet-stream'],
  ['relocatable', 'application/x-object'],
  ['executable', 'application/x-executable'],
  ['shared object', 'application/x-sharedlib'],
  ['core file', 'application/x-coredump'],
];
const [PT_DYNAMIC, PT_INTERP, SHT_SYMTAB, DT_FLAGS_1, DF_1_PIE] = [2, 3, 2, 0x6ffffffb, 0x08000000];
const LARGEST_TABLE = 65536;

/** `readAt` reaches the tables that lie anywhere in the file. */
export function elfKind(header: Bytes, readAt: (position: number, size: number) => Bytes): Kind {
  const [word, isBigEndian] = [header[4] === '\x02' ? 8 : 4, header[5] === '\x02'];
  const field = (data: Bytes, at: number, size: number = word): number => numberAt(data, at, size, isBigEndian);
  const table = (position: number, size: number, count: number): Bytes[] => {
    const data = readAt(position, Math.min(size * count, LARGEST_TABLE));
    return Array.from({ length: size && Math.floor(data.length / size) }, (_, index) =>
      data.slice(index * size, (index + 1) * size),
    );
  };
  const sizes = 30 + 3 * word;
  const segments = table(field(header, 24 + word), field(header, sizes, 2), field(header, sizes + 2, 2));
  const sections = table(field(header, 24 + 2 * word), field(header, sizes + 4, 2), field(header, sizes + 6, 2));
  const [dynamic, interpreter] = [PT_DYNAMIC, PT_INTERP].map((type) =>
    segments.find((segment) => field(segment, 0, 4) === type),
  );
  const tags = dynamic ? table(field(dynamic, word), 2 * word, field(dynamic, 4 * word) / (2 * word)) : [];
  const isPie = tags.some((tag) => field(tag, 0) === DT_FLAGS_1 && field(tag, word) & DF_1_PIE);
  const [type, mime] = isPie
    ? ['pie executable', 'application/x-pie-executable']
    : (ELF_TYPES[field(header, 16, 2)] ?? ELF_TYPES[0]);
  const facts = [
    `ELF ${8 * word}-bit ${isBigEndian ? 'MSB' : 'LSB'} ${type}`,
    ELF_MACHINES[field(header, 18, 2)] ?? `*unknown arch 0x${field(header, 18, 2).toString(16)}*`,
    `version 1 (${header[7] === '\x03' ? 'GNU/Linux' : header[7] === '\x09' ? 'FreeBSD' : 'SYSV'})`,
    segments.length > 0 && `${!dynamic ? 'statically' : isPie && !interpreter ? 'static-pie' : 'dynamically'} linked`,
    interpreter && `interpreter ${untilNul(readAt(field(interpreter, word), 256))}`,
    sections.length > 0 &&
      (sections.some((section) => field(section, 4, 4) === SHT_SYMTAB) ? 'not stripped' : 'stripped'),
  ];
  return { description: facts.filter(Boolean).join(', '), mime };
}

const WINDOWS_MACHINES: Readonly<Record<number, string>> = {
  0x14c: 'Intel 80386',
  0x8664: 'x86-64',
  0xaa64: 'Aarch64',
};

export function windowsKind(data: Bytes): Kind {
  const at = numberAt(data, 60, 4);
  if (!data.startsWith('PE\0\0', at)) return { description: 'MS-DOS executable', mime: 'application/x-dosexec' };
  const field = (offset: number): number => numberAt(data, at + offset, 2);
  const facts = [
    `PE32${field(24) === 0x20b ? '+' : ''} executable`,
    field(22) & 0x2000 && '(DLL)',
    ['', '(native)', '(GUI)', '(console)'][field(92)],
    WINDOWS_MACHINES[field(4)],
  ];
  return {
    description: `${facts.filter(Boolean).join(' ')}, for MS Windows, ${field(6)} sections`,
    mime: 'application/vnd.microsoft.portable-executable',
  };
}

const MACH_MACHINES: Readonly<Record<number, string>> = {
  7: 'i386',
  0x1000007: 'x86_64',
  12: 'arm',
  0x100000c: 'arm64',
};
const MACH_TYPES: Readonly<Record<number, string>> = {
  1: 'object',
  2: 'executable',
  6: 'dynamically linked shared library',
  8: 'bundle',
};

export function machKind(data: Bytes): Kind {
  const facts = [
    'Mach-O',
    data[0] === '\xcf' && '64-bit',
    MACH_MACHINES[numberAt(data, 4, 4)],
    MACH_TYPES[numberAt(data, 12, 4)],
  ];
  return { description: facts.filter(Boolean).join(' '), mime: 'application/x-mach-binary' };
}

/** Java's classes and Apple's bundles of programs start alike. A class's version is larger than any count of programs. */
export function classOrUniversalKind(data: Bytes): Kind {
  const count = numberAt(data, 4, 4, true);
  if (count > 30)
    return {
      description: `compiled Java class data, version ${count & 0xffff}.${count >>> 16}`,
      mime: 'application/x-java-applet',
    };
  const machines = Array.from(
    { length: count },
    (_, index) => `[${MACH_MACHINES[numberAt(data, 8 + 20 * index, 4, true)] ?? 'unknown'}]`,
  );
  return {
    description: `Mach-O universal binary with ${count} architectures: ${machines.join(' ')}`,
    mime: 'application/x-mach-binary',
  };
}
