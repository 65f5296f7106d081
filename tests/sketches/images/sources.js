// Elements, data URLs and blob URLs as images. Each fills two rows.
// flags --frames 2
// expect pixel 3 1 b4c81eff
// expect pixel 3 3 b4c81eff
// expect pixel 3 5 b4c81eff
// expect pixel 3 7 b4c81eff
// expect print data:image/jpeg;base64,/9j/

let tiles;
const sources = [];

function preload() {
    tiles = loadImage('assets/tiles.png');
}

function setup() {
    createCanvas(4, 8);
    sources.push(createImg('assets/tiles.png', ''), loadImage(tiles.canvas.toDataURL()));
    tiles.canvas.toBlob(blob => sources.push(loadImage(URL.createObjectURL(blob))));
    sources.push(Object.assign(new Image(), { src: 'assets/tiles.png' }));
    print(tiles.canvas.toDataURL('image/jpeg', 0.5).slice(0, 27));
}

function draw() {
    clear();
    sources.forEach((source, index) => {
        if (source instanceof Image) drawingContext.drawImage(source, 0, 2 * index);
        else image(source, 0, 2 * index);
    });
}
