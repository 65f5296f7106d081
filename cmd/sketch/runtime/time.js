// Date and performance, on the virtual clock.
'use strict';

const { settings } = require('./host.js');
const { now } = require('./loop.js');

const SystemDate = Date;

const dateNow = () => Math.floor(settings.epoch + now());

/** @param {unknown[]} values */
function VirtualDate(...values) {
    if (!new.target) return new SystemDate(dateNow()).toString();
    return Reflect.construct(SystemDate, values.length > 0 ? values : [dateNow()], new.target);
}

// These format the present when they are given no date.
function patchDateTimeFormat() {
    const { prototype } = Intl.DateTimeFormat;
    const { formatToParts } = prototype;
    const format = Object.getOwnPropertyDescriptor(prototype, 'format')?.get;
    prototype.formatToParts = function (date = dateNow()) {
        return formatToParts.call(this, date);
    };
    Object.defineProperty(prototype, 'format', {
        get() {
            return (date = dateNow()) => format?.call(this)(date);
        },
    });
}

/** @param {object} global */
function install(global) {
    const { parse, UTC, prototype } = SystemDate;
    Object.assign(VirtualDate, { now: dateNow, parse, UTC, prototype });
    Object.defineProperty(VirtualDate, 'name', { value: 'Date' });
    prototype.constructor = VirtualDate;
    patchDateTimeFormat();

    // Nothing takes time, so there is nothing to record.
    const ignore = () => {};
    const nothing = () => [];
    const performance = {
        now,
        timeOrigin: settings.epoch,
        timing: { navigationStart: settings.epoch },
        mark: ignore,
        measure: ignore,
        clearMarks: ignore,
        clearMeasures: ignore,
        getEntries: nothing,
        getEntriesByName: nothing,
        getEntriesByType: nothing,
    };
    Object.assign(global, { Date: VirtualDate, performance });
}

module.exports = { install };
