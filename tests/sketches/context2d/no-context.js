// A canvas with no context is an empty picture.
// expect size 300x150
// expect pixel 5 5 00000000
document.body.append(document.createElement('canvas'));
