// Properties whose modules are compiled on first use, which keeps start-up short.
'use strict';

/**
 * Defines a property that becomes a plain one when it is first read or written.
 * @param {object} target
 * @param {string} name
 * @param {() => unknown} make
 */
function defineLazy(target, name, make) {
    /** @type {(object: object, value: unknown) => unknown} */
    const settle = (object, value) => {
        const plain = { value, writable: true, enumerable: true, configurable: true };
        Object.defineProperty(object, name, plain);
        return value;
    };
    Object.defineProperty(target, name, {
        configurable: true,
        enumerable: true,
        get: () => settle(target, make()),
        /** @param {unknown} value */
        set(value) {
            settle(this ?? target, value);
        },
    });
}

/**
 * Stands in for a p5 module until one of its names is used, and then installs it. A method that an
 * add-on has replaced in the meantime stays replaced.
 * @param {P5Class} p5
 * @param {P5} fn
 * @param {() => P5Module} load
 * @param {{ methods?: string[], classes?: string[] }} names Those on `fn`, and those on `p5`.
 */
function installLazily(p5, fn, load, { methods = [], classes = [] }) {
    /** @type {Record<string, Function>} */
    const stubs = {};
    /** @type {P5 | undefined} */
    let installed;

    function install() {
        if (installed) return installed;
        const module = load();
        const added = (installed = /** @type {P5} */ (Object.create(fn)));
        module.install(p5, added);
        for (const [name, property] of Object.entries(Object.getOwnPropertyDescriptors(added))) {
            const isReplaced = name in fn && fn[name] !== stubs[name];
            if (!isReplaced) Object.defineProperty(fn, name, property);
        }
        return added;
    }

    for (const name of methods) {
        /** @type {(this: P5, ...values: unknown[]) => unknown} */
        stubs[name] = function (...values) {
            return install()[name].apply(this, values);
        };
        fn[name] = stubs[name];
    }
    for (const name of classes) {
        defineLazy(p5, name, () => {
            if (installed) return undefined; // the module is asking before it has set the class
            install();
            return p5[name];
        });
    }
}

module.exports = { defineLazy, installLazily };
