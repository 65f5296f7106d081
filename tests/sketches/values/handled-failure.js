let table;

function preload() {
    loadStrings('nowhere.txt', () => print('loaded'), error => print('failed', error.status));
    table = loadTable('cases/assets/pairs.tsv', 'header');
}

function setup() {
    print(table.getNum(0, 'b'));
}

// expect print failed 404
// expect print 2
