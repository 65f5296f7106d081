# shellcheck shell=bash
# A device reset. Mesa 26's llvmpipe reports one to each context that is older than the file named by
# LP_CONTEXT_RESET_FILE, so `make test-newest-mesa` runs this.

test_a_reset_fails_its_job_and_the_next_job_draws() {
    local answer
    echo 'createCanvas(8, 8); background(255, 0, 0)' >scene.txt
    coproc LP_CONTEXT_RESET_FILE=$PWD/reset p5render batch -
    render() {
        echo "{\"input\": \"scene.txt\", \"output\": \"$1\"}" >&"${COPROC[1]}"
        read -r answer <&"${COPROC[0]}"
    }
    render before.png
    expect_pixel before.png 4 4 ff0000ff
    touch reset # between jobs, when nothing is lost
    render between.png
    expect_pixel between.png 4 4 ff0000ff
    touch -d tomorrow reset # also for the context that the job opens
    render lost.png
    expect_contains "$answer" 'was reset'
    expect_no_file lost.png
    rm reset
    render after.png
    expect_pixel after.png 4 4 ff0000ff
}
