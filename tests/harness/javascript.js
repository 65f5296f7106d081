// What a file in tests/javascript/ is given. javascript.c runs this.
//
//   require('cmd/sketch/...')            a built-in module
//   test(name, function)                 the function may be async, and must assert something
//   assert(condition, [message])
//   assert.equal(actual, expected)       compares arrays and objects by their contents
//   assert.near(actual, expected, [tolerance])   numbers, or arrays of them
//   assert.throws(function, [text])      the message must hold the text
/* global body, load, print, outcome */
'use strict';

let assertions = 0;

function assert(condition, message = 'the condition is false') {
    assertions++;
    if (!condition) throw new Error(message);
}

const show = value => (typeof value === 'number' ? String(value) : JSON.stringify(value));

function matches(actual, expected, areSame) {
    if (!actual || !expected || typeof actual !== 'object' || typeof expected !== 'object') {
        return areSame(actual, expected);
    }
    const keys = Object.keys(expected);
    return (
        keys.length === Object.keys(actual).length &&
        keys.every(key => key in actual && matches(actual[key], expected[key], areSame))
    );
}

function compare(actual, expected, areSame) {
    const isMatch = matches(actual, expected, areSame);
    assert(isMatch, isMatch ? '' : `expected ${show(expected)}, got ${show(actual)}`);
}

assert.equal = (actual, expected) =>
    compare(actual, expected, (a, b) => a === b || Object.is(a, b));

assert.near = (actual, expected, tolerance = 1e-9) =>
    compare(actual, expected, (a, b) => Object.is(a, b) || Math.abs(a - b) <= tolerance);

assert.throws = (run, text = '') => {
    try {
        run();
    } catch (error) {
        assert(String(error).includes(text), `expected an error with "${text}", got ${error}`);
        return;
    }
    assert(false, 'nothing was thrown');
};

async function runAll(tests) {
    let failures = 0;
    for (const [index, { name, run }] of tests.entries()) {
        assertions = 0;
        try {
            await run();
            assert(assertions > 0, 'the test asserts nothing');
            print(`ok ${index + 1} - ${name}`);
        } catch (error) {
            failures++;
            print(`not ok ${index + 1} - ${name}\n# ${error}`);
            print(String(error?.stack).replace(/^/gm, '#   '));
        }
    }
    outcome.hasPassed = tests.length > 0 && failures === 0;
}

const tests = [];
body(
    path => load(path.replace(/^(\.\.\/)+/, '')),
    (name, run) => tests.push({ name, run }),
    assert,
);
runAll(tests);
