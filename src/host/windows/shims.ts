import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../node/native.ts';

// Most batch files on PATH only hand their arguments to a Node script. Starting that script directly keeps every
// argument as it is, newlines included, and avoids cmd.exe's limit of 8191 characters.

const LONGEST_SHIM = 2048;
const SILENT_LINE = /^(?:@?echo off|@?rem(?: .*)?|::.*|)$/i;
/** The lines of npm's shims, before the last, that only find the shim's folder and Node. */
const NPM_PRELUDE = [
  /^(?:GOTO start|:find_dp0|SET dp0=%~dp0|EXIT \/b|:start|SETLOCAL|CALL :find_dp0|\) ELSE \(|\))$/,
  /^(?:IF EXIST "%dp0%\\node\.exe" \(|SET "_prog=(?:%dp0%\\node\.exe|node)"|SET PATHEXT=%PATHEXT:;\.JS;=;%)$/,
];
const NPM_CALL = /^endLocal & goto #_undefined_# 2>NUL \|\| title %COMSPEC% & (?:set PATHEXT=\S+ & )?"%_prog%"(?= )/;
const FORWARDING = /^@?((?:(?:"[^"%]*"|[^\s"%&|<>^()]+) +)+)%\*$/;

/** The words that a batch file puts before its arguments, where all that it does is to run Node. */
export function forwardedCommand(batchFile: string): string[] | undefined {
  const text = attempt(() => (fs.statSync(batchFile).size > LONGEST_SHIM ? '' : fs.readFileSync(batchFile, 'utf8')));
  const lines = (text ?? '').split('\n').map((line) => line.trim());
  const [last = '', ...prelude] = lines.filter((line) => !SILENT_LINE.test(line)).reverse();
  const isNpms = NPM_CALL.test(last) && prelude.every((line) => NPM_PRELUDE.some((known) => known.test(line)));
  if (!isNpms && prelude.length > 0) return undefined;
  const folder = `${path.dirname(batchFile)}\\`;
  const node = fs.existsSync(`${folder}node.exe`) ? '"%~dp0node.exe"' : 'node';
  const call = last.replace(NPM_CALL, node).replace(/%~dp0\\?|%dp0%\\/g, '\0');
  const words = FORWARDING.exec(call)?.[1].match(/"[^"]*"|\S+/g) ?? [];
  const command = words.map((word) => word.replaceAll('"', '').replaceAll('\0', () => folder));
  return /(?:^|[\\/])node(?:\.exe)?$/i.test(command[0] ?? '') && command.length > 1 ? command : undefined;
}
