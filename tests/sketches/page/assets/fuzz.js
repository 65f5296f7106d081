// Seeded fuzzing of the page's parsers. The query string gives the number of rounds.

const NAMES = ['a', 'b', 'i'];
const SELECTOR_PIECES = [
    ...'ab*#.[]():,>+~ =^$|"\'\\-0n\né', '::', ':not(', ':is(', ':has(', ':nth-child(', '2n+1',
    ':first-child', ':only-of-type', ':scope', '\\110000', ' i]', '[id=', '\ud800',
];
const MARKUP_PIECES = [
    ...'<>/="\'& a;#\n\0', '<a', '<b>', '</b>', '<svg>', '</svg>', '<table>', '<td>', '<select>',
    '<option>', '<template>', '<script>', '<!--', '-->', '<![CDATA[', ']]>', '&amp;', '&#x', '<?',
    '<!DOCTYPE', '<x-y>', '<math>', '<frameset>', '<p>', '<foreignObject>', '<html>', '</html>',
];

const repeat = (most, make) => Array.from({ length: floor(random(most)) + 1 }, make);
const soup = pieces => repeat(12, () => random(pieces)).join('');

function randomTree(depth) {
    const element = document.createElement(random(NAMES));
    if (depth > 0) element.append(...repeat(3, () => randomTree(floor(random(depth)))));
    return element;
}

// Tries every way to match, with none of the engine's shortcuts.
function matchesSlowly(element, parts) {
    const [combinator, name] = parts.at(-1);
    if (name !== '*' && element.localName !== name) return false;
    if (parts.length === 1) return true;
    const link = '+~'.includes(combinator) ? 'previousElementSibling' : 'parentElement';
    for (let other = element[link]; other; other = ' ~'.includes(combinator) && other[link])
        if (matchesSlowly(other, parts.slice(0, -1))) return true;
    return false;
}

function checkCombinators(tree) {
    const parts = repeat(5, (_, i) => [i ? random([...' >+~']) : '', random([...NAMES, '*'])]);
    const text = parts.flat().join('');
    for (const element of tree.getElementsByTagName('*')) {
        if (element.matches(text) !== matchesSlowly(element, parts))
            throw new Error(`'${text}' is wrong on ${tree.outerHTML}`);
    }
}

function checkSelectorSoup(tree) {
    const text = soup(SELECTOR_PIECES);
    let found;
    try {
        found = tree.querySelectorAll(text).length;
    } catch (error) {
        if (error instanceof DOMException && error.name === 'SyntaxError') return 0;
        throw error;
    }
    if (found > tree.querySelectorAll('*').length) throw new Error(`'${text}' finds too much`);
    return 1;
}

function checkMarkupSoup() {
    const text = soup(MARKUP_PIECES), parser = new DOMParser();
    const holder = document.createElement(random(['div', 'select', 'table', 'x-y']));
    holder.innerHTML = text;
    if (holder.cloneNode(true).innerHTML !== holder.innerHTML) throw new Error(`'${text}' changes`);
    if (parser.parseFromString(text, 'text/html').documentElement.tagName !== 'HTML')
        throw new Error(`'${text}' gives no page`);
    const write = source => parser.parseFromString(source, 'text/xml').documentElement.outerHTML;
    const xml = write(`<r>${text}</r>`);
    if (write(xml) !== xml) throw new Error(`'${text}' does not survive as XML`);
}

function setup() {
    const rounds = Number(getURLParams().rounds);
    let valid = 0;
    for (let round = 0; round < rounds; round++) {
        const tree = randomTree(6);
        checkCombinators(tree);
        valid += checkSelectorSoup(tree);
        checkMarkupSoup();
    }
    if (valid === 0) throw new Error('no selector was valid');
    print(`${rounds} rounds passed`);
    noLoop();
}
