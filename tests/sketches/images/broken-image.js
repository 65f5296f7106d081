function preload() {
    loadImage('assets/blocks.woff2'); // expect error 2:5 cannot load 'assets/blocks.woff2'
}

function setup() {}
