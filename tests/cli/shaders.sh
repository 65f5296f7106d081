# shellcheck shell=bash
# `p5render inspect`, and the ways in which a device starts or fails to.

assets=$ROOT/tests/conformance/assets
processing=$ROOT/tests/conformance/processing

# expect_row WORD...: the report has a line of just these words.
expect_row() {
    tr -s ' ' <"$STDOUT" >rows
    expect grep -qxF "$*" rows
}

test_inspect_tells_who_supplies_what() {
    expect_status 0 p5render inspect "$assets/wave.vert" "$assets/stripes.frag"
    expect_row Dialect: p5.js
    expect_row Type: fill
    expect_row aTexCoord vec2 1 renderer
    expect_row uProjectionMatrix mat4 1 renderer
    expect_row ink vec3 1 scene
}

test_inspect_knows_plain_webgl_by_its_attributes() {
    echo 'attribute vec2 a_coords; uniform mat3 transform;
        void main() { gl_Position = vec4(transform * vec3(a_coords, 1.0), 1.0); }' >a.vert
    echo 'void main() { gl_FragColor = vec4(1.0); }' >a.frag
    expect_status 0 p5render inspect a.vert a.frag
    expect_row Dialect: plain WebGL
    expect_row a_coords vec2 1 scene
    expect_row transform mat3 1 scene
}

test_inspect_takes_a_fragment_stage_alone() {
    echo 'const int N = 2; varying vec2 vTexCoord, more[N]; uniform sampler2D tex0; uniform float k[3];
        void main() { gl_FragColor = texture2D(tex0, vTexCoord) * more[1].x * k[2]; }' >a.frag
    expect_status 0 p5render inspect a.frag
    expect_row Type: filter
    expect_row tex0 sampler2D 1 renderer
    expect_row k float 3 scene
    expect_status 2 p5render inspect "$assets/wave.vert"
    expect_stderr 'is a vertex shader'
}

test_inspect_knows_processing_in_its_own_order() {
    expect_status 0 p5render inspect "$processing/petals.frag" "$processing/petals.vert"
    expect_row Dialect: Processing
    expect_row Type: POINT
    expect_row offset vec2 1 renderer
    expect_row transform mat4 1 renderer
    expect_row petals int 1 scene
}

test_inspect_shows_the_place_of_an_error() {
    expect_status 3 p5render inspect "$ROOT/tests/scenes/shaders/files/broken.frag"
    expect_stderr "broken.frag:8:35: error: 'shade' undeclared"
}

test_device_needs_no_display_and_no_home() {
    echo "background('red')" >scene.txt
    expect_status 0 env -u DISPLAY HOME="$PWD/scene.txt" XDG_CACHE_HOME="$PWD/scene.txt/cache" \
        p5render scene.txt -o out.png
    expect_no_stderr
    expect_pixel out.png 1 1 ff0000ff
}

test_device_failures_name_the_step_and_the_package() {
    echo 'box()' >scene.txt
    expect_status 4 env __EGL_VENDOR_LIBRARY_DIRS="$PWD" p5render scene.txt --device software
    expect_stderr libegl-mesa0
    expect_status 4 p5render scene.txt --device ./absent
    expect_stderr "cannot open './absent'"
    expect_status 4 p5render scene.txt --device ./scene.txt
    expect_stderr 'GBM has no driver'
    expect_status 2 p5render scene.txt --device gpu
    expect_no_file scene.png
}

test_devices_lists_the_software_rasteriser() {
    expect_status 0 p5render devices
    expect_stdout llvmpipe
}
