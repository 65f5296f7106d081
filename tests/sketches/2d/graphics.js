// Graphics as images: tinted, unsmoothed, in parts, copied and blended.
function setup() {
    createCanvas(220, 110);
    background(90, 130, 160);
    const tile = createGraphics(8, 8);
    tile.noStroke();
    tile.fill(255, 220, 0);
    tile.rect(0, 0, 6, 4);
    tile.fill(200, 0, 100, 160);
    tile.rect(2, 4, 6, 4);
    image(tile, 5, 5, 40, 40);
    noSmooth();
    image(tile, 55, 5, 40, 40);
    image(tile, 105, 5, 40, 40, 2, 2, 4, 4);
    tint(255, 120);
    image(tile, 155, 5, 40, 40);
    translate(5, 55);
    copy(tile, 0, 0, 8, 8, 0, 0, 40, 40);
    blend(tile, 0, 0, 8, 8, 50, 0, 40, 40, DIFFERENCE);
    copy(50, 0, 50, 50, 100, 0, 50, 50);
    tint(0, 255, 255);
    image(tile, 160, 0, 40, 40, 0, 0, 4, 4);
}
