import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const node = { group: ['node:*'], message: 'Only main/ runs on Node.' };
const main = { group: ['**/main/**'], message: 'Reach main/ through shared/api.ts.' };
const renderer = { group: ['**/renderer/**'], message: 'Nothing imports renderer/.' };
const electron = { regex: '^electron$', message: 'Only main/hosts/electron knows Electron.' };
const sqlite = { group: ['better-sqlite3'], message: 'All SQL lives in main/project.' };
const sharp = { group: ['sharp'], message: 'Pixels are decoded in main/media/decoder only.' };
const tests = ['**/*.test.ts', 'tests/**'];

export default defineConfig(
  globalIgnores(['out', 'dist', 'test-results']),
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    rules: {
      // Collections in state are replaced, never changed in place.
      'svelte/prefer-svelte-reactivity': 'off',
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{main,shared,renderer,resources}/**/*.ts'],
    ignores: tests,
    languageOptions: { parserOptions: { projectService: true, extraFileExtensions: ['.svelte'] } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
    },
  },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { files: ['renderer/**', 'tests/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['shared/**'],
    ignores: tests,
    rules: {
      ...forbid(node, main, renderer, electron),
      'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer'],
    },
  },
  { files: ['renderer/**'], ignores: tests, rules: forbid(node, main, electron) },
  { files: ['main/**'], ignores: tests, rules: forbid(renderer, electron, sqlite, sharp) },
  { files: ['main/hosts/electron/**'], ignores: tests, rules: forbid(renderer, sqlite, sharp) },
  { files: ['main/project/**'], ignores: tests, rules: forbid(renderer, electron, sharp) },
  { files: ['main/media/decoder/**'], ignores: tests, rules: forbid(renderer, electron, sqlite) },
  {
    files: tests,
    rules: { '@typescript-eslint/no-explicit-any': 'off', '@typescript-eslint/no-non-null-assertion': 'off' },
  },
);
