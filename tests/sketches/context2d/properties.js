// Properties parse, ignore and read back as in a browser. The results are Chromium's.
function setup() {
    const context = document.createElement('canvas').getContext('2d');
    const given = {
        fillStyle: [
            'RED', '#1a2b', 'rgba(1,2,3,.3)', 'hsl(120 50% 50%)', 'nope', null, 'transparent',
        ],
        strokeStyle: [' rgb(10.6, 300, -4) ', color(255, 0, 0, 51), 7],
        shadowColor: ['blue', ''],
        lineWidth: [2.5, 0, -1, NaN, Infinity, '4', 0.1],
        miterLimit: [3, 0, 0.1],
        lineDashOffset: [-2, NaN, 0.1],
        lineCap: ['round', 'ROUND', 'square'],
        lineJoin: ['bevel', 'mitre'],
        globalAlpha: [0.3, 1.1, -0.1, null, '0.25', undefined],
        globalCompositeOperation: ['multiply', 'darker', 'Screen', 'lighter', 'luminosity'],
        shadowBlur: [4, -1, 0.1],
        shadowOffsetX: [-3, Infinity, 0.1],
        filter: ['blur(2px) sepia(50%)', 'blur(2)', '', 'none'],
        imageSmoothingEnabled: [0, 'no'],
        imageSmoothingQuality: ['high', 'best'],
        font: ['italic bold 12pt/2 "Open Sans", serif', '12px', '700 2em serif'],
        textAlign: ['center', 'middle'],
        textBaseline: ['middle', 'center'],
        fontKerning: ['none', 'off'],
        fontStretch: ['condensed', '50%'],
        fontVariantCaps: ['small-caps', 'big'],
        letterSpacing: ['2px', '3', '0.5em'],
        wordSpacing: ['-1px', 'normal'],
        textRendering: ['optimizeSpeed', 'fast'],
        direction: ['rtl', 'up', 'inherit'],
    };
    const readAll = () => Object.keys(given).map(name => context[name]).join();
    const defaults = readAll();
    context.save();
    for (const [name, values] of Object.entries(given)) {
        const first = context[name] === '' ? '0px' : context[name]; // Chromium departs from HTML
        const read = values.map(value => ((context[name] = value), context[name]));
        console.log(`${name}: ${[first, ...read].join(' | ')}`);
    }
    context.restore();
    console.log(`restored: ${readAll() === defaults}`);

    const dashes = [[1, 2, 3], [4, -1], [NaN], new Float32Array([5, 6]), []];
    console.log(dashes.map(list => (context.setLineDash(list), `[${context.getLineDash()}]`))
        .join(' '));

    const gradient = context.createLinearGradient(0, 0, 1, 1);
    context.fillStyle = gradient;
    context.save();
    context.fillStyle = context.createPattern(context.canvas, null);
    const inner = String(context.fillStyle);
    context.restore();
    console.log(`${inner} ${context.fillStyle === gradient} ${context}`);

    context.translate(3, 4);
    context.canvas.width = 20;
    console.log(`resized: ${readAll() === defaults} ${context.getTransform()}`);

    fill(1, 2, 3);
    strokeWeight(5);
    translate(6, 7);
    const { fillStyle, lineWidth, lineCap } = drawingContext;
    console.log(`p5: ${fillStyle} ${lineWidth} ${lineCap} ${drawingContext.getTransform()}`);
}

// expect print fillStyle: #000000 | #ff0000 | rgba(17, 170, 34, 0.733) | rgba(1, 2, 3, 0.3) | #40bf40 | #40bf40 | #40bf40 | rgba(0, 0, 0, 0)
// expect print strokeStyle: #000000 | #0bff00 | rgba(255, 0, 0, 0.2) | rgba(255, 0, 0, 0.2)
// expect print shadowColor: rgba(0, 0, 0, 0) | #0000ff | #0000ff
// expect print lineWidth: 1 | 2.5 | 2.5 | 2.5 | 2.5 | 2.5 | 4 | 0.10000000149011612
// expect print miterLimit: 10 | 3 | 3 | 0.10000000149011612
// expect print lineDashOffset: 0 | -2 | -2 | 0.10000000149011612
// expect print lineCap: butt | round | round | square
// expect print lineJoin: miter | bevel | bevel
// expect print globalAlpha: 1 | 0.3 | 0.3 | 0.3 | 0 | 0.25 | 0.25
// expect print globalCompositeOperation: source-over | multiply | multiply | multiply | lighter | luminosity
// expect print shadowBlur: 0 | 4 | 4 | 0.10000000149011612
// expect print shadowOffsetX: 0 | -3 | -3 | 0.10000000149011612
// expect print filter: none | blur(2px) sepia(50%) | blur(2px) sepia(50%) | blur(2px) sepia(50%) | none
// expect print imageSmoothingEnabled: true | false | true
// expect print imageSmoothingQuality: low | high | high
// expect print font: 10px sans-serif | italic bold 16px "Open Sans", serif | italic bold 16px "Open Sans", serif | bold 20px serif
// expect print textAlign: start | center | center
// expect print textBaseline: alphabetic | middle | middle
// expect print fontKerning: auto | none | none
// expect print fontStretch: normal | condensed | condensed
// expect print fontVariantCaps: normal | small-caps | small-caps
// expect print letterSpacing: 0px | 2px | 2px | 0.5em
// expect print wordSpacing: 0px | -1px | -1px
// expect print textRendering: auto | optimizeSpeed | optimizeSpeed
// expect print direction: inherit | rtl | rtl | inherit
// expect print restored: true
// expect print [1,2,3,1,2,3] [1,2,3,1,2,3] [1,2,3,1,2,3] [5,6] []
// expect print [object CanvasPattern] true [object CanvasRenderingContext2D]
// expect print resized: true matrix(1, 0, 0, 1, 0, 0)
// expect print p5: #010203 5 round matrix(1, 0, 0, 1, 6, 7)
