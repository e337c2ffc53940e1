import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** `.dependency-cruiser.js` says which library may import which. */
const BY_NAME = { regex: '/(apps|libs)/|/src/', message: 'Import a library by its #name.' };
const PORTABLE = {
  regex: '^(node:|@nestjs/|react)',
  message: 'This runs in browsers and in Node.',
};

const NO_SQL = [
  { object: 'session', property: 'select' },
  { object: 'session', property: 'execute' },
  { object: 'session', property: 'runner' },
  { property: 'dialect' },
  { property: 'query' },
  { property: 'createQueryBuilder' },
].map((use) => ({ ...use, message: 'SQL belongs in database/ or stores/.' }));

const NO_BARE_TEXT = [
  'JSXText[value=/[A-Za-z]{2}/]:not([value=/^\\s*Rowgate\\s*$/])',
  'JSXAttribute[name.name=/^(?:aria-label|label|title|placeholder|description)$/] > Literal',
].map((selector) => ({ selector, message: 'Put the text into a catalogue, and use t().' }));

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
  {
    files: ['apps/dashboard/src/**/*.tsx'],
    rules: { 'no-restricted-syntax': ['error', ...NO_BARE_TEXT] },
  },
  {
    files: ['libs/*/src/**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: [BY_NAME, PORTABLE] }] },
  },
  {
    files: ['libs/importer/src/**/*.ts'],
    ignores: ['**/*.test.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: [BY_NAME] }] },
  },
  {
    files: ['{libs/importer,apps/server}/src/**/*.ts'],
    ignores: ['**/{database,stores}/**', '**/*.test.ts'],
    rules: { 'no-restricted-properties': ['error', ...NO_SQL] },
  },
);
