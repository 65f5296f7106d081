// p5.Table and p5.TableRow.
'use strict';

const { parseDelimited, parseNumber } = require('./delimited.js');
const { request, decodeBytes } = require('./requests.js');
const { characterClass } = require('./strings.js');

/** @typedef {string | number} Column A title or an index. */

/** @type {WeakMap<Table, string>} The tables that p5.js would have read as one column. */
const foundSeparators = new WeakMap();

class TableRow {
    /**
     * @param {string | unknown[]} [cells]
     * @param {string} [separator]
     */
    constructor(cells, separator = ',') {
        /** @type {unknown[]} */
        this.arr = typeof cells === 'string' && cells ? cells.split(separator) : [...(cells ?? [])];
        /** @type {Record<string, unknown>} */
        this.obj = Object.fromEntries(this.arr.entries());
        /** @type {Table | null} */
        this.table = null;
    }

    /** @type {(column: Column, value: unknown) => void} */
    set(column, value) {
        const titles = this.table?.columns ?? [];
        const index = typeof column === 'string' ? titles.indexOf(column) : column;
        if (!(index >= 0 && index < titles.length))
            throw new Error(`the table has no column '${column}'`);
        this.arr[index] = this.obj[String(titles[index])] = value;
    }

    /** @type {(column: Column, value: unknown) => void} */
    setNum(column, value) {
        this.set(column, parseFloat(String(value)));
    }

    /** @type {(column: Column, value: unknown) => void} */
    setString(column, value) {
        this.set(column, String(value));
    }

    /** @param {Column} column */
    get(column) {
        return typeof column === 'string' ? this.obj[column] : this.arr[column];
    }

    /** @param {Column} column */
    getNum(column) {
        const separator = this.table ? foundSeparators.get(this.table) : undefined;
        const cell = this.get(column);
        const number = typeof cell === 'number' ? cell : parseNumber(String(cell), separator);
        if (!Number.isNaN(number)) return number;
        throw new Error(`column '${column}' holds '${cell}', which is not clearly a number`);
    }

    /** @param {Column} column */
    getString(column) {
        const value = this.get(column);
        if (value == null) throw new Error(`the row has no column '${column}'`);
        return String(value);
    }
}

class Table {
    /** @param {TableRow[]} [rows] */
    constructor(rows = []) {
        /** @type {(string | null)[]} */
        this.columns = [];
        this.rows = rows;
    }

    /**
     * @param {string} path
     * @param {string} separator
     * @param {boolean} hasHeader
     * @param {boolean} [keepsCrlf] Inside a cell. Otherwise it becomes a line feed.
     */
    async _load(path, separator, hasHeader, keepsCrlf = false) {
        const { records, foundSeparator } = await request(path, async response =>
            parseDelimited(await decodeBytes(response), path, separator, hasHeader, keepsCrlf));
        if (foundSeparator) foundSeparators.set(this, foundSeparator);
        const first = records[0] ?? [];
        this.columns = hasHeader ? first : first.map(() => 'null');
        for (const record of records.slice(hasHeader ? 1 : 0)) {
            const row = this.addRow(new TableRow(record));
            row.obj = Object.fromEntries(this.columns.map((title, i) => [title, record[i]]));
        }
        return this;
    }

    /**
     * @param {Column | undefined} column all of them, if there is none
     * @param {(text: string) => string} change
     */
    _changeText(column, change) {
        const columns = column === undefined ? [...this.columns.keys()] : [column];
        for (const row of this.rows) {
            for (const each of columns) {
                const value = row.get(each);
                if (typeof value === 'string') row.set(each, change(value));
            }
        }
    }

    /** @param {number} index */
    _row(index) {
        const row = this.rows[index];
        if (!row) throw new RangeError(`the table has no row ${index}; it has ${this.rows.length}`);
        return row;
    }

    addRow(row = new TableRow()) {
        row.table = this;
        this.rows.push(row);
        return row;
    }

    /** @param {number} index */
    removeRow(index) {
        this._row(index).table = null;
        this.rows.splice(index, 1);
    }

    /** @param {number} index */
    getRow(index) {
        return this.rows[index];
    }

    getRows() {
        return this.rows;
    }

    clearRows() {
        this.rows = [];
    }

    getRowCount() {
        return this.rows.length;
    }

    /** @type {(value: unknown, column: Column) => TableRow | null} */
    findRow(value, column) {
        return this.rows.find(row => row.get(column) === value) ?? null;
    }

    /** @type {(value: unknown, column: Column) => TableRow[]} */
    findRows(value, column) {
        return this.rows.filter(row => row.get(column) === value);
    }

    /** @type {(pattern: string | RegExp, column: Column) => TableRow | null} */
    matchRow(pattern, column) {
        return this.matchRows(pattern, column)[0] ?? null;
    }

    /** @type {(pattern: string | RegExp, column: Column) => TableRow[]} */
    matchRows(pattern, column) {
        return this.rows.filter(row => String(row.get(column)).match(pattern));
    }

    /** @param {string} [title] */
    addColumn(title) {
        this.columns.push(title || null);
    }

    /** @param {Column} column */
    removeColumn(column) {
        const index = typeof column === 'string' ? this.columns.indexOf(column) : column;
        if (index < 0) throw new Error(`the table has no column '${column}'`);
        const [title] = this.columns.splice(index, 1);
        for (const row of this.rows) {
            row.arr.splice(index, 1);
            delete row.obj[String(title)];
        }
    }

    /** @param {Column} column */
    getColumn(column) {
        return this.rows.map(row => row.get(column));
    }

    getColumnCount() {
        return this.columns.length;
    }

    /** @type {(characters: string, column?: Column) => void} */
    removeTokens(characters, column) {
        const pattern = new RegExp(characterClass(characters), 'g');
        this._changeText(column, text => text.replace(pattern, ''));
    }

    /**
     * As in p5.js, this also removes the spaces between words.
     * @param {Column} [column]
     */
    trim(column) {
        this._changeText(column, text => text.replaceAll(' ', ''));
    }

    /** @type {(row: number, column: Column, value: unknown) => void} */
    set(row, column, value) {
        this._row(row).set(column, value);
    }

    /** @type {(row: number, column: Column, value: unknown) => void} */
    setNum(row, column, value) {
        this._row(row).setNum(column, value);
    }

    /** @type {(row: number, column: Column, value: unknown) => void} */
    setString(row, column, value) {
        this._row(row).setString(column, value);
    }

    /** @type {(row: number, column: Column) => unknown} */
    get(row, column) {
        return this._row(row).get(column);
    }

    /** @type {(row: number, column: Column) => number} */
    getNum(row, column) {
        return this._row(row).getNum(column);
    }

    /** @type {(row: number, column: Column) => string} */
    getString(row, column) {
        return this._row(row).getString(column);
    }

    /** @param {string} [title] of the column that holds the keys; else they are row numbers */
    getObject(title) {
        if (typeof title !== 'string') return { ...this.rows.map(row => row.obj) };
        if (!this.columns.includes(title)) throw new Error(`the table has no column '${title}'`);
        return Object.fromEntries(this.rows.map(row => [row.obj[title], row.obj]));
    }

    getArray() {
        return this.rows.map(row => row.arr);
    }
}

/** @type {P5Module['install']} */
function install(p5) {
    Object.assign(p5, { Table, TableRow });
}

module.exports = { install, Table };
