// chevrotain copies 200 methods onto one prototype as it loads, and V8 rebuilds the prototype's layout for each of them.
// Deleting a property first turns the prototype into a hash table, which takes them a hundred times faster.
import { applyMixins as original } from '../../node_modules/chevrotain/lib/src/parse/parser/utils/apply_mixins.js';

export function applyMixins(target, mixins) {
  Object.assign(target.prototype, { first: 0, last: 0 });
  delete target.prototype.first;
  original(target, mixins);
  delete target.prototype.last;
}
