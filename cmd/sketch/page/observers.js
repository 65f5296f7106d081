// Observers of elements. With no layout, each element is in view and keeps its size, so an
// observer of either is told once, in the next frame. Changes to the tree are not reported.
'use strict';

const { requestAnimationFrame } = require('../runtime/loop.js').globals;

/** @typedef {import('./html_element.js').HTMLElement} HTMLElement */

class Observer {
    /** @type {Set<HTMLElement>} */
    _targets = new Set();

    /** @param {(entries: object[], observer: Observer) => void} report */
    constructor(report) {
        this._report = report;
    }

    /** @param {HTMLElement} target */
    observe(target) {
        this._targets.add(target);
    }

    /** @param {HTMLElement} target */
    unobserve(target) {
        this._targets.delete(target);
    }

    disconnect() {
        this._targets.clear();
    }

    takeRecords() {
        return [];
    }

    /** @type {(target: HTMLElement, describe: () => object) => void} */
    _reportSoon(target, describe) {
        requestAnimationFrame(() => {
            if (this._targets.has(target)) this._report([{ target, ...describe() }], this);
        });
    }
}

class MutationObserver extends Observer {}

class ResizeObserver extends Observer {
    /** @param {HTMLElement} target */
    observe(target) {
        super.observe(target);
        this._reportSoon(target, () => {
            const contentRect = target.getBoundingClientRect();
            const size = [{ inlineSize: contentRect.width, blockSize: contentRect.height }];
            return { contentRect, contentBoxSize: size, borderBoxSize: size };
        });
    }
}

class IntersectionObserver extends Observer {
    /** @param {HTMLElement} target */
    observe(target) {
        super.observe(target);
        this._reportSoon(target, () => ({ isIntersecting: true, intersectionRatio: 1 }));
    }
}

module.exports = { IntersectionObserver, MutationObserver, ResizeObserver };
