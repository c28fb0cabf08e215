import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import tseslint from 'typescript-eslint';
import { layersRule } from './build/layers-rule.js';

const approximatedMath =
  'exp expm1 log log1p log2 log10 pow sin cos tan atan atan2 asin acos cbrt hypot tanh';
const portableMessage = 'Its last bits vary between runtimes: use engine/random/portable-math.ts.';

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results', 'playwright-report', 'test/fixtures'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    plugins: { meander: { rules: { layers: layersRule } } },
    rules: {
      'meander/layers': 'error',
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-undef': 'off',
    },
  },
  {
    files: ['{engine,service,main,preload,renderer,apps,build,bench}/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['{renderer,apps}/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['engine/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document'] },
  },
  {
    // Code that turns a seed into numbers.
    files: ['engine/{random,walks,grid,market,scenario}/**'],
    ignores: ['**/views/**', '**/figures/**', '**/compat/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Draw from a Stream.' },
        ...approximatedMath
          .split(' ')
          .map((property) => ({ object: 'Math', property, message: portableMessage })),
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector: "BinaryExpression[operator='**']:not([left.value=2][right.type='Literal'])",
          message: portableMessage,
        },
      ],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
