// flags --set size=3 --set 'title=a b'
function setup() {
    print(getURLParams().size, new URLSearchParams(location.search).get('title'), getURLPath()[0]);
}
// expect print 3 a b query.js
