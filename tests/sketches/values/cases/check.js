// Evaluates each case of a file beside it, and throws unless all give what p5.js gave in a browser.
// A case is a line of code, and then a line with " => " and its value. The file is named by
// --set cases=NAME, or in a browser with real p5.js by ?cases=NAME.

function show(value, depth = 0) {
    const list = items => `[${Array.from(items, item => show(item, depth + 1)).join(', ')}]`;
    if (typeof value === 'number') return String(Number(value.toPrecision(12)));
    if (typeof value === 'string')
        return JSON.stringify(value.replace(/(\d\.\d{9})\d+/g, '$1'));
    if (typeof value === 'function') return 'function';
    if (typeof value !== 'object' || value === null) return String(value);
    if (depth > 5) return '...';
    if (value instanceof p5.Vector) return `vector${list(value.array())}`;
    if (value instanceof p5.Color)
        return `color${list(value._array.map(part => Math.round(part * 255000) / 1000))}`;
    if (value instanceof Node) return `<${value.nodeName}>`;
    if (value instanceof p5.Element) return `element<${value.elt.nodeName}>`;
    if (Array.isArray(value) || ArrayBuffer.isView(value)) return list(value);
    const members = Object.keys(value).map(key => `${key}: ${show(value[key], depth + 1)}`);
    return `{${members.join(', ')}}`;
}

async function evaluate(source) {
    angleMode(RADIANS);
    colorMode(HSB, 360, 100, 100, 1);
    colorMode(HSL, 360, 100, 100, 1);
    colorMode(RGB, 255);
    randomSeed(0);
    noiseSeed(0);
    noiseDetail(4, 0.5);
    try {
        return show(await (0, eval)(`{ ${source} }`));
    } catch {
        return 'throws';
    }
}

async function checkCases() {
    const name = `${getURLParams().cases}.txt`;
    const lines = (await (await fetch(name)).text()).trimEnd().split('\n');
    const failures = [];
    for (let i = 0; i < lines.length; i += 2) {
        const expected = lines[i + 1].replace(/^ *=> /, ''), actual = await evaluate(lines[i]);
        if (actual !== expected) failures.push(`${name}:${i + 1}\n  ${expected}\n  ${actual}`);
    }
    failures.forEach(failure => console.log(failure));
    if (failures.length > 0) throw new Error(`${failures.length} cases differ`);
    console.log(`${lines.length / 2} cases agree`);
}

function setup() {
    createCanvas(100, 100);
    return checkCases();
}
