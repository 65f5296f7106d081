// How add-ons extend p5: hooks around each stage, and the loaders that preload() waits for.
'use strict';

const { contextOf } = require('./globals.js');

// Version 2's names for the stages.
const LIFECYCLES = {
    presetup: 'beforeSetup',
    postsetup: 'afterSetup',
    predraw: 'pre',
    postdraw: 'post',
    remove: 'remove',
};

const LOADERS = [
    'loadJSON', 'loadImage', 'loadStrings', 'loadXML', 'loadBytes', 'loadTable', 'loadFont',
    'loadModel', 'loadShader',
];

/**
 * The hooks of a stage, each ready to call.
 * @param {P5} instance
 * @param {string} stage
 * @returns {(() => unknown)[]}
 */
function hooksOf(instance, stage) {
    const self = instance._version === 1 ? contextOf(instance) : instance;
    /** @type {Function[]} */
    const hooks = instance._registeredMethods[stage] ?? [];
    return hooks.map(hook => hook.bind(self));
}

/** @type {(instance: P5, stage: string) => void} */
function runHooks(instance, stage) {
    for (const hook of hooksOf(instance, stage)) hook();
}

/**
 * Makes each registered loader count as a pending load when it is called.
 * @param {P5} instance
 * @returns {() => void} Undoes that.
 */
function countLoads(instance) {
    /** @type {(() => void)[]} */
    const undoings = [];
    const prototype = Object.getPrototypeOf(instance);
    for (const [name, registered] of Object.entries(instance._preloadMethods)) {
        const isOurs = !registered || [prototype, prototype.constructor].includes(registered);
        const owner = isOurs ? instance : registered;
        const load = owner[name];
        if (typeof load !== 'function') continue;
        /** @type {(this: unknown, ...values: unknown[]) => unknown} */
        const counted = function (...values) {
            instance._incrementPreload();
            return load.apply(isOurs ? instance : this, values);
        };
        for (const holder of new Set([owner, isOurs ? contextOf(instance) : owner])) {
            const before = holder[name];
            holder[name] = counted;
            undoings.push(() => (holder[name] = before));
        }
    }
    return () => undoings.forEach(undo => undo());
}

/** @type {Record<string, (this: P5, name: string, target: unknown) => void>} */
const methods = {
    registerMethod(stage, hook) {
        if (typeof hook === 'function') (this._registeredMethods[stage] ??= []).push(hook);
    },
    unregisterMethod(stage, hook) {
        /** @type {unknown[]} */
        const hooks = this._registeredMethods[stage] ?? [];
        this._registeredMethods[stage] = hooks.filter(other => other !== hook);
    },
    registerPreloadMethod(name, owner) {
        if (!Object.hasOwn(this._preloadMethods, name)) this._preloadMethods[name] = owner;
    },
    callRegisteredHooksFor(stage) {
        runHooks(this, stage);
    },
};

/** @type {P5Module['install']} */
function install(p5, fn) {
    fn._registeredMethods = {};
    if (fn._version === 1) {
        fn._preloadMethods = Object.fromEntries(LOADERS.map(name => [name, fn]));
        Object.assign(fn, methods);
        return;
    }
    /** @param {(p5: P5Class, fn: P5, lifecycles: Record<string, unknown>) => void} addon */
    p5.registerAddon = addon => {
        /** @type {Record<string, unknown>} */
        const lifecycles = {};
        addon(p5, fn, lifecycles);
        for (const [name, stage] of Object.entries(LIFECYCLES)) {
            methods.registerMethod.call(fn, stage, lifecycles[name]);
        }
    };
}

module.exports = { install, hooksOf, runHooks, countLoads };
