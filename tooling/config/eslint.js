import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const sources = ['packages/*/src/**/*.ts', 'apps/*/src/**/*.{ts,tsx}', 'tooling/**/*.ts', 'examples/**/*.ts'];

const flag = /(^|[^-\w])--(?!lv-)([a-z]|$)/;

export default defineConfig(
  { ignores: ['**/dist', 'reference', '**/.turbo', '**/tsup.config.bundled_*'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  { files: ['**/*.cjs'], languageOptions: { sourceType: 'commonjs' } },
  {
    files: sources,
    ignores: ['**/test/**'],
    rules: {
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    rules: {
      'no-console': 'error',
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Draw from a seeded generator.' },
      ],
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    // The command's own wording, and the layout of its text.
    ignores: ['packages/core/src/options/wording.ts', 'packages/report/src/text/layout.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...[
          `Literal[value=${flag}]`,
          `TemplateElement[value.raw=${flag}]`,
          'CallExpression[callee.name="optionFlag"]',
        ].map((selector) => ({
          selector,
          message: 'Name the option, not its flag: say`Give ${named("window")}.`',
        })),
      ],
    },
  },
);
