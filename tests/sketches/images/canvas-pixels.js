// The pixels of canvases and framebuffers. The values are a browser's.
const show = (...values) => console.log(JSON.stringify(values));

function setup() {
    createCanvas(3, 2);
    show('at first', pixels);
    background(10, 20, 30);
    loadPixels();
    pixels[4] = 99;
    set(2, 1, color(1, 2, 3));
    show('not yet', pixels.length, get(1, 0));
    updatePixels();
    show('updated', get(1, 0), get(2, 1), get(3, 0), get(1, 0, 2, 2).get(1, 1));

    const dense = createGraphics(2, 1);
    dense.pixelDensity(2);
    dense.set(1, 0, 50);
    dense.updatePixels();
    show('dense', [...dense.pixels].filter((_, index) => index % 4 === 0), dense.get(1, 0));

    const gl = createGraphics(2, 2, WEBGL);
    gl.background(200, 100, 0, 128);
    gl.loadPixels();
    show('WEBGL', gl.pixels.constructor.name, gl.get(0, 0));
    gl.pixels.set([9, 8, 200, 255]);
    gl.updatePixels();
    show('WEBGL updated', gl.get(0, 0));

    const bytes = gl.createFramebuffer();
    bytes.loadPixels();
    bytes.pixels.set([30, 20, 10, 255], 8);
    bytes.updatePixels();
    show('bytes', bytes.get(0, 1), bytes.get(0, 0), bytes.get().get(0, 1));
    for (const antialias of [false, true]) {
        const floats = gl.createFramebuffer({ format: FLOAT, antialias });
        floats.loadPixels();
        floats.pixels.set([3, -2, 0.25, 1], 4);
        floats.updatePixels();
        show('floats', floats.pixels.constructor.name, floats.get(1, 0));
    }
}

// expect print ["at first",[]]
// expect print ["not yet",24,[10,20,30,255]]
// expect print ["updated",[99,20,30,255],[1,2,3,255],[0,0,0,0],[1,2,3,255]]
// expect print ["dense",[0,0,50,50,0,0,50,50],[50,50,50,255]]
// expect print ["WEBGL","Uint8Array",[100,50,0,128]]
// expect print ["WEBGL updated",[9,8,200,255]]
// expect print ["bytes",[30,20,10,255],[0,0,0,0],[30,20,10,255]]
// expect print ["floats","Float32Array",[3,-2,0.25,1]]
// expect print ["floats","Float32Array",[3,-2,0.25,1]]
