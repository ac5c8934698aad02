import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Imports point one way, and only at public entries. */
const mayNotImport = (files, ...entries) => ({
  files: [files],
  rules: {
    'no-restricted-imports': ['error', { patterns: ['**/runtime/src/**', '**/dist/**', ...entries] }],
  },
});

export default defineConfig(
  { ignores: ['**/dist/', 'reference/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  { files: ['**/test/**', '**/*.test.js'], languageOptions: { globals: globals.mocha } },
  {
    files: ['**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  { files: ['**/test/**/*.ts'], extends: [ts.configs.disableTypeChecked] },
  mayNotImport('packages/net/src/**', 'ringbus/phd', 'ringbus/inspect'),
  mayNotImport('packages/phd/src/**', 'ringbus/inspect'),
  mayNotImport('packages/inspect/src/**', 'ringbus/phd'),
  mayNotImport('packages/cli/src/**'),
);
