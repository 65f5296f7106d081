// The loaders of version 2, which return promises.
'use strict';

const requests = require('../data/requests.js');

const { request } = requests;

/**
 * The promise gives what the sketch's callback returns, if there is one.
 * @param {Promise<unknown>} loading
 * @param {unknown[]} values the loader's arguments after the path
 */
function throughCallbacks(loading, values) {
    const [onSuccess, onFailure] = requests.callbacksAmong(values);
    return loading.then(onSuccess, onFailure);
}

/**
 * @param {(response: import('../data/requests.js').Response) => Promise<unknown>} decode
 * @returns {(path: string, ...values: unknown[]) => Promise<unknown>}
 */
function loaderOf(decode) {
    return (path, ...values) => throughCallbacks(request(path, decode), values);
}

/**
 * p5.js 2 wraps the document, so the root element is the only child.
 * @param {import('../data/requests.js').Response} response
 */
async function decodeXmlDocument(response) {
    const xml = await requests.decodeXml(response);
    return Object.assign(xml, { DOM: xml.DOM.ownerDocument });
}

/** @type {(path: string, ...values: unknown[]) => Promise<unknown>} */
function loadTable(path, ...values) {
    const [separator = ',', header] = values.filter(value => typeof value !== 'function');
    if (typeof separator !== 'string' || separator.length !== 1) {
        const usage = "as in loadTable(path, ',', 'header')";
        throw new TypeError(`p5.js 2 takes a separator and not '${separator}', ${usage}`);
    }
    const table = new (require('../data/table.js').Table)();
    return throughCallbacks(table._load(path, separator, Boolean(header), true), values);
}

/** @type {(path: string, ...values: unknown[]) => Promise<unknown>} */
function httpDo(path, ...values) {
    const plainValues = values.filter(value => typeof value !== 'function');
    // With no type the answer is text, whatever the path ends in.
    return throughCallbacks(requests.httpDo(path, ...plainValues, 'text'), values);
}

/** @type {P5Module['install']} */
function install(_p5, fn) {
    Object.assign(fn, {
        loadBlob: loaderOf(response => response.blob()),
        loadBytes: loaderOf(requests.decodeBytes),
        loadJSON: loaderOf(response => response.json()),
        loadStrings: loaderOf(requests.decodeLines),
        loadTable,
        loadXML: loaderOf(decodeXmlDocument),
        httpDo,
        httpGet: httpDo,
        httpPost: httpDo,
    });
}

module.exports = { install, throughCallbacks };
