// What the text functions and a p5.Font give. The values are a browser's.
const show = (...values) => console.log(JSON.stringify(values, (_, value) =>
    (typeof value === 'number' ? Number(value.toFixed(2)) : value)));

let font;

function preload() {
    font = loadFont('../../conformance/assets/DejaVuSans.ttf');
}

function setup() {
    show(textFont(), textSize(), textLeading(), textStyle(), textAlign());
    push();
    textFont(font, 20);
    show(textFont() === font, textWrap(CHAR), textAscent(), textWidth('AVa'));
    pop();
    textStyle(BOLDITALIC);
    show(textFont(), textSize(), textStyle());
    textStyle(NORMAL);

    textSize(20);
    for (const [across, down] of [[LEFT, BASELINE], [CENTER, CENTER], [RIGHT, TOP]]) {
        textAlign(across, down);
        const [{ x, y }] = font.textToPoints('L', 50, 60);
        const box = font.textBounds('p5 js', 50, 60);
        show(box.x, box.y, box.w, box.h, x, y);
    }

    // The alignment follows textSize(), not the size that is given, and each line's own width.
    textLeading(33);
    for (const [across, down] of [[CENTER, CENTER], [RIGHT, BOTTOM]]) {
        textAlign(across, down);
        const points = font.textToPoints('L\nHHL', 50, 60, 50), [first] = points;
        show(first.x, Math.min(...points.map(point => point.x)),
            Math.max(...points.map(point => point.y)), font.textBounds('L', 50, 60, 50).y);
    }

    const outlines = font.font, path = outlines.getPath('.', 1, 2, 20);
    show(outlines.unitsPerEm, outlines.ascender, outlines.names.fontFamily.en);
    show(outlines.getAdvanceWidth('AVa', 20), outlines.charToGlyph('A').advanceWidth);
    show(path.commands.slice(0, 2), outlines.getPath('o', 1, 2, 20).getBoundingBox());
}

// expect print ["sans-serif",12,15,"normal",{"horizontal":"left","vertical":"alphabetic"}]
// expect print [true,"CHAR",18.56,39.62]
// expect print ["sans-serif",12,"bold italic"]
// expect print [51.82,44.8,44.96,19.36,51.96,60]
// expect print [28.43,54.09,44.96,19.36,46.39,69.28]
// expect print [5.04,63.37,44.96,19.36,40.82,78.56]
// expect print [49.34,34.3,102.28,32.83]
// expect print [43.76,13.69,88.28,18.83]
// expect print [2048,1901,"DejaVu Sans"]
// expect print [39.62,1401]
// expect print [[{"type":"M","x":3.14,"y":2},{"type":"L","x":3.14,"y":-0.48}],{"x1":2.1,"y1":-9.2,"x2":12.14,"y2":2.28}]
