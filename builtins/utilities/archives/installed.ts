import type { Bytes } from '../../../grammar/bytes.ts';
import type { UtilityHost } from '../../../src/runtime/utility.ts';

/** The path of a real program, which runs even where a built-in utility has its name. */
export function installedProgram(host: UtilityHost, name: Bytes): Bytes | undefined {
  return host.locate(name, false).find((path) => host.files.status(path, true));
}
