// The built-in filters, each on a translucent graphics.
function setup() {
    createCanvas(250, 100);
    background(120, 160, 120);
    const filters = [[GRAY], [INVERT], [OPAQUE], [THRESHOLD, 0.4], [POSTERIZE, 3], [DILATE]];
    filters.push([ERODE], [BLUR], [BLUR, 1], [BLUR, 3, false]);
    filters.forEach((values, i) => {
        const tile = createGraphics(48, 48);
        tile.fill(230, 100, 30);
        tile.rect(0, 6, 30, 24);
        tile.fill(40, 90, 220, 150);
        tile.rect(18, 18, 24, 24);
        tile.filter(...values);
        image(tile, (i % 5) * 50, floor(i / 5) * 50);
    });
}
