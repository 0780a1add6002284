// One configuration for all TypeScript and JavaScript. Run it with `cargo xtask lint`.

import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const GRAMMAR_WORDS = ['alias', 'choice', 'field', 'grammar', 'optional', 'prec', 'repeat', 'seq', 'token'];

export default defineConfig(
  globalIgnores(['**/target/', 'editors/vscode/dist/', 'crates/tip-present/page/vendor/codemirror.js']),
  js.configs.recommended,
  { rules: { eqeqeq: ['error', 'smart'], 'no-var': 'error', 'prefer-const': 'error' } },
  {
    files: ['editors/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  { files: ['crates/**/*.d.ts'], extends: [typescript.configs.strict] },
  {
    files: ['*.js', '.ci/*.js', 'tests/**'],
    languageOptions: { globals: globals.node },
  },
  // The lecture page, and the parts of its tests that run inside it.
  { files: ['crates/tip-present/page/**', 'tests/lecture/**', 'tests/playground/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['tree-sitter-tip/grammar.js'],
    languageOptions: { globals: Object.fromEntries(GRAMMAR_WORDS.map((word) => [word, 'readonly'])) },
  },
);
