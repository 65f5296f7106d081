'use strict';
const { parseModule } = require('cmd/sketch/loader/module_syntax.js');

const exportsOf = text => Object.fromEntries(parseModule(text).exports);
const specifiersOf = text => parseModule(text).requests.map(({ specifier }) => specifier);
const compiles = text => typeof new Function(`'use strict'; ${parseModule(text).body}`);

test('every form of import is read', () => {
    const { imports, requests } = parseModule(`
        import a, * as b from 'x'; import c, { d, e as f, "g h" as i, } from "y"
        import 'z'; import j from './j.json' with { type: 'json' }; import from from 'w';`);
    const names = [...imports].map(([local, { name }]) => `${local}=${name}`).join();
    assert.equal(names, 'a=default,b=*,c=default,d=d,f=e,i=g h,j=default,from=default');
    assert.equal(requests.map(({ type }) => type ?? '-').join(''), '---json-');
});

test('declarations export all of their names, and no others', () => {
    const names = text => Object.keys(exportsOf(text)).join();
    assert.equal(names('export const a = f(1, x), b = [y, z], c = () => { let d, e; };'), 'a,b,c');
    assert.equal(names('export let { a, b: c, d = q, [k]: [e, , ...f], ...g } = h'), 'a,c,d,e,f,g');
    assert.equal(names('export var a = 1\nb = 2, c = 3'), 'a');
    assert.equal(names('export var a = x +\ny, b = {}\nc, d'), 'a,b');
    assert.equal(names('export async function* a() {} export class B extends C {}'), 'a,B');
});

test('a default export is valid without a semicolon', () => {
    for (const value of ['function () {}', 'async function* () {}', 'class extends Array {}']) {
        assert.equal(compiles(`export default ${value} (1)`), 'function');
    }
    assert.equal(exportsOf('export default function named() {}'), { default: 'named' });
    assert.equal(exportsOf('export default [1]'), { default: '$default' });
});

test('text that only looks like an import is left alone', () => {
    const text = [
        '// import "a"', '/* import "b" */', '"import \\"c\\"";', '`${`import "d"`} import "e"`;',
        'x = /import "f"[/"]/; if (x) /"/.test(y); y = a / 2 / b;', 'x.import("g");',
        'x = { import: 1, export: 2, import(a) {} };',
    ].join('\n');
    assert.equal(parseModule(text).body, text);
    assert.equal(specifiersOf(`${text}\nimport "real"`), ['real']);
});

test('code keeps its lines and columns', () => {
    const text = 'import {\n a } from "a"; here();\nexport default 1; export const b = there();';
    const { body } = parseModule(text);
    for (const word of ['here', 'there', '\n']) {
        assert.equal(body.indexOf(word), text.indexOf(word));
    }
});

test('names that are assigned later count as changing', () => {
    const { changing } = parseModule(`let a = 1, b, c, d, e, f, g; g = 2;
        function run() { b += 1; ++c; [d] = x; ({ e } = x); x.a = 1; x[g] = 1; let a = 2; }
        const set = value => f = value;`);
    assert.equal([...'abcdefg'].filter(name => changing.has(name)).join(''), 'bcdef');
});

test('a malformed statement is an error', () => {
    assert.throws(() => parseModule('import { a b } from "a"'), "expected ',', not 'b'");
    assert.throws(() => parseModule('export const { a'), 'not the end');
});
