import type { DescribedUtility, Parsed } from '../../builtins/utilities/shared/define.ts';
import { Failure } from '../../builtins/utilities/shared/errors.ts';
import { Information } from '../../builtins/utilities/shared/options.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { Unsupported } from '../runtime/utility.ts';
import { type Argument, isKnown, textsOf } from './arguments.ts';
import type { Site } from './survey.ts';

/** Each one is searched for, so a command that is all wrong options is not followed to its end. */
const MOST_REFUSALS = 10;

/** Whether a utility has turned down what it was given. */
export function isRefusal(error: unknown): error is Unsupported | Failure {
  return error instanceof Unsupported || error instanceof Failure;
}

function attempt(utility: DescribedUtility, args: readonly Argument[]): Parsed | Error {
  try {
    return utility.parse(textsOf(args));
  } catch (error) {
    if (isRefusal(error) || error instanceof Information) return error;
    throw error;
  }
}

/** The index of the argument that brings on an error: the shortest command line to have it ends there. */
function blame(utility: DescribedUtility, args: readonly Argument[], { message }: Error): number {
  if (message.includes('requires an argument')) return args.length - 1;
  return args.findIndex((_, index) => {
    const result = attempt(utility, args.slice(0, index + 1));
    return result instanceof Error && result.message === message;
  });
}

/**
 * Reports the options that a utility's own parser turns down. It gives the parsed arguments only where all were taken,
 * since an unknown option may or may not have a value.
 */
export function checkOptions(
  name: Bytes,
  utility: DescribedUtility,
  args: readonly Argument[],
  site: Site,
): Parsed | undefined {
  const rest = [...args];
  for (let count = 0; count < MOST_REFUSALS; count++) {
    const result = attempt(utility, rest);
    if (!(result instanceof Error)) return count === 0 ? result : undefined;
    if (result instanceof Information) break;
    const index = blame(utility, rest, result);
    const culprit = rest[index];
    // The others keep their places, which matters to tar.
    rest[index] = { ...culprit, text: '' };
    if (isKnown(culprit.text.replace(/^(--[^=]*)=.*/s, '$1')))
      site.report(culprit.start(), `${name}: ${result.message}`);
  }
  return undefined;
}
