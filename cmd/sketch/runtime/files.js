// Finds the file that a path or URL stands for. Nothing is ever fetched.
'use strict';

const host = require('./host.js');

const { folder, folderDepth } = host.settings;

// The page's own origin, so that a URL made from `location` leads back to a file.
const ORIGIN = 'http://localhost';
const OWN_ORIGIN = /^(http:)?\/\/localhost(?=\/)/;
const REMOTE = /^([a-z][a-z\d+.-]*:)?\/\//i;
// Captures a package's name, and the path inside it.
const PACKAGE_URL = new RegExp(
    '//(?:cdn\\.jsdelivr\\.net/npm|unpkg\\.com|esm\\.sh|esm\\.run|cdn\\.skypack\\.dev)' +
        '/((?:@[^/]+/)?[^/@]+)(?:@[^/]*)?/?(.*)',
);

/**
 * Takes out "." and "..", as a URL does: without regard to links.
 * @param {string} path
 */
function normalize(path) {
    /** @type {string[]} */
    const parts = [];
    for (const part of path.split('/')) {
        if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
        else if (part !== '.' && part !== '') parts.push(part);
    }
    return (path.startsWith('/') ? '/' : '') + parts.join('/');
}

/**
 * The URL without its query and fragment, and with its escapes read.
 * @param {string} url
 */
function pathPart(url) {
    const path = url.trim().replace(/[?#].*/s, '').replaceAll('\\', '/');
    try {
        return decodeURIComponent(path);
    } catch {
        return path;
    }
}

/** @param {string} path */
const lastName = path => path.slice(path.lastIndexOf('/') + 1);

/** The page's folder and those above it, nearest first. */
const foldersUpward = () =>
    Array.from({ length: folderDepth + 1 }, (_, steps) => folder + '../'.repeat(steps));

/**
 * The file in the nearest node_modules/ that has the package, or null.
 * @param {string} name
 * @param {string} inner The path in the package, or "" for its main file.
 * @param {boolean} isModule Whether an ES module is wanted, where the package has both kinds.
 * @param {string} [base] The importer's folder, which may have a node_modules/ of its own.
 */
function findInPackage(name, inner, isModule, base = folder) {
    const holders = [...base.matchAll(/\//g)].map(slash => base.slice(0, slash.index + 1));
    const nested = holders.filter(holder => holder.length > folder.length).reverse();
    for (const above of [...nested, ...foldersUpward()]) {
        const top = normalize(`${above}node_modules/${name}`);
        if (!host.exists(`${top}/package.json`)) continue;
        const path = require('./packages.js').fileOfPackage(top, inner, isModule);
        if (path) return normalize(path);
    }
    return null;
}

/**
 * @param {string} url
 * @param {boolean} isModule
 */
function findRemote(url, isModule) {
    const name = lastName(url);
    const places = name ? ['', 'libraries/', 'assets/'].map(place => folder + place + name) : [];
    const [, packageName, inner] = url.match(PACKAGE_URL) ?? [];
    return (
        places.find(path => host.exists(path)) ??
        (packageName ? findInPackage(packageName, inner.replace(/\+esm$/, ''), isModule) : null)
    );
}

/**
 * A sketch that was written on macOS or Windows may spell a path in another case than the file's.
 * @param {string} base
 * @param {string} relative
 */
function findInAnyCase(base, relative) {
    let path = base;
    for (const name of normalize(relative).split('/')) {
        const match = host.matchName(path || '.', name);
        if (match === null) return null;
        path += `${match}/`;
    }
    path = normalize(path);
    if (!host.exists(path)) return null;
    host.warn(`'${relative}' is read from '${path}', whose name differs in case`);
    return path;
}

/**
 * The path of the URL's file, or null if there is none.
 * @param {string} url
 * @param {{ base?: string, isModule?: boolean }} [options] `base` is where relative paths start.
 */
function find(url, { base = folder, isModule = false } = {}) {
    const path = pathPart(url).replace(OWN_ORIGIN, '');
    if (REMOTE.test(path)) return findRemote(path, isModule);
    const candidates = path.startsWith('/')
        ? foldersUpward().flatMap(above => [above + path.slice(1), `${above}public${path}`])
        : [base + path];
    const found = candidates.map(normalize).find(candidate => host.exists(candidate));
    return found ?? findInAnyCase(base, path.replace(/^\//, ''));
}

/**
 * Why find() gave null, and what to do about it.
 * @param {string} url
 * @param {string} [base]
 */
function whyMissing(url, base = folder) {
    const path = pathPart(url).replace(OWN_ORIGIN, '');
    const where = folder ? `'${folder}'` : 'the current folder';
    if (REMOTE.test(path)) {
        const [, packageName] = path.match(PACKAGE_URL) ?? [];
        const name = lastName(path);
        const download = name ? `download it as '${folder}${name}'` : 'use a file instead';
        const install = packageName ? `, or run 'npm install ${packageName}' in ${where}` : '';
        return `nothing is fetched from the network; ${download}${install}`;
    }
    if (path.startsWith('/')) return `there is no such file in ${where} or a folder above it`;
    return `there is no file '${normalize(base + path)}'`;
}

/**
 * Like find(), but a missing file is an error.
 * @param {string} url
 */
function locate(url) {
    const path = find(url);
    if (path === null) throw new Error(`cannot load '${url}': ${whyMissing(url)}`);
    return path;
}

/** @type {Map<string, { bytes: Uint8Array<ArrayBuffer>, type: string }>} */
const objectUrls = new Map();

/**
 * What a data: or blob: URL holds, or undefined for any other.
 * @param {string} url
 */
function contentOf(url) {
    return /^data:/i.test(url) ? require('./data_url.js').decodeDataUrl(url) : objectUrls.get(url);
}

/** @param {string} url */
const readBytes = url => contentOf(url)?.bytes ?? host.readBytes(locate(url));

/** @param {string} url */
function readText(url) {
    const content = contentOf(url);
    return content ? host.decodeUtf8(content.bytes) : host.readText(locate(url));
}

/**
 * The URL under which the page would know a file.
 * @param {string} path
 */
function urlOf(path) {
    const top = folder ? `${normalize(folder)}/` : '';
    const inner = path.startsWith(top) ? path.slice(top.length) : path.replace(/^(\.\.\/|\/)+/, '');
    return `${ORIGIN}/${encodeURI(inner)}`;
}

module.exports = {
    find, findInPackage, whyMissing, locate, contentOf, readBytes, readText, urlOf, pathPart,
    lastName, objectUrls,
};
