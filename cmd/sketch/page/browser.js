// What the page knows of the browser around it: a desktop, with one window that never changes.
'use strict';

const { settings } = require('../runtime/host.js');
const { EventTarget } = require('./events.js');
const { URL } = require('./url.js');

// The page cannot be left, so navigation does nothing.
class Location extends URL {
    assign() {}
    replace() {}
    reload() {}
}

const location = new Location(encodeURIComponent(settings.pageName), 'http://localhost/');
location.search = settings.query;

const history = {
    length: 1,
    /** @type {unknown} */
    state: null,

    /** @type {(state: unknown, title?: string, url?: string) => void} */
    replaceState(state, _title, url) {
        history.state = state;
        if (url != null) location.href = new URL(url, location).href;
    },

    /** @type {(state: unknown, title?: string, url?: string) => void} */
    pushState(state, title, url) {
        history.length++;
        history.replaceState(state, title, url);
    },
};

let clipboardText = '';

const navigator = {
    userAgent: 'Mozilla/5.0 (X11; Linux x86_64) p5render',
    appName: 'Netscape',
    appVersion: '5.0 (X11; Linux x86_64) p5render',
    platform: 'Linux x86_64',
    vendor: '',
    language: 'en-US',
    languages: ['en-US'],
    onLine: false,
    cookieEnabled: true,
    maxTouchPoints: 0,
    // The real number would make a sketch differ from machine to machine.
    hardwareConcurrency: 1,
    getGamepads: () => [],
    clipboard: {
        readText: async () => clipboardText,
        /** @param {string} text */
        async writeText(text) {
            clipboardText = String(text);
        },
    },
    mediaDevices: {
        enumerateDevices: async () => [],
        // Any stream stands for the camera, which is opened when a <video> is given it.
        getUserMedia: async () => ({
            active: true, getTracks: () => [], getVideoTracks: () => [], getAudioTracks: () => [],
        }),
    },
};

const screen = {
    width: settings.windowWidth,
    height: settings.windowHeight,
    availWidth: settings.windowWidth,
    availHeight: settings.windowHeight,
    colorDepth: 24,
    pixelDepth: 24,
    orientation: Object.assign(new EventTarget(), { type: 'landscape-primary', angle: 0 }),
};

/** @type {(name: string, value: string) => boolean} */
function hasMediaFeature(name, value) {
    const { width, height } = screen;
    const [, bound, axis] = /^(min|max)-(?:device-)?(width|height)$/.exec(name) ?? [];
    if (bound) {
        const limit = parseFloat(value) * (value.endsWith('em') ? 16 : 1);
        const size = axis === 'width' ? width : height;
        return bound === 'min' ? size >= limit : size <= limit;
    }
    if (name === 'orientation') return value === (width > height ? 'landscape' : 'portrait');
    return ['hover', 'fine', 'light', 'no-preference'].includes(value);
}

/** @param {string} media queries of features that are joined by "and" */
function matchMedia(media) {
    const matches = media.split(',').some(query => {
        const features = [...query.matchAll(/\(\s*([\w-]+)\s*:\s*([^\s)]+)\s*\)/g)];
        return (features.length > 0 || /^\s*(all|screen)\s*$/.test(query)) &&
            features.every(([, name, value]) => hasMediaFeature(name, value));
    });
    const list = { media, matches, addListener() {}, removeListener() {} };
    return Object.assign(new EventTarget(), list);
}

/**
 * Style sheets are not read, so this is the inline style with the estimated size.
 * @param {import('./html_element.js').HTMLElement} element
 */
function getComputedStyle(element) {
    const { style } = element.ownerDocument.createElement('div');
    style.cssText = `display: block; ${element.style.cssText}`;
    style.width = `${element.offsetWidth}px`;
    style.height = `${element.offsetHeight}px`;
    return style;
}

module.exports = { location, history, navigator, screen, matchMedia, getComputedStyle };
