# shellcheck shell=bash
# What a model looks like: in the built-in scene, and with its own materials.

# opaque_box PNG: the left, top, right and bottom of what is drawn.
opaque_box() {
    ffmpeg -v info -i "$1" -vf alphaextract,bbox -f null - 2>&1 |
        sed -nE 's/.* x1:([0-9]+) x2:([0-9]+) y1:([0-9]+) y2:([0-9]+) .*/\1 \3 \2 \4/p'
}

# write_cube FILE SIDE OFFSET [NORMALS]: its top is red, its front green and its right blue, with y
# up. NORMALS is 1 for outward ones, or -1.
write_cube() {
    awk -v side="$2" -v offset="$3" -v n="${4:-1}" 'BEGIN {
        print "mtllib cube.mtl"
        for (i = 0; i < 8; i++)
            printf "v %.9f %.9f %.9f\n", offset + i % 2 * side, offset + int(i / 2) % 2 * side,
                offset + int(i / 4) * side
        print "vn 0", n, 0; print "vn 0 0", n; print "vn", n, 0, 0
        print "f 1 3 4 2\nf 1 5 7 3\nf 1 2 6 5"
        print "usemtl red\nf 3//1 7//1 8//1 4//1"
        print "usemtl green\nf 5//2 6//2 8//2 7//2"
        print "usemtl blue\nf 2//3 4//3 8//3 6//3"
    }' >"$1"
    printf 'newmtl %s\nKd %s\n' red '1 0 0' green '0 1 0' blue '0 0 1' >cube.mtl
}

test_a_model_is_upright_unmirrored_and_fills_the_frame() {
    write_cube cube.obj 1 0
    p5render cube.obj --size 100x100
    expect_pixel cube.png 50 15 e00000ff 40
    expect_pixel cube.png 35 55 00d000ff 40
    expect_pixel cube.png 75 55 0000a8ff 40
    expect_pixel cube.png 2 2 00000000
    local left top right bottom
    read -r left top right bottom < <(opaque_box cube.png)
    expect_between 5 7 "$top"
    expect_between 92 94 "$bottom"
    expect_between 97 101 $((left + right))

    p5render cube.obj --size 100x100 --up z
    expect_pixel cube.png 50 15 00e000ff 40
    p5render cube.obj --size 40x100 --background white
    expect_pixel cube.png 0 50 ffffffff
    expect_pixel cube.png 39 50 ffffffff
    expect_pixel cube.png 12 52 00d000ff 40
}

test_size_place_and_inward_normals_do_not_matter() {
    write_cube plain.obj 1 0
    write_cube tiny.obj 0.00001 0
    write_cube far.obj 0.01 5000000
    write_cube inward.obj 1 0 -1
    local name
    for name in plain tiny far inward; do
        p5render $name.obj --size 64x64
        expect_similar plain.png $name.png
    done
}

test_an_stl_stands_on_z() {
    {
        echo solid spike
        printf 'facet normal 1 0 0\nouter loop\nvertex %s\nvertex %s\nvertex 0 0 9\nendloop\nendfacet\n' \
            '-1 -1 0' '1 -1 0' '1 -1 0' '0 1 0'
        echo endsolid
    } >spike.stl
    p5render spike.stl --size 64x64
    local left right
    read -r left _ right _ < <(opaque_box spike.png)
    expect_between 10 24 $((right - left))
    expect_pixel spike.png 31 50 8090a8ff 50
}

test_a_turntable_stays_in_the_frame() {
    printf 'v 0 0 0\nv 9 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 1 4 2\nf 1 3 4\nf 2 4 3\n' >rod.obj
    p5render rod.obj --size 64x64 --fps 1 -o %d.png
    local frame side box
    for frame in 1 2 3 4 5 6; do
        read -ra box < <(opaque_box $frame.png)
        for side in "${box[@]}"; do
            expect_between 2 61 "$side"
        done
    done
    expect_different 1.png 2.png
}

test_the_style_applies_where_the_file_says_nothing() {
    echo "createCanvas(2, 2); background(255, 255, 0)" | p5render - -o yellow.png
    printf 'newmtl blue\nKd 0 0 1\nnewmtl green\nKd 0 1 1\nmap_Kd yellow.png\n' >parts.mtl
    local x material=(none blue green)
    {
        echo 'mtllib parts.mtl'
        for x in 0 1 2; do
            printf 'v %d %d 0\n' $((x * 16)) 0 $((x * 16 + 16)) 0 $((x * 16)) 16
            ((x == 0)) || echo "usemtl ${material[x]}"
            echo 'f -3 -2 -1'
        done
        printf 'v 0 24.5 0\nv 48 24.5 0\nv 24 40 0\nusemtl blue\nl -3 -2\np -1\n'
    } >parts.obj
    echo "createCanvas(48, 48); noStroke(); strokeWeight(4); fill('red')
          translate(-24, -24); model(loadModel('parts.obj'))" >scene.txt
    p5render scene.txt
    expect_pixel scene.png 3 3 ff0000ff
    expect_pixel scene.png 19 3 0000ffff
    expect_pixel scene.png 35 3 00ff00ff
    expect_pixel scene.png 24 24 0000ffff
    expect_pixel scene.png 24 40 0000ffff
}

test_a_missing_material_warns_and_a_cut_file_fails() {
    write_cube cube.obj 1 0
    rm cube.mtl
    expect_status 0 p5render cube.obj --size 16x16
    expect_stderr "cannot find 'cube.mtl'"
    head -c -4 cube.obj >cut.obj
    expect_status 3 p5render cut.obj
    expect_stderr 'cut.obj:21:'
    expect_stderr 'cut off'
    expect_no_file cut.png
}

write_dense_torus() {
    awk 'BEGIN {
        n = 170; step = 6.283185307 / n
        for (j = 0; j <= n; j++) for (i = 0; i <= n; i++) {
            r = 0.5 + 0.1 * sin(9 * i * step); ring = 1 + r * cos(j * step)
            print "v", ring * cos(i * step), r * sin(j * step), ring * sin(i * step), i % 2, j % 2, 1
            if (i && j) print "f", -1, -2, -n - 3, -n - 2
        }
        print "v -2 0 0\nv 2 0.2 0\nv 0 1 1\nf -1 -2 -3"
    }' >torus.obj
}

test_a_model_finer_than_the_pixels_looks_the_same_drawn_at_twice_the_size() {
    local flags=(--size 101x75 --background '#0408' --set azimuth=10)
    write_dense_torus
    sed -i -E 's/^(v( \S+){3}) .*/\1/' torus.obj # such fine stripes would show how the samples lie
    p5render torus.obj "${flags[@]}" --print-scene | sed 's/^let isDense = .*/let isDense = false/' >plain.txt
    p5render plain.txt --size 101x75 -o plain.png
    expect_status 0 p5render torus.obj "${flags[@]}" -o fine.png --stats
    expect_stderr '"draw_calls": 2'
    expect_similar plain.png fine.png
}

test_hidden_triangles_of_a_dense_model_are_left_out_unseen() {
    write_dense_torus
    local samples
    for samples in 1 4; do
        p5render torus.obj --size 200x150 --samples $samples -o quick.png
        P5RENDER_NO_BATCHING=1 p5render torus.obj --size 200x150 --samples $samples -o whole.png
        expect_same_pixels whole.png quick.png
    done
}
