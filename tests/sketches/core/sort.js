// sort() compares the same pairs as Chromium's, which gave these values.
function setup() {
    const results = [5, 7, 8, 40, 64, 333, 5000, 9001].map(length => {
        randomSeed(length);
        let hash = 0;
        const noting = compare => (a, b) => {
            hash = (hash * 31 + a * 7 + b) % 1000003;
            return compare(a, b);
        };
        const numbers = make => Array.from({ length }, (_, i) => make(i));
        numbers(i => i).sort(noting(() => random() - 0.5));
        numbers(i => i).sort(noting(() => random() - 0.1));
        for (const make of [() => floor(random(999)), i => (i % 700) + floor(random(3))]) {
            const sorted = numbers(make).sort(noting((a, b) => a - b));
            if (sorted.some((value, i) => value < sorted[i - 1])) return 'unsorted';
        }
        return hash;
    });
    const sparse = Object.assign(Array(4), [2, undefined, 1]).sort((a, b) => a - b);
    print(...results);
    print([[3, 1, 2].toSorted((a, b) => a > b), sparse, 2 in sparse, 3 in sparse].join(' '));
}
// expect print 290938 959530 737127 75413 159108 719911 215139 761538
// expect print 3,1,2 1,2,, true false
