# shellcheck shell=bash
# The conformance scenes on a second driver: zink, which turns GL into Vulkan, on lavapipe.

export GALLIUM_DRIVER=zink MESA_LOADER_DRIVER_OVERRIDE=zink LIBGL_ALWAYS_SOFTWARE=1

# shellcheck source=tests/cli/conformance.sh
source "$ROOT/tests/cli/conformance.sh"

test_the_driver_is_zink() {
    echo 'box()' >scene.txt
    expect_status 0 p5render scene.txt -v
    expect_stderr ' on zink '
}

test_a_reference_from_llvmpipe_passes_until_the_scene_changes() {
    printf '%s\n' 'param x = 0' 'lights(); noStroke(); translate(x, 0); sphere(30)' >scene.txt
    env -u GALLIUM_DRIVER -u MESA_LOADER_DRIVER_OVERRIDE p5render scene.txt --check refs/ --update
    expect_status 0 p5render scene.txt --check refs/
    expect_status 1 p5render scene.txt --check refs/ --set x=1
    expect_stderr 'and this on zink'
}
