import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What each library may import. Rows travel one way, and no library knows an app. */
const LAYERS = {
  protocol: [],
  values: ['protocol'],
  matching: ['protocol', 'values'],
  sheets: ['protocol', 'values'],
  client: ['protocol', 'values', 'rules', 'sheets', 'matching'],
  widget: [],
  importer: ['protocol', 'values', 'rules', 'matching'],
};

function layerRules([library, allowed]) {
  const patterns = [
    { regex: `^#(?!(${allowed.join('|')})$)`, message: `${library} may not depend on that.` },
    { regex: '/(apps|libs)/|/src/', message: 'Import a library by its #name, and never an app.' },
  ];
  if (library !== 'importer') {
    patterns.push({
      regex: '^(node:|@nestjs/|react)',
      message: 'This runs in browsers and in Node.',
    });
  }
  return {
    files: [`libs/${library}/src/**/*.ts`],
    ignores: ['**/*.test.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  globalIgnores(['dist/', 'coverage/']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['{apps,libs,bench}/**/*.{ts,tsx}'],
    ignores: ['**/*.test.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Nest declares its options as classes, and takes them as literals.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['test/**/*.ts', '**/*.test.ts'],
    extends: [typescript.configs.recommended],
    languageOptions: { globals: globals.jest },
  },
  { files: ['apps/dashboard/src/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  Object.entries(LAYERS).map(layerRules),
);
