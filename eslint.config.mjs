import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point one way. Each layer may import itself and those listed. */
const LAYERS = {
  grammar: [],
  'src/calendar': ['grammar'],
  'src/pattern': ['grammar'],
  'src/state': ['grammar'],
  'src/runtime': ['grammar', 'pattern', 'state'],
  'src/expand': ['grammar', 'calendar', 'pattern', 'state', 'runtime'],
  'src/history': ['grammar', 'pattern', 'state', 'runtime', 'expand'],
  'src/interpreter': ['grammar', 'pattern', 'state', 'runtime', 'expand', 'history'],
  'src/repl': ['grammar', 'pattern', 'state', 'runtime', 'expand', 'history', 'interpreter', 'builtins'],
  'src/check': ['grammar', 'state', 'runtime', 'interpreter', 'builtins'],
  'src/review': ['grammar', 'runtime', 'host', 'builtins'],
  'src/host': ['grammar', 'runtime'],
  builtins: ['grammar', 'calendar', 'pattern', 'state', 'runtime', 'expand', 'history'],
  'builtins/utilities': ['grammar', 'calendar', 'pattern', 'runtime'],
};
const ALL = [
  'grammar',
  'calendar',
  'pattern',
  'state',
  'runtime',
  'expand',
  'history',
  'interpreter',
  'repl',
  'host',
  'api',
  'check',
  'review',
  'cli',
  'builtins',
];
/** Inside the interpreter, each stage may import those after it. */
const STAGES = ['start', 'input', 'compile', 'execute'];
const ONLY_THE_HOST = 'Only src/host and the front doors touch Node.';

function layerRules([folder, allowed, above = []]) {
  const banned = ALL.filter((name) => !allowed.includes(name) && !folder.includes(name));
  banned.push(...above);
  const isHost = folder === 'src/host';
  const patterns = [
    { regex: `\\.\\./(src/)?(${banned.join('|')})/`, message: 'Imports point one way: see docs/architecture.md.' },
    ...(isHost ? [] : [{ regex: '^(node:|koffi|execa|fs-extra)', message: ONLY_THE_HOST }]),
  ];
  const nodeGlobals = ['process', 'Buffer', 'setImmediate', 'setTimeout'].map((name) => ({
    name,
    message: ONLY_THE_HOST,
  }));
  return {
    files: [`${folder}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': isHost ? 'off' : ['error', ...nodeGlobals],
    },
  };
}

export default typescript.config(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  // Shell text is bytes, so expressions over it name control characters.
  { rules: { eqeqeq: 'error', 'no-control-regex': 'off' } },
  { files: ['**/*.{js,cjs,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['examples/playground/playground.mjs'], languageOptions: { globals: globals.browser } },
  { files: ['test/**', '**/*.test.js'], languageOptions: { globals: globals.jest } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // A module that is loaded with `require` is compiled and evaluated only when that call runs.
      '@typescript-eslint/no-require-imports': [
        'error',
        { allow: ['^koffi$', '^execa$', '^fs-extra$', '^node:(net|tty|child_process|v8|module)$', '^\\.'] },
      ],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      '@typescript-eslint/only-throw-error': ['error', { allowThrowingUnknown: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  ...Object.entries(LAYERS).map(layerRules),
  ...STAGES.map((stage, index) =>
    layerRules([`src/interpreter/${stage}`, LAYERS['src/interpreter'], STAGES.slice(0, index)]),
  ),
);
