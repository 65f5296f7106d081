// The native functions of cmd/sketch/host.c, and the job's settings.
'use strict';

/**
 * @typedef {object} Settings
 * @property {string} path The page or script to run.
 * @property {string} text Its text.
 * @property {boolean} isPage
 * @property {string} pageName The last part of `path`.
 * @property {string} folder Where paths start: "", or a path that ends in a slash.
 * @property {number} folderDepth How many folders lie above that one.
 * @property {0 | 1 | 2} version From --p5, or 0.
 * @property {number} windowWidth
 * @property {number} windowHeight
 * @property {boolean} hasSize Whether --size was given, which also replaces the canvas's size.
 * @property {number} scale From --scale, or 1.
 * @property {number} dpi From --dpi, or 0.
 * @property {number} fps From --fps, or 0.
 * @property {number} seed
 * @property {number} epoch The date at set-up, in milliseconds.
 * @property {string} query "?name=value&...", or "".
 * @property {[number, number]} mouse
 * @property {string | null} events The text of the --events file.
 * @property {string | null} eventsPath
 * @property {string | null} camera The path of --camera.
 * @property {boolean} keepsSaves Whether save() writes anything.
 */

/**
 * A place in a file. `start` and `end` are offsets into `text`, the whole line.
 * @typedef {{ path: string, line: number, text: string, start: number, end: number }} Place
 */

/**
 * @typedef {object} Host
 * @property {Settings} settings
 * @property {(line: string) => void} print
 * @property {(message: string, place?: Place) => void} warn Shown once. Without a place, it gets
 *     that of the sketch's running code.
 * @property {(message: string) => void} notice A warning with no place.
 * @property {(path: string) => boolean} exists
 * @property {(folder: string, name: string) => string | null} matchName Ignores case.
 * @property {(path: string) => Uint8Array<ArrayBuffer>} readBytes
 * @property {(path: string) => string} readText
 * @property {(bytes: Uint8Array) => string} decodeUtf8
 * @property {(text: string) => Uint8Array<ArrayBuffer>} encodeUtf8
 * @property {(name: string, content: string | Uint8Array) => void} save Writes into --saves.
 * @property {(path: string, source: string) => unknown} evaluate Runs a classic script.
 * @property {(source: string) => Error | undefined} syntaxError
 * @property {(wanted: string, candidates: string[]) => string | null} nearestName
 */

module.exports = /** @type {Host} */ (natives.host);
