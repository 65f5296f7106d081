// An SVG is drawn at the size that a browser gives it.
const SIZES = [
    'width="40" height="20"', 'width="1in" height="10.4mm"', 'viewBox="0 0 10 10"',
    'viewBox="0 0 50 10"', 'width="30" viewBox="0 0 10 20"', 'height="30"',
    'width="100%" height="100%" viewBox="0 0 10 20"', '',
];
const SHAPES = '<rect width="50%" height="100%" fill="#f40"/>' +
    '<circle cx="70%" cy="50%" r="20%" fill="blue" opacity="0.5"/>';
let images;

function preload() {
    images = SIZES.map(size => loadImage('data:image/svg+xml,' + encodeURIComponent(
        `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${SHAPES}</svg>`)));
}

function setup() {
    createCanvas(200, 100);
    background(230);
    images.forEach((each, i) => {
        image(each, 50 * (i % 4), 50 * floor(i / 4), each.width / 6, each.height / 4);
    });
    print(images.map(each => `${each.width}x${each.height}`).join(' '));
}
// expect print 40x20 96x39 150x150 300x60 30x60 300x30 75x150 300x150
