// Matrices, hit tests, measures and pixels. The results are Chromium's.
function setup() {
    const show = matrix => {
        const { a, b, c, d, e, f } = matrix;
        const numbers = matrix.is2D ? [a, b, c, d, e, f] : matrix.toFloat64Array();
        console.log(Array.from(numbers, number => +number.toFixed(3)).join());
    };
    const matrix = new DOMMatrix().translate(3, 4).rotate(30).scale(2, 3, 1, 5, 6).skewX(10);
    show(matrix);
    show(matrix.inverse().flipY());
    show(matrix.rotate(10, 20, 30).translate(1, 2, 3).inverse());
    show(new DOMMatrix('translate(1in, 2px) rotate(0.25turn) scaleX(2)').preMultiplySelf(matrix));
    show(DOMMatrix.fromMatrix({ m11: 2, f: 5 }).rotateFromVector(1, 1).multiply({ m43: 1 }));
    console.log(JSON.stringify(new DOMPoint(1, 2).matrixTransform({ a: 2, e: 3 })));
    console.log(JSON.stringify(new DOMRect(5, 5, -2, 3)));

    const context = new OffscreenCanvas(4, 3).getContext('2d');
    const ring = new Path2D('M0 0h10v10H0z');
    ring.addPath(new Path2D(ring), { a: 0.4, d: 0.4, e: 3, f: 3 });
    context.scale(2, 2);
    context.rect(0, 0, 2, 2);
    console.log([
        context.isPointInPath(ring, 10, 10), context.isPointInPath(ring, 10, 10, 'evenodd'),
        context.isPointInPath(3, 3), context.isPointInPath(5, 3), context.isPointInPath(NaN, 3),
        context.isPointInStroke(4.5, 2), context.isPointInStroke(ring, 22, 2),
    ].join());

    context.font = '20px Liberation Sans';
    const { width, fontBoundingBoxAscent, fontBoundingBoxDescent } = context.measureText('Waves');
    console.log(`${width.toFixed(1)} ${fontBoundingBoxAscent} ${fontBoundingBoxDescent}`);

    const image = context.createImageData(3, 2);
    image.data.forEach((_, index) => (image.data[index] = index % 4 === 3 ? 255 : index));
    context.putImageData(image, 1, 1, 3, 2, -2, -1);
    console.log(context.getImageData(5, 2, -4, 2).data.join());

    const opaque = document.createElement('canvas').getContext('2d', { alpha: false });
    const pixel = () => opaque.getImageData(0, 0, 1, 1).data.join();
    opaque.fillStyle = 'rgba(255, 0, 0, 0.6)';
    opaque.fillRect(0, 0, 1, 1);
    const painted = pixel();
    opaque.clearRect(0, 0, 1, 1);
    console.log(`${painted} ${pixel()}`);
}

// expect print 1.732,1,-1.195,2.774,4.67,-8.892
// expect print 0.462,-0.167,-0.199,-0.289,-0.389,3.345
// expect print 0.298,-0.351,0.172,0,0.298,0.167,0.081,0,-0.342,0.163,0.925,0,0.255,1.124,-3.087,1
// expect print -2.389,5.549,-1.732,-1,168.558,92.657
// expect print 1.414,0.707,0,0,-1.414,0.707,0,0,0,0,1,0,0,5,1,1
// expect print {"x":5,"y":2,"z":0,"w":1}
// expect print {"x":5,"y":5,"width":-2,"height":3,"top":5,"right":5,"bottom":8,"left":3}
// expect print true,false,true,false,false,true,false
// expect print 60.4 18 4
// expect print 0,0,0,0,16,17,18,255,20,21,22,255,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0
// expect print 153,0,0,255 0,0,0,255
