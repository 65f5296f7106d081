// Loads a file that native code reads by its path.
'use strict';

const files = require('../../runtime/files.js');
const { queueLoad } = require('../../runtime/loop.js');

/**
 * Calls `load` with the paths of the URLs' files when loads next settle.
 * @template T
 * @param {string[]} urls
 * @param {(...paths: string[]) => T} load
 * @returns {Promise<T>}
 */
function loadFiles(urls, load) {
    // An error made later would not have the sketch's call in its stack.
    const missing = new Error();
    return new Promise((resolve, reject) => {
        queueLoad(() => {
            let paths;
            try {
                paths = urls.map(url => files.locate(String(url)));
            } catch (error) {
                reject(Object.assign(missing, { message: /** @type {Error} */ (error).message }));
                return;
            }
            try {
                resolve(load(...paths));
            } catch (error) {
                reject(error);
            }
        });
    });
}

module.exports = { loadFiles };
