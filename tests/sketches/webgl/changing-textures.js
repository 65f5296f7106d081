// A texture or a sampler that is set once follows its image or video.
// flags --frames 5 --fps 10
// expect print 1: 255,0,0 255,0,0 0 0
// expect print 2: 0,255,0 0,255,0 50 50
// expect print 3: 0,0,255 0,0,255 100 100
// expect print 4: 0,0,255 0,0,255 150 150
// expect print 5: 0,0,255 0,0,255 200 200

const VERTEX = `attribute vec3 aPosition;
void main() { gl_Position = vec4(aPosition.xy * 4.0, 0.0, 1.0); }`;
const FRAGMENT = `precision mediump float; uniform sampler2D picture;
void main() { gl_FragColor = texture2D(picture, vec2(0.25)); }`;

let picture, layers;

function painted(image, levels) {
    image.loadPixels();
    image.pixels.forEach((_, at) => (image.pixels[at] = levels[at % 4]));
    image.updatePixels();
    return image;
}

function layerOf(source, usesShader) {
    const layer = createGraphics(4, 4, WEBGL).noStroke();
    if (!usesShader) return layer.texture(source);
    const program = layer.createShader(VERTEX, FRAGMENT);
    layer.shader(program);
    program.setUniform('picture', source);
    return layer;
}

function setup() {
    picture = painted(createImage(2, 2), [255, 0, 0, 255]);
    const video = createVideo('../images/assets/ramp.mov').play();
    const mirror = createVideo('../images/assets/ramp.mov').play();
    mirror.flipped = true;
    layers = [
        layerOf(picture, false), layerOf(picture, true), layerOf(video, false),
        layerOf(mirror, true),
    ];
}

function draw() {
    layers[0].push();
    if (frameCount === 2) {
        picture.resize(8, 8);
        painted(picture, [0, 255, 0, 255]);
    }
    if (frameCount === 3) {
        picture.copy(painted(createImage(8, 8), [0, 0, 255, 255]), 0, 0, 8, 8, 0, 0, 8, 8);
        picture.loadPixels();
        picture.updatePixels();
    }
    layers[0].pop();
    const [a, b, c, d] = layers.map(layer => layer.clear().plane(4).get(0, 1));
    print(`${frameCount}: ${a.slice(0, 3)} ${b.slice(0, 3)} ${c[0]} ${d[0]}`);
}
