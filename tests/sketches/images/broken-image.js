function preload() {
    loadImage('assets/blocks.woff'); // expect error 2:5 cannot load 'assets/blocks.woff'
}

function setup() {}
