/** With these the checks would take over a quarter of an hour on two cores. `npm run test:all` runs them. */
const LONG_SUITES = [
  'browser/(history|import|importers|layouts|notices|reading|sign-in|waiting|writing)',
  'browser/side-paths/.*',
  'cluster/(redis-faults|starting)',
  'faults/(full|hangs|locked-table|refusals)',
  'limits/(bad-input|malformed)',
  'package/(generate|generate-command|tarball)',
  'server/jobs',
  'sheets/refusals',
];

const wantsAll = process.env.npm_lifecycle_event !== 'test';
process.env.TEST_DEPTH ??= wantsAll ? 'all' : 'quick';

export default {
  testMatch: ['<rootDir>/{apps,libs,test}/**/*.test.ts'],
  testPathIgnorePatterns: wantsAll ? [] : LONG_SUITES.map((name) => `/test/${name}\\.test`),
  modulePathIgnorePatterns: ['<rootDir>/dist/'],
  extensionsToTreatAsEsm: ['.ts'],
  globalSetup: './test/support/global-setup.js',
  globalTeardown: './test/support/global-teardown.js',
  testTimeout: 60_000,
  maxWorkers: 2,
  // Each file loads Nest and TypeORM anew, and a worker never frees them.
  workerIdleMemoryLimit: '700MB',
  moduleNameMapper: {
    '^#rules$': '<rootDir>/libs/values/src/rules.ts',
    '^#server$': '<rootDir>/apps/server/src/index.ts',
    '^#(client|importer|matching|messages|protocol|sheets|values)$':
      '<rootDir>/libs/$1/src/index.ts',
    '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1.ts'],
  },
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2023',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true },
        },
      },
    ],
  },
};
