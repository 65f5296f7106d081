# shellcheck shell=bash
# Models as strangers upload them: in any format, under any name, in zips, and broken.

MODELS=$(dirname "${BASH_SOURCE[0]}")/models

write_tetrahedron() {
    printf 'v %s\n' '0 0 0' '4 0 0' '0 9 0' '0 0 2'
    printf 'f %s\n' '1 3 2' '1 2 4' '1 4 3' '2 3 4'
}

# Green above, blue below.
write_cloth() {
    ffmpeg -v error -f lavfi -i "color=s=16x16,format=gbrp,geq=r=0:g='255*lt(Y,8)':b='255*gte(Y,8)'" \
        -frames 1 "$@"
}

# expect_facts FILE TEXT...
expect_facts() {
    expect_status 0 p5render inspect "$1"
    local text
    for text in "${@:2}"; do expect_stdout "$text"; done
}

# expect_code CODE JOB [FLAG...]
expect_code() {
    expect_status 1 p5render batch - --dry-run "${@:3}" <<<"$2"
    expect_stdout "\"code\": \"$1\""
}

test_each_format_stands_upright_under_any_name() {
    { printf '\xef\xbb\xbf' && cat "$MODELS/sail.fbx"; } >upload
    expect_facts upload '"format": "fbx"' '"triangles": 1,' '"max": [1.0, 3.0, 0.0]'
    cp "$MODELS/sail.3ds" wrong.stl
    expect_facts wrong.stl '"format": "3ds"' '"up": "y"' '"max": [1.0, 3.0, 0.0]'
    cp "$MODELS/fold.off" notes.txt
    expect_facts notes.txt '"format": "off"' '"max": [4.0, 9.0, 2.0]'
    iconv -t UTF-16 "$MODELS/flag.dae" >flag.js
    expect_facts flag.js '"format": "collada"' '"min": [5.0, 0.0, 0.0], "max": [6.0, 2.0, 0.0]' \
        '"clips": [{"name": "slide", "duration": 2.0}]' '"not_drawn": ["the texture'
    sed 's,<library_controllers>,&<controller id="m"><morph source="#quad"/></controller>,
        s,skin source="#quad",skin source="#m",' "$MODELS/flag.dae" >morph.dae
    expect_facts morph.dae '"triangles": 2,'
    grep -v bind_shape "$MODELS/flag.dae" >unbound.dae
    expect_facts unbound.dae ', 2.0, 0.0]}'
    write_tetrahedron >part.obj
    cp part.obj part.txt
    p5render part.obj --size 32x32 -o named.png
    p5render part.txt --size 32x32 -o sniffed.png
    expect_same_pixels named.png sniffed.png
}

test_materials_and_clips_reach_a_scene() {
    mkdir textures
    cp "$MODELS/flag.dae" "$MODELS/sail.fbx" .
    write_cloth -c:v bmp -f image2 textures/cloth.png
    echo "createCanvas(40, 20); ortho(); background(0); noStroke(); translate(-20, 10); scale(10, -10)
        model(loadModel('sail.fbx'))
        let flag = loadModel('flag.dae'); flag.pose('slide', 1); translate(-5, 0); model(flag)" >a.txt
    expect_status 0 p5render a.txt -o a.png
    expect_no_stderr
    expect_pixel a.png 2 17 ff0000ff
    expect_pixel a.png 25 4 00ff00ff
    expect_pixel a.png 25 15 0000ffff
    expect_pixel a.png 15 10 000000ff
}

test_avif_is_an_image_and_a_texture() {
    write_cloth -c:v libaom-av1 -crf 0 -pix_fmt gbrp -colorspace rgb -f avif cloth.png
    echo "createCanvas(16, 16); image(loadImage('cloth.png'), -8, -8)" >a.txt
    p5render a.txt -o a.png
    expect_pixel a.png 3 3 00ff00ff
    expect_pixel a.png 3 12 0000ffff
    cp "$MODELS/flag.dae" .
    expect_facts flag.dae '"width": 16, "height": 16}], "not_drawn": []'
    printf '\xabKTX 20\xbb' >cloth.png
    expect_facts flag.dae '"width": 0'
    expect_stderr 'it is KTX2'
}

test_a_zip_holds_a_model_with_its_textures() {
    mkdir -p kit/source kit/maps __MACOSX/kit
    cp "$MODELS/flag.dae" kit/source
    write_tetrahedron | tee kit/flag.obj >kit/spare.obj
    cat "$MODELS/flag.dae" "$MODELS/flag.dae" >__MACOSX/kit/._flag.dae
    write_cloth kit/maps/cloth.png
    zip -qr kit.zip kit __MACOSX
    expect_facts kit.zip '"entry": "kit/source/flag.dae"' '"width": 16' '["1 model other than'
    zip -qj inner.zip kit/source/flag.dae
    zip -q outer.zip inner.zip kit/maps/cloth.png
    mv outer.zip upload
    expect_status 0 p5render upload --root . --size 32x32 -o a.png
    expect_no_stderr
}

test_nothing_outside_a_zip_is_read() {
    write_cloth cloth.png
    local name
    for name in "$PWD/cloth.png" ../cloth.png; do
        sed "s,C:.art.Cloth.PNG,$name," "$MODELS/flag.dae" >flag.dae
        zip -q a.zip flag.dae
        expect_facts a.zip '"width": 0'
    done
}

test_a_zip_that_claims_gigabytes_meets_a_limit() {
    write_tetrahedron >a.obj
    zip -qX a.zip a.obj
    local at
    at=$(grep -obUaP 'PK\x01\x02' a.zip | cut -d: -f1)
    printf '\0\0\0\160' | dd of=a.zip bs=1 seek=$((at + 24)) conv=notrunc status=none
    expect_code limit '{"input": "a.zip"}'
}

test_only_models_pass_as_models() {
    echo "print('ran'); box(10)" | tee scene.txt sketch.js >scene.obj
    zip -q sketch.zip sketch.js
    local name
    for name in scene.txt sketch.js sketch.zip; do
        expect_code unsupported "{\"input\": \"$name\"}" --input-type model
        expect_not grep -q ran "$STDERR"
    done
    expect_code corrupt '{"input": "scene.obj"}' --input-type model
    # assimp could read this, with an importer that was not chosen.
    printf 'AC3Db\nOBJECT poly\nnumvert 1\n0 0 0\nnumsurf 0\nkids 0\n' >other.fbx
    expect_code corrupt '{"input": "other.fbx"}'
    expect_stdout FBX
}

# A node that holds itself overflows assimp's stack.
test_a_crash_in_assimp_is_a_corrupt_file() {
    sed 's,<node id="flag">,&<instance_node url="#flag"/>,' "$MODELS/flag.dae" >loop.dae
    cp "$MODELS/sail.fbx" .
    expect_code corrupt $'{"input": "loop.dae"}\n{"input": "sail.fbx"}' --root . --jobs 1
    expect_stdout '"line": 2, "ok": true'
}

test_other_formats_are_refused_by_name() {
    echo 'ISO-10303-21;' >upload
    expect_code unsupported '{"input": "upload"}'
    expect_stdout 'STEP is not supported'
    echo '#usda 1.0' >a.usda
    zip -q b.zip a.usda
    expect_code unsupported '{"input": "b.zip"}'
    expect_stdout 'USD is not supported'
}

test_a_stray_triangle_is_left_out_wherever_it_comes() {
    write_tetrahedron >part.obj
    p5render part.obj --size 48x48 -o part.png
    local stray=$'v 1e9 0 0\nv 1e9 500 0\nv 1e9 0 500\nf -3 -2 -1' name
    { cat part.obj && echo "$stray"; } >last.obj
    { echo "$stray" && awk '/^f/ { $2 += 3; $3 += 3; $4 += 3 } 1' part.obj; } >first.obj
    for name in last first; do
        expect_status 0 p5render $name.obj --size 48x48 -o $name.png
        expect_stderr '1 stray face'
        expect_similar part.png $name.png
    done
}

test_a_fine_detail_does_not_make_strays_of_the_body() {
    {
        printf 'v %s\n' {0,100}' '{0,100}' '{0,100} '50 50 101' '51 50 101' '50 51 101'
        printf 'f %s\n' '1 2 4 3' '5 7 8 6' '1 5 6 2' '3 4 8 7' '1 3 7 5' '2 6 8 4'
        printf 'f 9 10 11\n%.0s' {1..200}
    } >door.obj
    expect_facts door.obj '"not_drawn": []'
}

test_a_blank_picture_says_so() {
    printf 'v 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3\n' >thin.obj
    expect_status 0 p5render thin.obj --size 16x16 --background red
    expect_stderr "the picture of 'thin.obj' is blank"
    expect_status 0 p5render thin.obj --size 16x16 --frames 1-3 -o turn.gif
    expect_stderr 'is blank'
    printf 'v 0 0 0\nv 1 0 0\nf 1 2 2\n' >closed.obj
    expect_status 0 p5render closed.obj --size 2100x2100 --samples 1 -o large.png
    expect_stderr 'is blank'
}

test_a_turntable_that_shows_a_face_only_at_times_is_not_blank() {
    printf 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' >flat.obj
    p5render flat.obj --size 16x16 --set azimuth=90 --fps 4 --duration 1 -o turn.gif 2>said
    expect_equal '' "$(cat said)"
}

test_an_off_file_names_its_face_colours_as_left_out() {
    sed 's/^3 .*/& 255 0 0/' "$MODELS/fold.off" >red.off
    expect_facts red.off '"not_drawn": ["face colours"]'
    sed 's/^3 .*/&  # 1 side\r/' "$MODELS/fold.off" >plain.off
    expect_facts plain.off '"not_drawn": []'
    printf 'COFF\n3 1 0\n\n0 0 0 9 9 9 9\n# 1\n1 0 0 9 9 9 9\n0 1 0 9 9 9 9\n3 0 1 2' >corners.off
    expect_facts corners.off '"not_drawn": []'
}

test_a_reply_has_facts_codes_and_paths_from_the_root() {
    mkdir -p up/7
    cp "$MODELS/flag.dae" up/7
    expect_status 0 p5render batch - --root up --size 16x16 \
        <<<"{\"input\": \"$PWD/up/7/flag.dae\", \"inspect\": true, \"output\": \"up/a.png\", \"output\": \"up/b.png\"}"
    expect_stdout '"model": {"format": "collada", "triangles": 2,'
    expect_stdout "a texture of '7/flag.dae'"
    expect_stdout 'the key \"output\" is given more than once'
    expect_file up/b.png
    expect_code missing '{"input": "up/7/gone.glb"}' --root up
    expect_stdout "cannot read '7/gone.glb'"
    echo 'frames(1000000); draw { for i in 0..1000000 { sin(i) } }' >slow.txt
    expect_code timeout '{"input": "slow.txt", "timeout": 0.1}'
    expect_code usage '{"inptu": "a.obj"}'
    expect_status 3 p5render inspect "$MODELS/sail.fbx" --root up
}

test_the_thumbnailer_takes_any_names() {
    mkdir bin
    ln -s "$(type -P p5render)" bin/p5render
    cp "$MODELS/../../../scripts/p5render-thumbnailer" bin
    write_tetrahedron >"-it's %d"
    bin/p5render-thumbnailer "-it's %d" '%04d {seed}' 24
    cp '%04d {seed}' a.png
    expect_size a.png 24x24
    expect_status 1 bin/p5render-thumbnailer a.png b.png 24
    expect_no_file b.png
}
