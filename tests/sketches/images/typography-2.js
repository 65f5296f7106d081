// The measures and outlines of p5.js 2. The values are a browser's.
// flags --p5 2
const show = (...values) => console.log(JSON.stringify(values, (_, value) =>
    (typeof value === 'number' ? Number(value.toFixed(2)) : value)));

async function setup() {
    createCanvas(200, 200);
    const font = await loadFont('../../conformance/assets/DejaVuSans.ttf');
    textFont(font, 20);
    show(font.name, textLeading(), textWidth(' Hg '), fontWidth(' Hg '), textAscent('a'));
    push();
    textWeight(700);
    textAlign(RIGHT, BOTTOM);
    pop();
    show(textWeight(), fontAscent(), textBounds('Hg\na', 50, 60));
    resizeCanvas(100, 100);
    show(fontBounds('Hg a bcd', 50, 60, 50));
    textAlign(CENTER, CENTER);
    show(textBounds('Hg a bcd', 50, 60, 50, 100));
    show(font.textToPaths('L', 50, 60).slice(0, 2));
    show(font.textToContours('o', 0, 0, { sampleFactor: 0.5 }).map(points => points.length));
}

// expect print ["DejaVu Sans",25.5,25.04,40.45,11]
// expect print ["normal",19,{"x":51,"y":46,"w":25.04,"h":39.5}]
// expect print [{"x":50,"y":56.2,"w":46.35,"h":49.5}]
// expect print [{"x":52.83,"y":90.15,"w":44.09,"h":39.5}]
// expect print [[["M",46.39,66.9],["L",46.39,52.32]]]
// expect print [[12,18]]
