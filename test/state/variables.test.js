import fc from 'fast-check';
import { IndexedArray } from '../../src/state/arrays.ts';
import { State } from '../../src/state/state.ts';
import { Slot } from '../../src/state/variables.ts';
import { runs } from '../support/shells.js';

const INVOCATION = { input: 'string', interactive: false, pid: 1, foreignEnvironment: [], suspectEnvironment: [] };
const NAMES = ['a', 'b'];

test('forked variables behave as full copies would', () => {
  const action = fc.record({
    type: fc.constantFrom('fork', 'end', 'set', 'set', 'quick', 'global', 'call', 'local', 'return', 'check'),
    shell: fc.nat(),
    name: fc.constantFrom(...NAMES),
  });
  fc.assert(
    fc.property(fc.array(action, { maxLength: 40, size: 'max' }), (actions) => {
      // The model of a shell is its scopes, outermost first.
      const shells = [{ state: new State(INVOCATION, 1), scopes: [{}], inherited: 1 }];
      const check = ({ state, scopes }, name) =>
        expect(state.variables.text(name)).toBe(scopes.findLast((scope) => name in scope)?.[name]);
      actions.forEach(({ type, shell: choice, name }, step) => {
        const shell = shells[choice % shells.length];
        const { scopes, state } = shell;
        const { variables } = state;
        const value = String(step);
        if (type === 'fork')
          shells.push({
            state: new State(INVOCATION, 2, state),
            scopes: structuredClone(scopes),
            inherited: scopes.length,
          });
        else if (type === 'end' && shell !== shells[0])
          shells.splice(shells.indexOf(shell), 1)[0].state.variables.release();
        else if (type === 'set' || type === 'quick') {
          if (type === 'set' || !variables.setIfPlain(new Slot(name), step)) variables.set(name, value);
          (scopes.findLast((scope) => name in scope) ?? scopes[0])[name] = value;
        } else if (type === 'global' || type === 'local') {
          const depth = type === 'global' ? 0 : scopes.length - 1;
          variables.writable(name, depth).value = scopes[depth][name] = value;
        } else if (type === 'call') variables.pushScope(scopes.push({}) > 0);
        else if (type === 'return' && scopes.length > shell.inherited) variables.popScope(scopes.pop());
        else check(shell, name);
      });
      for (const shell of shells) for (const name of NAMES) check(shell, name);
    }),
    runs(1500),
  );
});

test('an array is not copied once the subshell that shared it has ended', () => {
  const state = new State(INVOCATION, 1);
  const array = new IndexedArray(['x']);
  state.variables.set('a', array);
  new State(INVOCATION, 2, state).variables.release();
  expect(state.variables.writable('a').value).toBe(array);
});

test('an indexed array is the same whether it is dense or sparse', () => {
  const index = fc.oneof(fc.nat(8), fc.constantFrom(900, 5000, 2n ** 60n));
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.boolean(), index)), (changes) => {
      const [array, model] = [new IndexedArray(), new Map()];
      for (const [sets, at] of changes) {
        for (const target of [array, model]) target[sets ? 'set' : 'delete'](at, `v${at}`);
        const entries = [...model].sort(([a], [b]) => (a < b ? -1 : 1));
        expect([array.copy().entries(), array.size, array.last]).toEqual([
          entries,
          model.size,
          entries.at(-1)?.[0] ?? -1,
        ]);
        expect(array.slice(2, 3)).toEqual(entries.flatMap(([key, value]) => (key >= 2 ? value : [])).slice(0, 3));
      }
    }),
    runs(200),
  );
});
