// `require` for the built-in modules. Each is compiled when it is first asked for.
'use strict';

/**
 * @typedef {{ exports: unknown }} Module
 * @typedef {(module: Module, require: (path: string) => unknown, natives: object,
 *     exports: unknown, ...classes: unknown[]) => void} ModuleBody
 */

const compileModule = /** @type {(path: string, parameters: string) => ModuleBody} */ (
    natives.compileModule);

// A sketch may have its own `class Map` or `function Set`, so modules are handed the real ones.
const CLASSES = {
    Array, Boolean, Error, Function, Map, Number, Object, Promise, Proxy, Reflect, Set, String,
    Symbol,
};
const PARAMETERS = `module, require, natives, exports, ${Object.keys(CLASSES)}`;
const classes = Object.values(CLASSES);

/** @type {Map<string, Module>} */
const modules = new Map();

/**
 * @param {string} from The path of the module that asks.
 * @param {string} relative
 */
function resolve(from, relative) {
    let end = from.lastIndexOf('/'), start = relative.startsWith('./') ? 2 : 0;
    for (; relative.startsWith('../', start); start += 3) end = from.lastIndexOf('/', end - 1);
    return from.slice(0, end + 1) + relative.slice(start);
}

/**
 * @param {string} path From the top of the source tree.
 * @returns {unknown}
 */
function load(path) {
    const known = modules.get(path);
    if (known) return known.exports;
    const loaded = { exports: {} };
    modules.set(path, loaded);
    try {
        const body = compileModule(path, PARAMETERS);
        body(loaded, name => load(resolve(path, name)), natives, loaded.exports, ...classes);
    } catch (error) {
        // A stack overflow in the sketch can interrupt a load, and the sketch may go on.
        modules.delete(path);
        throw error;
    }
    return loaded.exports;
}

module.exports = load;
