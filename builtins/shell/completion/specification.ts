import type { Bytes } from '../../../grammar/bytes.ts';
import { singleQuote } from '../../../src/expand/quote.ts';
import { ShellError } from '../../../src/state/errors.ts';
import type { Completion } from '../../../src/state/state.ts';
import type { GivenOption } from '../../options.ts';
import { ACTIONS } from './actions.ts';

/** The keys are the names of the actions. */
const ACTION_OPTIONS = {
  alias: { short: 'a', help: 'aliases' },
  builtin: { short: 'b', help: 'builtins' },
  command: { short: 'c', help: 'commands' },
  directory: { short: 'd', help: 'folders' },
  export: { short: 'e', help: 'exported variables' },
  file: { short: 'f', help: 'files' },
  group: { short: 'g', help: 'groups' },
  job: { short: 'j', help: 'jobs' },
  keyword: { short: 'k', help: 'reserved words' },
  service: { short: 's', help: 'network services' },
  user: { short: 'u', help: 'users' },
  variable: { short: 'v', help: 'variables' },
} as const;

const TEXT_OPTIONS = {
  glob: { short: 'G', value: 'globpat', help: 'the paths that match this pattern' },
  words: { short: 'W', value: 'wordlist', help: 'these words, after expansion' },
  prefix: { short: 'P', value: 'prefix', help: 'put this before each result' },
  suffix: { short: 'S', value: 'suffix', help: 'put this after each result' },
  filter: { short: 'X', value: 'filterpat', help: 'drop the results that match this pattern' },
  program: { short: 'C', value: 'command', help: 'the lines that this command prints' },
  function: { short: 'F', value: 'function', help: 'what this function puts into COMPREPLY' },
} as const;

export const SETTING_OPTION = { short: 'o', value: 'option', help: 'a setting, such as filenames or nospace' } as const;

export const SPECIFICATION_OPTIONS = {
  ...ACTION_OPTIONS,
  setting: SETTING_OPTION,
  action: { short: 'A', value: 'action', help: 'a kind of name, such as function or signal' },
  ...TEXT_OPTIONS,
} as const;

export const SETTINGS: readonly Bytes[] = [
  'bashdefault',
  'default',
  'dirnames',
  'filenames',
  'noquote',
  'nosort',
  'nospace',
  'plusdirs',
];

export function requireSetting(name: Bytes): Bytes {
  if (!SETTINGS.includes(name)) throw new ShellError(`${name}: invalid option name`, 2);
  return name;
}

export function specificationOf(given: readonly GivenOption<string>[]): Completion {
  const completion = { actions: new Set<Bytes>(), settings: new Set<Bytes>(), texts: {} as Record<string, Bytes> };
  for (const { key, value = '' } of given) {
    if (key === 'setting') completion.settings.add(requireSetting(value));
    else if (key in TEXT_OPTIONS) completion.texts[key] = value;
    else if (key in ACTION_OPTIONS) completion.actions.add(key);
    else if (key !== 'action') continue;
    else if (Object.hasOwn(ACTIONS, value)) completion.actions.add(value);
    else throw new ShellError(`${value}: invalid action name`, 2);
  }
  return completion;
}

/** The options of the `complete` command that would make this specification. */
export function printSpecification({ actions, settings, texts }: Completion): Bytes[] {
  const named = Object.keys(ACTIONS).filter((action) => actions.has(action) && !(action in ACTION_OPTIONS));
  return [
    ...SETTINGS.filter((name) => settings.has(name)).map((name) => `-o ${name}`),
    ...Object.entries(ACTION_OPTIONS).flatMap(([action, { short }]) => (actions.has(action) ? `-${short}` : [])),
    ...named.map((action) => `-A ${action}`),
    ...Object.entries(TEXT_OPTIONS).flatMap(([key, { short }]) => {
      const text = texts[key];
      return text === undefined ? [] : `-${short} ${key === 'function' ? text : singleQuote(text)}`;
    }),
  ];
}
