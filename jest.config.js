export default {
  testMatch: ['<rootDir>/{apps,libs,test}/**/*.test.ts'],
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
    '^#(client|importer|matching|protocol|sheets|values)$': '<rootDir>/libs/$1/src/index.ts',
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
