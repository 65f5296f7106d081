// The codes that a US keyboard gives for each key.
'use strict';

/** @type {Record<string, number>} */
const NAMED_KEYS = {
    Backspace: 8, Tab: 9, Enter: 13, Shift: 16, Control: 17, Alt: 18, CapsLock: 20, Escape: 27,
    PageUp: 33, PageDown: 34, End: 35, Home: 36, ArrowLeft: 37, ArrowUp: 38, ArrowRight: 39,
    ArrowDown: 40, Insert: 45, Delete: 46, Meta: 91,
};

/** @type {[characters: string, code: string, keyCode: number][]} */
const PUNCTUATION = [
    [' ', 'Space', 32], [';:', 'Semicolon', 186], ['=+', 'Equal', 187], [',<', 'Comma', 188],
    ['-_', 'Minus', 189], ['.>', 'Period', 190], ['/?', 'Slash', 191], ['`~', 'Backquote', 192],
    ['[{', 'BracketLeft', 219], ['\\|', 'Backslash', 220], [']}', 'BracketRight', 221],
    ['\'"', 'Quote', 222],
];

/** @type {(key: string) => { code: string, keyCode: number }} */
function codesOfKey(key) {
    if (Object.hasOwn(NAMED_KEYS, key)) {
        const code = /^(Shift|Control|Alt|Meta)$/.test(key) ? `${key}Left` : key;
        return { code, keyCode: NAMED_KEYS[key] };
    }
    if (/^F([1-9]|1[0-2])$/.test(key)) return { code: key, keyCode: 111 + Number(key.slice(1)) };
    if (key.length > 1) return { code: key, keyCode: 0 };
    const digit = '0123456789)!@#$%^&*('.indexOf(key) % 10;
    if (digit >= 0) return { code: `Digit${digit}`, keyCode: 48 + digit };
    const [, code, keyCode] = PUNCTUATION.find(([characters]) => characters.includes(key)) ??
        ['', `Key${key.toUpperCase()}`, key.toUpperCase().charCodeAt(0)];
    return { code, keyCode };
}

module.exports = { codesOfKey };
