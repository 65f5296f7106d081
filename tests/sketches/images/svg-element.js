// p5.svg's loadSVG() gives a tree, which may be changed between draws.
let icon;

function preload() {
    icon = loadSVG('data:image/svg+xml,' + encodeURIComponent(
        '<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10">' +
        '<rect width="10" height="10" fill="red"/></svg>'));
}

function setup() {
    createCanvas(20, 10, SVG);
    image(icon, 0, 0);
    icon.query('rect')[0].attribute('fill', 'blue');
    image(icon, 10, 0, 10, 10);
    print(drawingContext instanceof WebGLRenderingContext);
}
// expect print false
// expect pixel 5 5 ff0000ff
// expect pixel 15 5 0000ffff
