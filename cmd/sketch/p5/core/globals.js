// Global mode: an instance's members as properties of the global object.
//
// They are plain, configurable properties. The JIT folds those to constants, and a sketch's own
// `let` or `const` of the same name may hide one, as in a browser.
'use strict';

const global = /** @type {Record<string, unknown>} */ (globalThis);

/**
 * @param {P5} instance
 * @param {string} name
 * @param {PropertyDescriptor} property
 */
function bindProperty(instance, name, property) {
    if (property.get) {
        // This fails, and rightly, where the sketch has declared a `var` of that name.
        Reflect.defineProperty(global, name, {
            configurable: true,
            enumerable: true,
            get: () => instance[name],
            set(value) {
                Reflect.set(instance, name, value);
            },
        });
        return;
    }
    const { value } = property;
    const needsBinding = typeof value === 'function' && value !== Reflect.get(Math, name);
    Reflect.set(global, name, needsBinding ? value.bind(instance) : value);
}

/**
 * Like p5.js, this replaces a `var` or function of the sketch's that has one of its names.
 * @param {P5} instance
 */
function bindGlobals(instance) {
    for (const owner of [Object.getPrototypeOf(instance), instance]) {
        for (const name of Object.keys(owner)) {
            const property = Object.getOwnPropertyDescriptor(owner, name);
            if (property) bindProperty(instance, name, property);
        }
    }
}

/** @param {P5} instance */
function unbindGlobals(instance) {
    for (const name in instance) Reflect.deleteProperty(global, name);
}

/**
 * Where the sketch's own setup(), draw() and event functions are.
 * @param {P5} instance
 */
const contextOf = instance => (instance._isGlobal ? /** @type {P5} */ (global) : instance);

module.exports = { bindGlobals, unbindGlobals, contextOf };
