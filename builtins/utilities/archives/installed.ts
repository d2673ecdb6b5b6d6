import type { Bytes } from '../../../grammar/bytes.ts';
import type { UtilityHost } from '../../../src/runtime/utility.ts';

/** The path of a real program on PATH, which runs even where a built-in utility has its name. */
export function installedProgram(host: UtilityHost, name: Bytes): Bytes | undefined {
  // Where PATH finds nothing, the built-in utility is shown as a file in /usr/bin.
  const searchesSystem = /(?:^|:)\/usr\/bin\/?(?::|$)/.test(host.variable('PATH') ?? '');
  return host
    .locate(name, false)
    .find((path) => (searchesSystem || path !== `/usr/bin/${name}`) && host.files.status(path, true));
}
