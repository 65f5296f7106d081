function setup() {
    const root = document.createElement('div');
    root.innerHTML = '<a></a>' + '<b>'.repeat(100);
    // Trying every way to match this would never end.
    print(root.querySelectorAll(`a ${'b '.repeat(50)}`).length); // expect print 0
    try {
        root.matches(':not('.repeat(100000));
    } catch (error) {
        print(error.name); // expect print SyntaxError
    }
    root.innerHTML = '<b>'.repeat(600); // expect error HTML elements are nested over 512 deep
}
// expect status 5
