import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** Keeps data flowing one way: a folder may not import the folders listed for it. */
const mayNotImport = (folder, others) => ({
  files: [`server/${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns: others.map((other) => `**/${other}/*`) }] },
});
const edges = ['db', 'http', 'jobs', 'cli', 'service'];

export default defineConfig(
  { ignores: ['dist', 'wayside-data', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } } },
  {
    files: ['{server,db,migrations,scripts,web}/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  { files: ['web/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  // The rule knows React's refs but not Preact's.
  { files: ['web/resident/**'], rules: { 'react-hooks/immutability': 'off' } },
  mayNotImport('acoustics', ['corridor', 'study', 'assessment', 'import', 'export', ...edges]),
  mayNotImport('corridor', ['acoustics', 'study', 'assessment', 'import', 'export', ...edges]),
  mayNotImport('import', ['acoustics', 'corridor', 'assessment', 'export', ...edges]),
  mayNotImport('assessment', ['export', ...edges]),
);
