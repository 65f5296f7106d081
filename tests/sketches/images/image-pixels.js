// What a p5.Image's methods give. The values are a browser's.
const show = (...values) => console.log(JSON.stringify(values));

function solid(width, height, levels) {
    const image = createImage(width, height);
    image.loadPixels();
    for (let i = 0; i < image.pixels.length; i++) image.pixels[i] = levels[i % 4];
    image.updatePixels();
    return image;
}

function reds(image) {
    image.loadPixels();
    return [...image.pixels].filter((_, index) => index % 4 === 0);
}

let tiles;

function preload() {
    tiles = loadImage('assets/tiles.png');
    show('loading', tiles.width, tiles.height);
}

function setup() {
    show('loaded', tiles.width, tiles.height, tiles.pixels, tiles.get(2.9, 1), tiles.get(4, 0));
    show('premultiplied', solid(1, 1, [200, 100, 7, 0]).get(0, 0),
        solid(1, 1, [200, 100, 7, 10]).get(0, 0));

    const part = createImage(3, 2);
    part.loadPixels();
    const kept = part.pixels.fill(255);
    part.updatePixels(1, 1, 2, 1);
    show('part', reds(part), kept[0]);

    const row = createImage(3, 1);
    row.set(0, 0, 77);
    row.set(1.7, 0, [1, 2, 3, 255]);
    row.set(2, 0, color(9, 8, 7));
    show('set', row.get(0, 0), [...row.pixels]);
    row.updatePixels();
    show('updated', row.get(0, 0));
    row.set(0, 0, solid(1, 1, [200, 0, 0, 128]));
    show('set an image', row.get(0, 0));

    show('crop', reds(tiles.get(2, 0, 3, 1)));
    const small = tiles.get();
    small.resize(2, 0);
    show('resize', small.width, small.height, reds(small));
    const dense = tiles.get();
    dense.pixelDensity(2);
    show('density', dense.width, dense.get(1, 0), dense.get().pixelDensity(), reds(dense).length);

    const edited = solid(2, 1, [100, 100, 100, 255]);
    edited.copy(tiles, 3, 0, 1, 1, 0, 0, 1, 1);
    edited.blend(tiles, 1, 1, 1, 1, 1, 0, 1, 1, ADD);
    show('copy and blend', edited.get(0, 0), edited.get(1, 0));
    edited.filter(INVERT);
    edited.mask(solid(1, 1, [0, 0, 0, 51]));
    show('filter and mask', edited.get(0, 0));

    const context = row.drawingContext;
    context.fillRect(2, 0, 1, 1);
    show('context', row.get(2, 0), [...context.getImageData(1, 0, 1, 1).data], row.canvas.width);

    tiles.filter(ERODE);
    show('erode', reds(tiles));
}

// expect print ["loading",1,1]
// expect print ["loaded",4,2,[],[120,200,30,255],[0,0,0,0]]
// expect print ["premultiplied",[0,0,0,0],[204,102,0,10]]
// expect print ["part",[0,0,0,0,255,255],255]
// expect print ["set",[0,0,0,0],[77,77,77,255,1,2,3,255,9,8,7,255]]
// expect print ["updated",[77,77,77,255]]
// expect print ["set an image",[199,0,0,128]]
// expect print ["crop",[120,180,0]]
// expect print ["resize",2,1,[30,150]]
// expect print ["density",2,[120,0,30,255],2,8]
// expect print ["copy and blend",[180,0,30,255],[160,255,130,255]]
// expect print ["filter and mask",[75,255,225,51]]
// expect print ["context",[0,0,0,255],[1,2,3,255],3]
// expect print ["erode",[0,0,0,0,0,60,120,180]]
