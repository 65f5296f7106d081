# shellcheck shell=bash
# Drivers unlike the usual llvmpipe, made so through Mesa's own environment variables.
# tests/system/ has the routes that need a render node.

write_spinning_box() {
    printf '%s\n' 'createCanvas(64, 64); frames(2); noStroke(); fill(0)' \
        'draw { background(255); rotateZ(9 * time); box(30) }' >scene.txt
}

test_verbose_names_the_route() {
    write_spinning_box
    expect_status 0 p5render scene.txt -v -o frame.png
    expect grep -E ' on llvmpipe .* through (surfaceless|EGL device),' "$STDERR"
}

# Mesa leaks its table of options when a driver fails to start.
test_a_wrong_driver_variable_is_named_and_no_package_is_unsanitized() {
    write_spinning_box
    local setting
    for setting in GALLIUM_DRIVER=absent MESA_GLES_VERSION_OVERRIDE=2.0; do
        expect_status 4 env "$setting" p5render scene.txt -o frame.png
        expect_stderr "$setting"
        expect_no_stderr install
        expect_no_stderr memory
    done
}

test_too_little_memory_for_the_driver_is_named_unsanitized() {
    write_spinning_box
    expect_status 5 prlimit --as=150000000 p5render scene.txt -o frame.png
    expect_stderr 'not enough memory'
}

test_motion_blur_needs_only_an_extension_before_es_3_2() {
    local blur=(scene.txt --frames 1 --motion-blur 4)
    write_spinning_box
    p5render "${blur[@]}" -o wanted.png
    export MESA_GLES_VERSION_OVERRIDE=3.0
    p5render "${blur[@]}" -o got.png
    expect_same_pixels wanted.png got.png
    expect_status 4 env MESA_EXTENSION_OVERRIDE='-GL_OES_copy_image -GL_EXT_copy_image' \
        p5render "${blur[@]}" -o refused.png
    expect_stderr GL_OES_copy_image
}

test_a_sample_count_that_the_device_lacks_warns() {
    write_spinning_box
    expect_status 0 p5render scene.txt --samples 4 -o four.png
    expect_no_stderr 'warning: '
    expect_status 0 p5render scene.txt --samples 3 -o three.png
    expect_stderr 'cannot draw with 3 samples, so it uses 4'
    expect_same_pixels four.png three.png
    expect_status 0 p5render scene.txt --samples 64 -o many.png
    expect_stderr 'cannot draw with 64 samples'
}

# Mesa 26 has 8 samples. Older versions draw this with 4.
test_a_dense_mesh_has_no_holes_with_8_samples() {
    printf '%s\n' 'createCanvas(100, 100); background(255); noStroke(); normalMaterial()' \
        'rotateX(1); torus(30, 14, 200, 200)' >scene.txt
    p5render scene.txt --samples 8 -o culled.png
    P5RENDER_NO_BATCHING=1 p5render scene.txt --samples 8 -o whole.png
    expect_similar whole.png culled.png
}

# Under another name, llvmpipe is given the drawing paths that a GPU would get. Mesa leaks the
# default of an option that the environment overrides.
test_the_paths_for_a_gpu_draw_the_same_pictures_unsanitized() {
    local scene
    export force_gl_renderer='Renamed GPU'
    for scene in strokes/many-flat-shapes strokes/weights textures/lit; do
        expect_status 0 p5render "$ROOT/tests/conformance/$scene.txt" -v -o got.png
        expect_stderr 'Renamed GPU'
        expect_similar "$ROOT/tests/conformance/$scene.png" got.png
    done
}
