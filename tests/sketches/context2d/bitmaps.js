// Canvases and bitmaps as images. A bitmap keeps the picture that it was made from.
function setup() {
    createCanvas(200, 100);
    background(255);
    const context = drawingContext, source = new OffscreenCanvas(40, 40);
    const other = source.getContext('2d');
    ['red', 'green', 'blue', 'orange'].forEach((name, index) => {
        other.fillStyle = name;
        other.fillRect(20 * (index % 2), 20 * (index >> 1), 20, 20);
    });
    context.drawImage(source, 5, 5);
    context.drawImage(source, 55, 5, 40, 20);
    context.drawImage(source, 10, 10, 20, 20, 105, 5, 40, 40);
    const bitmaps = [
        createImageBitmap(source, { imageOrientation: 'flipY' }),
        createImageBitmap(source, 10, 0, 20, 20, { resizeWidth: 40 }),
        createImageBitmap(other.getImageData(0, 10, 40, 30)),
        source.transferToImageBitmap(),
    ];
    context.drawImage(source, 155, 5);
    Promise.all(bitmaps).then(list =>
        list.forEach((bitmap, index) => context.drawImage(bitmap, 5 + 50 * index, 55)));
}
