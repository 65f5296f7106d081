'use strict';
const { defineLazy, installLazily } = require('cmd/sketch/runtime/lazy.js');

test('a lazy property is made once, and not at all if it is written first', () => {
    const target = {};
    let made = 0;
    defineLazy(target, 'read', () => ++made);
    defineLazy(target, 'written', () => ++made);
    target.written = 'mine';
    assert.equal([target.read, target.read, target.written, made], [1, 1, 'mine', 1]);
});

test('a lazy module keeps the method that an add-on has wrapped', () => {
    function p5() {}
    const fn = p5.prototype;
    let loads = 0;
    const install = (owner, prototype) => {
        loads++;
        owner.Table = class {};
        prototype.one = () => 1;
        prototype.two = () => 2;
    };
    installLazily(p5, fn, () => ({ install }), { methods: ['one', 'two'], classes: ['Table'] });
    const original = fn.two;
    fn.two = () => original() * 10;
    assert.equal(loads, 0);
    assert.equal([typeof p5.Table, fn.one(), fn.two(), loads], ['function', 1, 20, 1]);
});
