import type { Bytes } from '../../grammar/bytes.ts';
import { ARCHIVES } from './archives/table.ts';
import { AWK } from './awk/table.ts';
import { BC } from './bc/table.ts';
import { COMPARE } from './compare/table.ts';
import { EXPR } from './expr/table.ts';
import { FILES } from './files/table.ts';
import { FIND } from './find/table.ts';
import { GREP } from './grep/table.ts';
import { JQ } from './jq/table.ts';
import { LISTING } from './listing/table.ts';
import { RG } from './rg/table.ts';
import { SED } from './sed/table.ts';
import type { DescribedUtility } from './shared/define.ts';
import { SORT } from './sort/table.ts';
import { SYSTEM } from './system/table.ts';
import { TEXT } from './text/table.ts';
import { TIME } from './time/table.ts';

const GROUPS = [ARCHIVES, AWK, BC, COMPARE, EXPR, FILES, FIND, GREP, JQ, LISTING, RG, SED, SORT, SYSTEM, TEXT, TIME];

export const UTILITIES: ReadonlyMap<Bytes, () => DescribedUtility> = new Map(
  GROUPS.flatMap((group) => Object.entries(group)),
);
