import type { EditorFunction } from '../../../state/line-editor/function-names.ts';
import { VI_CHANGES } from '../vi/changes.ts';
import { VI_COMMANDS } from '../vi/commands.ts';
import type { Action } from './action.ts';
import { CHANGING } from './changing.ts';
import { COMPLETING } from './completing.ts';
import { EXPANDING } from './expanding.ts';
import { GENERAL } from './general.ts';
import { KILLING } from './killing.ts';
import { MOVING } from './moving.ts';
import { RECALLING } from './recalling.ts';

/** What each of the editor's functions does. */
export const FUNCTIONS: Readonly<Record<EditorFunction, Action>> = {
  ...CHANGING,
  ...COMPLETING,
  ...EXPANDING,
  ...GENERAL,
  ...KILLING,
  ...MOVING,
  ...RECALLING,
  ...VI_CHANGES,
  ...VI_COMMANDS,
};
