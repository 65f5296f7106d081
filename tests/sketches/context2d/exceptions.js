// Methods throw what a browser's throw, and ignore what they ignore. The results are Chromium's.
function setup() {
    const c = document.createElement('canvas').getContext('2d');
    const gradient = c.createConicGradient(0, 0, 0), image = new ImageData(2, 2);
    const groups = {
        arcs: [
            () => c.arc(0, 0, -1, 0, 1), () => c.arc(NaN, 0, -1, 0, 1), () => c.arc(0, 0, 1, 0),
            () => c.arcTo(0, 0, 1, 1, -1), () => c.ellipse(0, 0, 1, -1, 0, 0, 1),
        ],
        roundRect: [-1, [], [1, 2, 3, 4, 5], { x: 1, y: -1 }, [1, { x: 2 }], NaN, undefined].map(
            radii => () => c.roundRect(0, 0, 9, 9, radii)),
        rules: [
            () => c.fill('odd'), () => c.clip(new Path2D(), 'odd'), () => c.fill(undefined),
            () => c.stroke('x'), () => c.isPointInPath(1), () => new Path2D().addPath('M0 0'),
        ],
        counts: [
            () => c.moveTo(1), () => c.moveTo(1, undefined), () => c.fillRect(0, 0, 1),
            () => c.fillText('a', 1), () => c.setTransform(1, 0), () => c.setTransform(),
            () => c.setTransform({ a: 1, m11: 2 }), () => c.setLineDash(3),
        ],
        gradients: [
            () => c.createLinearGradient(0, 0, NaN, 0),
            () => c.createRadialGradient(0, 0, -1, 0, 0, 1),
            () => gradient.addColorStop(1.5, 'red'), () => gradient.addColorStop(NaN, 'red'),
            () => gradient.addColorStop(0, 'nope'), () => gradient.addColorStop('1', color(9)),
        ],
        images: [
            () => c.drawImage(null, 0, 0), () => c.drawImage(c.canvas, 0, 0, 1),
            () => c.drawImage(new OffscreenCanvas(0, 1), 0, 0),
            () => c.drawImage(new Image(), 0, 0),
            () => c.drawImage(c.canvas, NaN, 0), () => c.createPattern(c.canvas, 'tile'),
        ],
        pixels: [
            () => c.getImageData(0, 0, 0, 1), () => c.getImageData(NaN, 0, 1, 1),
            () => c.getImageData(-5, -5, -2, -2), () => c.createImageData(1),
            () => c.putImageData({}, 0, 0), () => c.putImageData(image, Infinity, 0),
            () => c.putImageData(image, 2e9, -2e9),
            () => new ImageData(new Uint8ClampedArray(5), 1),
            () => new ImageData(new Uint8ClampedArray(12), 2), () => new ImageData(0, 1),
        ],
        matrices: [
            () => new DOMMatrix([1, 2]), () => new DOMMatrix('turn(1)'),
            () => new DOMMatrix('rotate(4)'),
            () => String(new DOMMatrix([0, 0, 0, 0, 0, 0]).inverse()),
        ],
    };
    const outcome = run => {
        try {
            run();
            return 'ok';
        } catch (error) {
            return error.name;
        }
    };
    for (const [name, runs] of Object.entries(groups)) console.log(`${name}: ${runs.map(outcome)}`);
}

// expect print arcs: IndexSizeError,ok,TypeError,IndexSizeError,IndexSizeError
// expect print roundRect: RangeError,RangeError,RangeError,RangeError,ok,ok,ok
// expect print rules: TypeError,TypeError,ok,TypeError,TypeError,TypeError
// expect print counts: TypeError,ok,TypeError,TypeError,TypeError,ok,TypeError,TypeError
// expect print gradients: TypeError,IndexSizeError,IndexSizeError,TypeError,SyntaxError,ok
// expect print images: TypeError,TypeError,InvalidStateError,ok,ok,SyntaxError
// expect print pixels: IndexSizeError,TypeError,ok,TypeError,TypeError,TypeError,ok,InvalidStateError,IndexSizeError,IndexSizeError
// expect print matrices: TypeError,SyntaxError,SyntaxError,InvalidStateError
