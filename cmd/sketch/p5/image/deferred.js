// What the loaders of images and fonts share.
'use strict';

const { queueLoad } = require('../../runtime/loop.js');
const { whenLoaded } = require('../data/loaders.js');
const { callbacksAmong } = require('../data/requests.js');

/**
 * Calls `load` when loads next settle. Version 1 returns `result` at once, and version 2 a promise.
 * @param {P5} owner
 * @param {object} result Which `load` fills in.
 * @param {() => void} load
 * @param {unknown[]} callbacks
 */
function loadInto(owner, result, load, callbacks) {
    // An error made later would not have the sketch's call in its stack.
    const failure = new Error();
    const loading = new Promise((resolve, reject) => {
        queueLoad(() => {
            try {
                load();
                resolve(result);
            } catch (error) {
                reject(Object.assign(failure, { message: /** @type {Error} */ (error).message }));
            }
        });
    });
    if (owner._version === 2) return loading.then(...callbacksAmong(callbacks));
    whenLoaded(owner, loading, callbacks);
    return result;
}

module.exports = { loadInto };
