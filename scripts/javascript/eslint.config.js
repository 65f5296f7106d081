// ESLint's rules for the built-in JavaScript and its tests. Paths start at the top of the tree.
'use strict';

const { configs } = require('@eslint/js');

const CALLBACKS = '^(preload|setup|draw|windowResized|doubleClicked|(mouse|key|touch)[A-Z].*)$';

module.exports = [
    configs.recommended,
    {
        languageOptions: { ecmaVersion: 'latest', sourceType: 'commonjs' },
        linterOptions: { reportUnusedDisableDirectives: 'error' },
        rules: {
            eqeqeq: ['error', 'smart'],
            'max-len': ['error', { code: 100, ignorePattern: '// expect ' }],
            'no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
            'no-var': 'error',
            'prefer-const': 'error',
        },
    },
    {
        files: ['cmd/**/*.js'],
        languageOptions: { globals: { natives: 'readonly' } },
        rules: { strict: ['error', 'global'] },
    },
    {
        files: ['tests/javascript/**/*.js'],
        languageOptions: { globals: { test: 'readonly', assert: 'readonly' } },
    },
    {
        // A sketch uses p5.js's globals, and defines functions that only p5.js calls.
        files: ['tests/{sketches,conformance,bench}/**/*.{js,mjs}', 'scenes/**/*.{js,mjs}'],
        languageOptions: { sourceType: 'module' },
        rules: {
            'no-undef': 'off',
            'no-unused-vars': ['error', { varsIgnorePattern: CALLBACKS, argsIgnorePattern: '^_' }],
        },
    },
];
