// expect status 5
function setup() {
    createDiv('<span>'.repeat(1500000)); // expect error HTML elements are nested over 512 deep
}
