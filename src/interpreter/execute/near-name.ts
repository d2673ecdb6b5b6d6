import type { Bytes } from '../../../grammar/bytes.ts';
import { externalNames } from '../../runtime/search/command-search.ts';
import type { Shell } from '../../runtime/shell.ts';

/** Swapping two letters, or typing one twice, is a likelier slip than any other, and so costs less. */
const LIKELY = 0.6;
const LONGEST_NAME = 64;

/** How many letters must be added, dropped, changed or swapped to turn what was typed into a name. */
function distance(typed: Bytes, name: Bytes): number {
  const rows = [Array.from({ length: name.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= typed.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= name.length; j++) {
      const isSwapped = i > 1 && j > 1 && typed[i - 1] === name[j - 2] && typed[i - 2] === name[j - 1];
      row[j] = Math.min(
        rows[i - 1][j] + (typed[i - 1] === typed[i - 2] ? LIKELY : 1),
        row[j - 1] + 1,
        rows[i - 1][j - 1] + Number(typed[i - 1] !== name[j - 1]),
        isSwapped ? rows[i - 2][j - 2] + LIKELY : Infinity,
      );
    }
  }
  return rows[typed.length][name.length];
}

/** The command that was probably meant. Among equals, the shell's own and the better known come first. */
export function nearestCommand(shell: Shell, typed: Bytes): Bytes | undefined {
  if (typed.length < 2 || typed.length > LONGEST_NAME) return undefined;
  const { builtins, utilities } = shell.session;
  const allowed = typed.length > 5 ? 2 : 1;
  const cost = (name: Bytes): number => distance(typed.toLowerCase(), name.toLowerCase());
  const isNear = (name: Bytes): boolean =>
    name !== typed && Math.abs(name.length - typed.length) <= allowed && cost(name) <= allowed;
  const own = [...shell.aliases.keys(), ...shell.functions.keys(), ...builtins.keys()].filter(isNear);
  const external = externalNames(shell, isNear).sort((a, b) => Number(utilities.has(b)) - Number(utilities.has(a)));
  return [...own, ...external].sort((a, b) => cost(a) - cost(b))[0];
}
