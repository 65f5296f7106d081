// Fetches a file and decodes it, for the loaders and for httpGet() and its kin.
'use strict';

const { fetch } = require('../../runtime/fetch.js');

/** @typedef {Awaited<ReturnType<typeof fetch>>} Response */

/**
 * @template T
 * @param {string} path
 * @param {(response: Response) => Promise<T>} decode
 * @param {{ method?: string }} [options]
 * @returns {Promise<T>}
 */
async function request(path, decode, options) {
    // An error made after an await would not have the sketch's call in its stack.
    const failure = new Error();
    try {
        const response = await fetch(path, options);
        if (response.ok) return await decode(response);
        Object.assign(failure, { status: response.status, ok: false });
        failure.message = `cannot load '${path}': ${response.statusText}`;
    } catch (error) {
        const { name, message } = /** @type {Error} */ (error);
        Object.assign(failure, { name, message: `cannot load '${path}': ${message}` });
    }
    throw failure;
}

/** @param {Response} response */
async function decodeXml(response) {
    return require('./xml.js').parseXml(await response.text());
}

/** @param {Response} response */
async function decodeLines(response) {
    return (await response.text()).split(/\r\n?|\n/);
}

/** @param {Response} response */
async function decodeBytes(response) {
    return new Uint8Array(await response.arrayBuffer());
}

/** @param {unknown[]} values */
function callbacksAmong(values) {
    const functions = values.filter(value => typeof value === 'function');
    return /** @type {(((value: unknown) => unknown) | undefined)[]} */ (functions);
}

/** @type {Record<string, (response: Response) => Promise<unknown>>} */
const DECODERS = {
    json: response => response.json(),
    jsonp: response => response.json(),
    text: response => response.text(),
    binary: response => response.blob(),
    arrayBuffer: response => response.arrayBuffer(),
    xml: decodeXml,
    table: response => response.text(),
};

/**
 * The method, the type, the data and the two callbacks are each optional.
 * @param {string | { url: string }} resource
 * @param {unknown[]} values
 */
function httpDo(resource, ...values) {
    const path = typeof resource === 'string' ? resource : resource.url;
    const words = values.filter(value => typeof value === 'string');
    const options = /** @type {{ method?: string } | undefined} */ (values.find(
        value => typeof value === 'object' && value !== null));
    const method = words.find(word => /^(GET|POST|PUT|DELETE)$/.test(word)) ?? options?.method;
    const type = words.find(word => Object.hasOwn(DECODERS, word)) ?? path.match(/json|xml/)?.[0];
    const result = request(path, DECODERS[type ?? 'text'], { method });
    const [onSuccess, onFailure] = callbacksAmong(values);
    if (onSuccess) result.then(onSuccess, onFailure);
    return result;
}

module.exports = { request, decodeXml, decodeLines, decodeBytes, callbacksAmong, httpDo };
