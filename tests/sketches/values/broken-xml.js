function preload() {
    loadXML('data:,<a>%0A<b></a>'); // expect error line 2, column 6: mismatched tag
}

function setup() {}
