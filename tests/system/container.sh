# shellcheck shell=bash
# Builds scripts/Containerfile with Podman, and uses the image as the manual says. The base is a
# bare Debian made here, so no registry is needed, and all images stay in the test's folder.

# shellcheck source=tests/harness/samples.sh
source "$ROOT/tests/harness/samples.sh"

# runc and these limits also work where the machine has cgroups v1, or low limits of its own.
readonly LIMITS=(--ulimit nofile=4096:4096 --ulimit nproc=4096:4096)

engine() {
    podman --root "$PWD/images" --runroot "$RUN_ROOT" --runtime runc --cgroup-manager cgroupfs \
        --events-backend none "$@"
}

# contained FLAGS... p5render ARGUMENTS...
contained() {
    engine run --rm --network none "${LIMITS[@]}" -v "$PWD/work:/work" "$@"
}

test_the_image() {
    RUN_ROOT=$(mktemp -d /tmp/podman.XXXX) # Podman wants a short path
    expect_status 0 "$ROOT/tests/harness/new-debian" 13 base make
    tar -C base -c . | engine import -q - localhost/bare
    expect_status 0 engine build --network host "${LIMITS[@]}" --build-arg BASE=localhost/bare \
        -f "$ROOT/scripts/Containerfile" -t p5render "$ROOT"
    engine images p5render --format 'The image takes {{.Size}}' >"$ROOT/build/image-size.txt"

    install -d -o 1000 work
    write_samples work
    expect_status 0 contained --entrypoint sh p5render -c 'id -u; ! command -v cc gcc c++ clang'
    expect_equal 1000 "$(cat "$STDOUT")"
    expect_status 0 contained --entrypoint sh p5render samples.sh
    expect_no_stderr 'warning: '
    expect_samples work

    expect_status 0 contained p5render card.js spin.txt --check refs/ --update
    expect_status 0 contained p5render card.js spin.txt --check refs/ --report report
    expect_file work/report/report.html
    expect_status 0 contained p5render slide.gltf -o safe.png --root . --sandbox required
    engine rmi --all --force
    rm -r "$RUN_ROOT"
}
