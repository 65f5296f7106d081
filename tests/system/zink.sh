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
