import type { Bytes } from '../../../../grammar/bytes.ts';

// Follows `$!` through a script's text, from variable to variable, to the commands that get it.

export interface IdUses {
  /** `wait` or `kill` gets it. */
  readonly isCollected: boolean;
  /** Some command gets it that is not known to understand the id of a subshell. */
  readonly isHandedOut: boolean;
  /** It is printed among other words, as in a message. */
  readonly isMentioned: boolean;
}

export const LAST_ID = String.raw`\$(?:!|\{!\})`;

/** How many variables an id is followed through, and how far back from a use its command may begin. */
const LONGEST_CHAIN = 4;
const LONGEST_COMMAND = 300;

const OPENING_WORDS =
  /^(?:\s*(?:if|then|elif|else|while|until|do|time|builtin|command|local|declare|typeset|readonly|[{!]|-\w+)\s)*\s*/;
const ASSIGNMENT = /(?:^|\s)(\w+)(?:\[[^\]]*\])?\+?=(?:\S*|["(].*)$/;
const LOOP = /^for\s+(\w+)\s/;
const COLLECTS = /^(?:trap\s+["'])?(?:wait|kill)\s/;
const MESSAGE = /^(?:echo|printf)\s(?:.*[\s"'])?[A-Za-z]{3}/;
/** Tests, the insides of arithmetic, and subscripts. */
const KEEPS = /^(?:(?:disown|unset|test|case|:|\[\[?)\s|\w+\[|["$\d-]|$)/;

/** The command in which a word stands, up to that word. */
function commandBefore(text: Bytes, index: number): Bytes {
  const before = text.slice(Math.max(0, index - LONGEST_COMMAND), index);
  return before
    .split(/[;|&\n`)]|(?<!=)\(/)
    .at(-1)!
    .replace(OPENING_WORDS, '');
}

/** `$!` is looked for in `nearby`, and the variables that hold it in `whole`. */
export function usesOfId(nearby: Bytes, whole: Bytes): IdUses {
  const uses = { isCollected: false, isHandedOut: false, isMentioned: false };
  const holders = new Set<Bytes>();
  const follow = (text: Bytes, id: string): void => {
    for (const { index } of text.matchAll(new RegExp(id, 'g'))) {
      const command = commandBefore(text, index);
      const holder = (LOOP.exec(command) ?? ASSIGNMENT.exec(command))?.[1];
      const isPlainAssignment = holder !== undefined && /^(?:for\s|\w+(?:\[[^\]]*\])?\+?=)/.test(command);
      if (isPlainAssignment) holders.add(holder);
      else if (COLLECTS.test(command)) uses.isCollected = true;
      else if (MESSAGE.test(command)) uses.isMentioned = true;
      else if (!KEEPS.test(command)) uses.isHandedOut = true;
    }
  };
  follow(nearby, LAST_ID);
  let followed = 0;
  for (const name of holders) if (followed++ < LONGEST_CHAIN) follow(whole, String.raw`\$\{?${name}\b`);
  return uses;
}
