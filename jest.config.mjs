export default {
  testMatch: ['<rootDir>/test/**/*.test.js', '<rootDir>/conformance/*.test.js'],
  transform: {
    '\\.(ts|mjs|test\\.js)$': '<rootDir>/test/support/transform.cjs',
    '/support/.*\\.js$': '<rootDir>/test/support/transform.cjs',
  },
  // chevrotain is published only as ES modules; its one-file build is quick to convert.
  moduleNameMapper: { '^chevrotain$': '<rootDir>/node_modules/chevrotain/lib/chevrotain.mjs' },
  transformIgnorePatterns: ['/node_modules/(?!chevrotain/)'],
  testTimeout: 60_000,
  // Most tests wait for a process, so jest need not keep a core free.
  maxWorkers: '100%',
  maxConcurrency: 3,
};
