// Finds the @font-face rules of a page's style sheets. No other rule has any effect.
'use strict';

const files = require('../runtime/files.js');
const host = require('../runtime/host.js');

const COMMENT = /\/\*.*?\*\//gs;
const FONT_FACE = /@font-face\s*\{([^}]*)\}/gi;
const IMPORT = /@import\s+(?:url\(\s*)?["']?([^"')\s]+)/gi;
// A semicolon inside brackets, as in a data: URL, does not end the value.
const DECLARATION = /([\w-]+)\s*:\s*((?:\([^)]*\)|[^;(])*)/g;

/** @type {Set<string>} The files that have been read, since imports may form a circle. */
const paths = new Set();

/** @type {(css: string) => Record<string, string | undefined>[]} */
function fontFaceRules(css) {
    return [...css.replace(COMMENT, '').matchAll(FONT_FACE)].map(([, body]) => {
        const declarations = [...body.matchAll(DECLARATION)];
        return Object.fromEntries(declarations.map(([, name, value]) => [name, value.trim()]));
    });
}

/** @type {(css: string, base?: string) => void} `base` is where relative paths start. */
function addFacesOfText(css, base) {
    for (const [, url] of css.replace(COMMENT, '').matchAll(IMPORT)) addFacesOfFile(url, base);
    for (const rule of fontFaceRules(css)) {
        const { FontFace, fonts } = require('./font_faces.js');
        const face = new FontFace(rule['font-family'] ?? '', rule.src ?? '', {
            weight: rule['font-weight'] ?? 'auto',
            style: rule['font-style'] ?? 'normal',
            variationSettings: rule['font-variation-settings'] ?? 'normal',
        });
        face._base = base;
        fonts.add(face);
    }
}

/** @type {(url: string, base?: string) => void} A sheet that is missing is left out. */
function addFacesOfFile(url, base) {
    const path = files.find(url, { base });
    if (path === null || paths.has(path)) return;
    paths.add(path);
    addFacesOfText(host.readText(path), path.slice(0, path.lastIndexOf('/') + 1));
}

/** @param {import('../page/element.js').Element[]} elements <style> and <link> elements. */
function addFacesOf(elements) {
    for (const element of elements) {
        if (element.localName === 'style') addFacesOfText(element.textContent ?? '');
        else addFacesOfFile(element.getAttribute('href') ?? '');
    }
}

module.exports = { addFacesOf, addFacesOfText, fontFaceRules };
