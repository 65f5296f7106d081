// Picks the file of an npm package that a CDN or a bundler would.
'use strict';

const host = require('./host.js');

/**
 * Follows the conditions of an entry of "exports".
 * @param {unknown} entry
 * @returns {string | undefined}
 */
function exported(entry) {
    if (typeof entry === 'string') return entry;
    if (typeof entry !== 'object' || entry === null) return undefined;
    const choices = Object.entries(entry).filter(([condition]) =>
        /^(\d+|\.|browser|import|module|default)$/.test(condition));
    return choices.map(([, choice]) => exported(choice)).find(Boolean);
}

/**
 * @param {string} top The package's folder.
 * @param {string} inner The path in the package, or "" for its main file.
 * @param {boolean} isModule
 */
function fileOfPackage(top, inner, isModule) {
    const about = JSON.parse(host.readText(`${top}/package.json`));
    /** @type {unknown[]} */
    let names;
    if (inner) {
        // CDNs make a .min.js of any script.
        const unminified = inner.replace(/\.min\.js$/, '.js');
        names = [exported(about.exports?.[`./${inner}`]), inner, unminified, `${inner}.js`];
    } else {
        const first = isModule ? [exported(about.exports), about.module] : [];
        names = [...first, about.jsdelivr, about.unpkg, about.browser, about.main, 'index.js'];
    }
    return names
        .filter(name => typeof name === 'string')
        .map(name => `${top}/${name}`)
        .find(path => host.exists(path));
}

module.exports = { fileOfPackage };
