// The engine finishes WebAssembly's asynchronous functions on a run loop, and none runs here. These
// do the same work at once.
'use strict';

/**
 * @typedef {{ arrayBuffer(): Promise<ArrayBuffer> }} Body
 * @typedef {{ Module: new (bytes: unknown) => object,
 *     Instance: new (module: object, imports?: object) => object }} Constructors
 */

/** @param {object} namespace */
function adapt(namespace) {
    const { Module, Instance } = /** @type {Constructors} */ (namespace);

    /** @param {unknown} bytes */
    const compile = async bytes => new Module(bytes);

    /** @type {(source: unknown, imports?: object) => Promise<object>} */
    const instantiate = async (source, imports) => {
        if (source instanceof Module) return new Instance(source, imports);
        const module = new Module(source);
        return { module, instance: new Instance(module, imports) };
    };

    return Object.assign(namespace, {
        compile,
        instantiate,
        /** @param {Body | Promise<Body>} response */
        compileStreaming: async response => compile(await (await response).arrayBuffer()),
        /** @type {(response: Body | Promise<Body>, imports?: object) => Promise<object>} */
        instantiateStreaming: async (response, imports) =>
            instantiate(await (await response).arrayBuffer(), imports),
    });
}

module.exports = { adapt };
