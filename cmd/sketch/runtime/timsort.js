// Tim Peters's merge sort. It compares the same pairs, in the same order, as Chromium's sort().
'use strict';

/** @typedef {(a: unknown, b: unknown) => number} Comparison */

const MIN_LENGTH_FOR_RUNS = 16;
const MAX_INSERTION_LENGTH = 64;
const GALLOP_WINS = 7;

/**
 * Counts the leading items for which `isBefore` holds, in doubling steps from one end.
 * @type {(length: number, isFromStart: boolean, isBefore: (index: number) => boolean) => number}
 */
function gallop(length, isFromStart, isBefore) {
    const hint = isFromStart ? 0 : length - 1, goesUp = isBefore(hint);
    const limit = goesUp ? length - hint : hint + 1;
    let near = 0, far = 1;
    while (far < limit && isBefore(goesUp ? hint + far : hint - far) === goesUp) {
        near = far;
        far = 2 * far + 1;
    }
    far = Math.min(far, limit);
    let low = (goesUp ? hint + near : hint - far) + 1, high = goesUp ? hint + far : hint - near;
    while (low < high) {
        const middle = (low + high) >> 1;
        if (isBefore(middle)) low = middle + 1;
        else high = middle;
    }
    return high;
}

/**
 * A binary insertion sort, for when the items from `start` to `next` are in order already.
 * @type {(items: unknown[], compare: Comparison, start: number, next: number, end: number) => void}
 */
function insertEach(items, compare, start, next, end) {
    for (; next < end; next++) {
        const item = items[next];
        let low = start, high = next;
        while (low < high) {
            const middle = (low + high) >> 1;
            if (compare(item, items[middle]) < 0) high = middle;
            else low = middle + 1;
        }
        for (let i = next; i > low; i--) items[i] = items[i - 1];
        items[low] = item;
    }
}

/** What is left of one of the two runs in a merge, which uses both up from the same end. */
class Run {
    /**
     * @param {unknown[]} items
     * @param {boolean} isForward
     */
    constructor(items, isForward) {
        this.items = items;
        this.isForward = isForward;
        this.start = 0;
        this.length = items.length;
        this.wins = 0;
    }

    get next() {
        return this.items[this.isForward ? this.start : this.length - 1];
    }

    take() {
        const { next } = this;
        if (this.isForward) this.start++;
        this.length--;
        return next;
    }

    /** @param {(item: unknown) => boolean} isBefore the other run's next item */
    countWins(isBefore) {
        const { items, start, length, isForward } = this;
        const count = gallop(length, isForward, index => isBefore(items[start + index]));
        return (this.wins = isForward ? count : length - count);
    }
}

class Sorter {
    /**
     * @param {unknown[]} items
     * @param {Comparison} compare
     */
    constructor(items, compare) {
        this.items = items;
        this.compare = compare;
        this.winsToGallop = GALLOP_WINS;
        /** Run i of those that wait to be merged lies between bounds i and i + 1. */
        this.bounds = [0];
        /** @type {number[]} Of the boundaries between them. */
        this.powers = [];
    }

    /**
     * Gives the end of the run that begins at `start`, after extending it to `minEnd`.
     * @type {(start: number, minEnd: number) => number}
     */
    makeRun(start, minEnd) {
        const { items, compare } = this;
        if (start + 1 === items.length) return items.length;
        const falls = compare(items[start + 1], items[start]) < 0;
        let end = start + 2;
        while (end < items.length && compare(items[end], items[end - 1]) < 0 === falls) end++;
        for (let i = start, j = end - 1; falls && i < j; i++, j--)
            [items[i], items[j]] = [items[j], items[i]];
        insertEach(items, compare, start, end, minEnd);
        return Math.max(end, minEnd);
    }

    /** @type {(start: number, middle: number, end: number) => void} */
    interleave(start, middle, end) {
        const { items, compare } = this, isForward = middle - start <= end - middle;
        const left = new Run(items.slice(start, middle), isForward);
        const right = new Run(items.slice(middle, end), isForward);
        // After trimming, the longer run gives the first item, and the shorter one the last.
        const shorter = isForward ? left : right, longer = isForward ? right : left;
        let at = isForward ? start : end - 1;
        /** @type {(run: Run, count: number) => boolean} Says whether there is more to compare. */
        const move = (run, count) => {
            for (; count > 0; count--, at += isForward ? 1 : -1) items[at] = run.take();
            return longer.length > 0 && shorter.length > 1;
        };
        const gallopBoth = () =>
            move(left, left.countWins(item => !(compare(right.next, item) < 0))) &&
            move(right, 1) &&
            move(right, right.countWins(item => compare(item, left.next) < 0)) &&
            move(left, 1);

        let goesOn = move(longer, 1);
        while (goesOn) {
            const winner = compare(right.next, left.next) < 0 === isForward ? right : left;
            (winner === left ? right : left).wins = 0;
            goesOn = move(winner, 1);
            if (!goesOn || ++winner.wins < this.winsToGallop) continue;
            this.winsToGallop++;
            do {
                this.winsToGallop = Math.max(this.winsToGallop - 1, 1);
                goesOn = gallopBoth();
            } while (goesOn && Math.max(left.wins, right.wins) >= GALLOP_WINS);
            if (goesOn) this.winsToGallop++;
            left.wins = right.wins = 0;
        }
        move(longer, longer.length);
        move(shorter, shorter.length);
    }

    /** @param {number} run to merge with the next, without the ends that are in place already */
    merge(run) {
        const { items, compare, bounds } = this;
        const first = bounds[run], [middle] = bounds.splice(run + 1, 1), last = bounds[run + 1];
        /** @param {number} i */
        const isInPlace = i => !(compare(items[middle], items[first + i]) < 0);
        const start = first + gallop(middle - first, true, isInPlace);
        if (start === middle) return;
        const count =
            gallop(last - middle, false, i => compare(items[middle + i], items[middle - 1]) < 0);
        if (count > 0) this.interleave(start, middle, middle + count);
    }

    /**
     * Powersort's rule: a boundary's power is the depth, in a perfect halving of the array, of the
     * first cut between the middles of its two runs. Deeper boundaries are merged first.
     * @param {number} end of a new run
     */
    addRun(end) {
        const { bounds, powers, items: { length } } = this, last = bounds.length - 1;
        if (last > 0) {
            const before = bounds[last - 1] + bounds[last], after = bounds[last] + end;
            let power = 1;
            /** @param {number} twiceMiddle */
            const partOf = twiceMiddle => Math.floor((twiceMiddle * 2 ** power) / (2 * length));
            while (partOf(before) === partOf(after)) power++;
            while (powers.length > 0 && powers[powers.length - 1] > power) {
                powers.pop();
                this.merge(bounds.length - 3);
            }
            powers.push(power);
        }
        bounds.push(end);
    }

    mergeAll() {
        const { bounds } = this;
        /** @param {number} run */
        const size = run => bounds[run + 1] - bounds[run];
        while (bounds.length > 2) {
            const run = bounds.length - 3;
            this.merge(run > 0 && size(run - 1) < size(run + 1) ? run - 1 : run);
        }
    }
}

/** @type {(items: unknown[], compare: Comparison) => void} */
function timsort(items, compare) {
    if (items.length < MIN_LENGTH_FOR_RUNS) return insertEach(items, compare, 0, 1, items.length);
    let divisor = 1;
    while (items.length >= MAX_INSERTION_LENGTH * divisor) divisor *= 2;
    const share = items.length / divisor, sorter = new Sorter(items, compare);
    for (let end = 0, run = 0; end < items.length; run++) {
        const minRun = Math.floor((run + 1) * share) - Math.floor(run * share);
        end = sorter.makeRun(end, Math.min(end + minRun, items.length));
        sorter.addRun(end);
    }
    sorter.mergeAll();
}

module.exports = { timsort };
