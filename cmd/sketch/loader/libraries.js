// Knows p5.js and the add-ons that are built in, by their URLs and by their text.
'use strict';

const { loadP5, whenLoaded } = require('../p5/index.js');
const files = require('../runtime/files.js');
const host = require('../runtime/host.js');

const P5_FILE = /(^|\/)p5([.-]v?\d[\d.]*)?(\.esm)?(\.min)?\.m?js$/i;
const P5_PACKAGE = /(^|\/)p5(@[^/]*)?(\/(\+esm|global)?)?$/;
const VERSION_IN_URL = /p5(?:\.js)?[@/.-]v?[\^~]?(\d+)\b/;
const BANNER = /^\s*\/\*!? p5\.js v(\d+)\./;
const BANNER_LENGTH = 200;
// Property names, which a minifier keeps. An add-on uses some of them, but not all.
const MARKS_OF_P5 = [
    /_targetFrameRate/, /_last(Target)?FrameTime/, /_colorMaxes|colorMaxes:/, /noiseDetail/,
];

/** @type {{ url: RegExp, load?: () => P5Module }[]} */
const STAND_INS = [
    { url: /(^|\/)p5\.dom(\.min)?\.js$/i }, // a part of p5.js itself since 0.10
    {
        url: /(^|\/)p5\.sound(@[^/]*|(\.min)?\.js)$/i,
        load: () => require('../p5/sound/index.js'),
    },
    {
        url: /(^|\/)(p5\.svg(\.min)?\.js|p5\.js-svg(@[^/]*)?)$/i,
        load: () => require('../p5/addons/svg.js'),
    },
    {
        url: /(^|\/)(ccapture|p5\.capture)(\.js)?(@[^/]*|(\.all|\.umd)?(\.min)?\.js)?$/i,
        load: () => require('../p5/addons/capture.js'),
    },
];

/** @type {{ getAttribute(name: string): string | null, text: string }[]} */
let pageScripts = [];

/**
 * Takes the page's scripts, in which to look for an async setup() if no tag names a version.
 * @param {typeof pageScripts} elements
 */
function expectScripts(elements) {
    pageScripts = elements;
}

/** @param {string} url */
const isP5 = url => P5_FILE.test(files.pathPart(url)) || P5_PACKAGE.test(files.pathPart(url));

/** @param {string} url */
function textOrNothing(url) {
    const path = files.find(url);
    return path === null ? '' : host.readText(path);
}

function sketchText() {
    if (!host.settings.isPage) return host.settings.text;
    return pageScripts.map(element => {
        const url = element.getAttribute('src');
        if (!url) return element.text;
        return isP5(url) ? '' : textOrNothing(url);
    }).join('\n');
}

/**
 * Early releases had println(). Later sketches may define their own, so it is not enumerable, which
 * keeps global mode from replacing theirs.
 * @param {P5Class} p5
 */
function addPrintln(p5) {
    /** @param {unknown[]} values */
    const value = (...values) => p5.prototype.print(...values);
    for (const owner of [p5.prototype, globalThis]) {
        if ('println' in owner) continue;
        Object.defineProperty(owner, 'println', { value, writable: true, configurable: true });
    }
}

/** @param {string | undefined} major */
function loadMajor(major) {
    if (major === undefined) return loadP5(host.settings.version ? '' : sketchText());
    const p5 = loadP5('', Number(major) >= 2 ? 2 : 1);
    if (major === '0') addPrintln(p5);
    return p5;
}

/** @param {string} url */
function majorOf(url) {
    const named = url.match(VERSION_IN_URL)?.[1];
    if (named) return named;
    const path = url === 'p5' ? files.findInPackage('p5', 'lib/p5.min.js', false) : files.find(url);
    const start = path ? host.decodeUtf8(host.readBytes(path).subarray(0, BANNER_LENGTH)) : '';
    return start.match(BANNER)?.[1];
}

/**
 * Loads ours if the URL is that of p5.js or of an add-on with a stand-in, and says whether it was.
 * @param {string} url
 */
function loadBuiltIn(url) {
    if (isP5(url)) return Boolean(loadMajor(majorOf(url)));
    const standIn = STAND_INS.find(({ url: pattern }) => pattern.test(files.pathPart(url)));
    if (standIn) whenLoaded(p5 => standIn.load?.().install(p5, p5.prototype));
    return Boolean(standIn);
}

/**
 * Loads ours if the text is p5.js under another name, and says whether it was.
 * @param {string} text
 */
function loadIfP5(text) {
    const major = text.slice(0, BANNER_LENGTH).match(BANNER)?.[1];
    return major !== undefined && Boolean(loadMajor(major));
}

/** @param {{ path: string, text: string }} script */
function refuseBundle({ path, text }) {
    if (!MARKS_OF_P5.every(mark => mark.test(text))) return;
    throw new Error(
        `'${path}' has a copy of p5.js inside, which p5render cannot run in place of its own; ` +
            "give it the sketch's sources, or bundle them with p5 marked as external",
    );
}

module.exports = { expectScripts, loadBuiltIn, loadIfP5, refuseBundle };
