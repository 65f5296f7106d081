// Finds the file that an `import` names, through the page's import maps.
'use strict';

const files = require('../runtime/files.js');
const host = require('../runtime/host.js');
const { errorAt } = require('../mistakes/describe.js');

/** @typedef {Record<string, string>} Mapping */

/** @type {{ scope: string, mapping: Mapping }[]} The longest scope first. */
const mappings = [];

const IS_URL = /^(\.{0,2}\/|[a-z][a-z\d+.-]*:)/i;

/**
 * @param {string} text
 * @param {import('../runtime/host.js').Place} [place]
 */
function addImportMap(text, place) {
    /** @type {{ imports?: Mapping, scopes?: Record<string, Mapping> }} */
    let map;
    try {
        map = JSON.parse(text) ?? {};
    } catch (error) {
        const { message } = /** @type {Error} */ (error);
        throw errorAt(`the import map is not valid: ${message}`, place);
    }
    for (const [scope, mapping] of Object.entries({ '': map.imports, ...map.scopes })) {
        mappings.push({ scope: scope.replace(/^\.?\//, ''), mapping: mapping ?? {} });
    }
    mappings.sort((a, b) => b.scope.length - a.scope.length);
}

/**
 * The URL that an import map gives, or null.
 * @param {string} specifier
 * @param {string} importer Its path.
 */
function mapped(specifier, importer) {
    const inPage = files.urlOf(importer).replace(/^.*?\/\/.*?\//, '');
    for (const { mapping } of mappings.filter(({ scope }) => inPage.startsWith(scope))) {
        const [key] = Object.keys(mapping)
            .filter(name => (name.endsWith('/') ? specifier.startsWith(name) : name === specifier))
            .sort((a, b) => b.length - a.length);
        if (key !== undefined) return mapping[key] + specifier.slice(key.length);
    }
    return null;
}

/**
 * @param {string} specifier
 * @param {string} importer Its path.
 * @returns {{ url: string, find(): string | null, whyMissing(): string }}
 */
function resolve(specifier, importer) {
    const fromMap = mapped(specifier, importer), url = fromMap ?? specifier;
    const base = fromMap ? host.settings.folder : importer.slice(0, importer.lastIndexOf('/') + 1);
    if (IS_URL.test(url)) {
        // Sources that were written for a bundler leave the ending out.
        /** @param {string} end */
        const findWith = end => files.find(url + end, { base, isModule: true });
        return {
            url,
            find: () => findWith('') ?? findWith('.js') ?? findWith('/index.js'),
            whyMissing: () => files.whyMissing(url, base),
        };
    }
    const [, name = url, inner = ''] = url.match(/^((?:@[^/]+\/)?[^/]+)\/?(.*)/) ?? [];
    return {
        url,
        find: () => files.findInPackage(name, inner, true, base),
        whyMissing: () => `no import map names it; run 'npm install ${name}' beside the sketch`,
    };
}

module.exports = { addImportMap, resolve };
