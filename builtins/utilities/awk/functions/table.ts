import type { Code } from '../compile/code.ts';
import type { Operands } from '../compile/operands.ts';
import type { BuiltinName } from '../syntax/vocabulary.ts';
import { ARRAY_FUNCTIONS } from './arrays.ts';
import { COMMAND_FUNCTIONS } from './commands.ts';
import { MESSAGE_FUNCTIONS } from './messages.ts';
import { NUMBER_FUNCTIONS } from './numbers.ts';
import { PATTERN_FUNCTIONS } from './patterns.ts';
import { SPLIT_FUNCTIONS } from './splitting.ts';
import { STRING_FUNCTIONS } from './strings.ts';
import { TIME_FUNCTIONS } from './time.ts';

/** Compiles a call of a built-in function. The parser has checked the number of arguments. */
export type Builtin = (args: Operands) => Code;

export const BUILTINS: Readonly<Record<BuiltinName, Builtin>> = {
  ...ARRAY_FUNCTIONS,
  ...COMMAND_FUNCTIONS,
  ...MESSAGE_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
  ...PATTERN_FUNCTIONS,
  ...SPLIT_FUNCTIONS,
  ...STRING_FUNCTIONS,
  ...TIME_FUNCTIONS,
};
