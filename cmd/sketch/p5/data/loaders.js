// The loaders of version 1, which return an empty value at once and fill it in later.
'use strict';

const requests = require('./requests.js');

const { request, httpDo } = requests;

/**
 * Calls the sketch's callbacks, and counts the file as loaded. A failure with no callback stays a
 * rejection, which ends the run.
 * @param {P5} owner
 * @param {Promise<unknown>} loading
 * @param {unknown[]} values the loader's arguments after the path
 */
function whenLoaded(owner, loading, values) {
    const [onSuccess, onFailure] = requests.callbacksAmong(values);
    loading.then(onSuccess, onFailure).then(() => owner._decrementPreload?.());
}

/**
 * @param {string} path
 * @param {unknown[]} options
 */
function separatorFor(path, options) {
    const format = options.find(option => /^[cts]sv$/.test(String(option))) ?? path.slice(-3);
    return format === 'tsv' ? '\t' : format === 'ssv' ? ';' : ',';
}

/**
 * As Object.assign(), which makes a string of each index and so is slow and large for a long array.
 * @param {Record<number, unknown>} target
 * @param {unknown} source
 */
function copyInto(target, source) {
    if (!Array.isArray(source)) return Object.assign(target, source);
    for (let i = 0; i < source.length; i++) target[i] = source[i];
    return target;
}

/** @type {Record<string, (this: P5, path: string, ...values: unknown[]) => unknown>} */
const methods = {
    // An array is returned as an object with numbers for keys, but the callback gets the array.
    loadJSON(path, ...values) {
        /** @type {Record<string, unknown>} */
        const result = {};
        whenLoaded(this, request(path, async response => {
            const value = await response.json();
            copyInto(result, value);
            return value;
        }), values);
        return result;
    },

    loadStrings(path, ...values) {
        /** @type {string[]} */
        const result = [];
        const loading = request(path, requests.decodeLines);
        whenLoaded(this, loading.then(lines => copyInto(result, lines)), values);
        return result;
    },

    loadBytes(path, ...values) {
        const result = {};
        const loading = request(path, requests.decodeBytes);
        whenLoaded(this, loading.then(bytes => Object.assign(result, { bytes })), values);
        return result;
    },

    loadTable(path, ...values) {
        const result = new (require('./table.js').Table)();
        const separator = separatorFor(path, values), hasHeader = values.includes('header');
        whenLoaded(this, result._load(path, separator, hasHeader), values);
        return result;
    },

    loadXML(path, ...values) {
        const result = new (require('./xml.js').XML)();
        const loading = request(path, requests.decodeXml);
        whenLoaded(this, loading.then(xml => Object.assign(result, xml)), values);
        return result;
    },

    httpDo,
    httpGet: (path, ...values) => httpDo(path, 'GET', ...values),
    httpPost: (path, ...values) => httpDo(path, 'POST', ...values),
};

/** @type {P5Module['install']} */
function install(_p5, fn) {
    Object.assign(fn, methods);
}

module.exports = { install, whenLoaded };
