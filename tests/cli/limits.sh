# shellcheck shell=bash
# Past each limit the refusal is quick and small: it comes under a cap on processor time and memory.

# refused TEXT [ARGUMENT...]: the scene on standard input ends in status 5, with a place and TEXT.
refused() {
    cat >scene.txt
    expect_status 5 bash -c 'ulimit -t 20 -d 2000000 && exec "$@"' - p5render scene.txt "${@:2}"
    expect grep -qE "^[a-z0-9.]+:[0-9]+(:[0-9]+)?: error: .*$1" "$STDERR"
    expect_no_file scene.png
}

repeat() {
    printf "%$2s" '' | sed "s/ /$1/g"
}

test_file_sizes_unsanitized() {
    truncate -s 2G big.{txt,json,frag,ttf,png,stl}
    expect_status 5 bash -c 'ulimit -t 20 -d 200000 && exec p5render big.txt --dry-run'
    expect_stderr '64 MB'
    expect_status 5 bash -c 'ulimit -t 20 -d 500000 && yes | p5render - --dry-run'
    refused '64 MB' --dry-run <<<"loadJSON('big.json')"
    refused '4 MB' --dry-run <<<"loadShader('big.frag', 'big.frag')"
    refused '128 MB' --dry-run <<<"loadFont('big.ttf')"
    refused '256 MB' --dry-run <<<"loadImage('big.png')"
    refused '1024 MB' --dry-run <<<"loadModel('big.stl')"
}

test_a_sketch_loads_a_long_json_array_in_proportionate_memory_unsanitized() {
    { printf '['; head -n 6000000 < <(yes 7,); echo '8]'; } >long.json
    echo "let all; function preload() { all = loadJSON('long.json') }
        function setup() { print(Array.isArray(all), all[0], all[6000000]) }" >sketch.js
    expect_status 0 p5render sketch.js --frames 1 -o out.png --max-memory 550
    expect_stderr 'false 7 8'
}

test_limits_of_the_language_unsanitized() {
    refused 200 --dry-run <<<"print($(repeat '(' 100000)"
    refused 1000 --dry-run <<<'define again(n) = again(n + 1); print(again(0))'
    refused 10000000 --dry-run <<<'let all = [for i in 0..1e8: i]'
    refused '16 MB' --dry-run <<<"define twice(text) = twice(text + text); print(twice('ab'))"
    refused '1024 MB' --dry-run <<<"define grown(s, n) = n == 0 ? s : grown(s + s, n - 1)
        let long = grown('ab', 22); let all = [for i in 0..1000: long + i]"
    refused 200000000 --dry-run <<<'for i in 0..1e12 { }'
    refused 10000000 --dry-run <<<'frames(1e9)'
}

test_limits_of_drawing_unsanitized() {
    refused 16384 <<<'createCanvas(20000, 1)'
    refused 30000 <<<'createCanvas(40000, 1, P2D)'
    refused pixels --scale 20 <<<'createCanvas(1000, 1000)'
    refused 256 <<<'let all = [for i in 0..999: createFramebuffer({ width: 1, height: 1 })]'
    refused 4096 <<<'sphere(1, 1e6, 1e6)'
    refused 4096 <<<'for i in 0..1e6 { push() }'
    for i in {0..40}; do echo "#include \"chain.$((i + 1))\"" >"chain.$i"; done
    refused 32 <<<"loadShader('chain.0', 'chain.0')"
    printf 'GIF89a\xff\xff\xff\xff\0\0\0,\0\0\0\0\xff\xff\xff\xff\x80\0\0\0\0\0\0\2\2D\1\0;' >huge.gif
    refused pixels <<<"loadImage('huge.gif')"
}

# Where it runs out depends on the libraries, so it is tried at several sizes.
test_running_out_of_address_space_is_a_limit_unsanitized() {
    echo 'createCanvas(4000, 4000); frames(2); draw { background(0); sphere(300) }' >scene.txt
    local megabytes output
    for megabytes in 60 150 250 350 450; do
        for output in out.png out.mp4; do
            expect_status 5 bash -c "ulimit -v ${megabytes}000 && exec p5render scene.txt -o $output"
            expect_stderr memory
            expect_no_stderr 'install the package'
        done
    done
    expect_status 4 bash -c 'ulimit -v 8000000 && exec p5render scene.txt --size 8x8 -o /dev/full --format png'
}

test_the_manual_names_the_limits_that_exist() {
    local name
    while read -r name; do
        expect grep -q "\`$name\`" "$ROOT/docs/limits.md"
    done < <(grep -oE '\bMAX_[A-Z_]+' "$ROOT/raster/base/limits.h")
    while read -r name; do
        expect grep -rqE "\b$name = " "$ROOT"/{cmd,render,raster}
    done < <(grep -oE '\bMAX_[A-Z_]+' "$ROOT/docs/limits.md")
}
