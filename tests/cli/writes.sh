# shellcheck shell=bash
# Writes that would leave --root or reach nobody, and a standard error that nobody reads.

prepare_root() {
    mkdir -p in/sub out
    echo 'createCanvas(8, 8); frames(3); draw { background(frameCount * 80) }' >in/scene.txt
    echo secret >out/kept.png
}

# escapes ARGUMENT...: the render is refused, and nothing outside the root has changed.
escapes() {
    expect_status 3 p5render in/scene.txt --root in "$@"
    expect_stderr 'leads outside the root'
    expect_equal 'out out/kept.png secret' "$(find out | paste -sd" ") $(cat out/kept.png)"
}

test_no_write_follows_a_link_out_of_the_root() {
    prepare_root
    ln -s ../out/kept.png in/link.png
    ln -s "$PWD/out/new.mp4" in/broken.mp4
    ln -s ../out in/folder
    ln -s ../link.png in/sub/2.png
    ln -s in alias
    escapes --check in/link.png --update
    escapes --check in/ref.png --diff in/link.png
    escapes -o in/link.png
    escapes -o alias/link.png
    escapes -o in/broken.mp4
    escapes -o in/folder/new/%d.png
    escapes -o in/folder/new/../../in/back.png
    escapes -o in/sub/%d.png
    escapes -o in/sub/%d.png --resume
    escapes -o in/missing/../sub/%d.png
    escapes --check in/sub/%d.png --update
    p5render in/scene.txt -o in/whole.mp4
    expect_status 3 p5render join in/whole.mp4 --root in -o in/broken.mp4
    expect_no_file out/new.mp4
}

test_a_job_with_a_narrower_root_keeps_to_that_of_its_batch() {
    prepare_root
    cp in/scene.txt in/sub
    ln -s ../out/kept.png in/link.png
    expect_status 1 p5render batch - --root in \
        <<<'{"input": "in/sub/scene.txt", "root": "in/sub", "output": "in/link.png"}'
    expect_stdout 'leads outside the root'
}

test_other_paths_and_links_are_written() {
    prepare_root
    ln -s sub/target.png in/inner.png
    ln -s out mine
    p5render in/scene.txt --root in -o in/inner.png
    p5render in/scene.txt --root in -o mine/a.png
    p5render in/scene.txt --root in -o in/../out/b.png
    expect_same_bytes in/sub/target.png out/a.png
    expect_same_bytes out/{a,b}.png
}

test_a_second_output_warns() {
    prepare_root
    expect_status 0 p5render in/scene.txt -o a.png --output b.png
    expect_stderr "only the last counts: 'a.png' is not written"
    expect_no_file a.png
    expect_status 0 p5render in/scene.txt --check a.png --check b.png
    expect_stderr "'a.png' is not used"
    expect_status 0 p5render in/scene.txt -o b.png -o b.png --size 4x4 --size 8x8
    expect_no_stderr
}

test_a_job_cannot_write_to_the_streams_of_its_batch() {
    prepare_root
    ln -s /dev/stdout link.png
    local path
    for path in /dev/fd/{0,1,2} /dev/std{in,err} /proc/{self,thread-self}/fd/1 //dev/./stdout \
        link.png; do
        echo "{\"input\": \"in/scene.txt\", \"format\": \"png\", \"output\": \"$path\"}"
    done >jobs.txt
    echo '{"input": "in/scene.txt", "check": "/dev/fd/1", "update": true}' >>jobs.txt
    expect_status 1 p5render batch jobs.txt
    expect_equal 10 "$(grep -c '"status": 2.*belongs to the batch itself' "$STDOUT")"
}

test_only_a_descriptor_that_was_passed_is_written() {
    prepare_root
    local number
    for number in 20 {3..8}; do
        echo "{\"input\": \"in/scene.txt\", \"format\": \"png\", \"output\": \"/dev/fd/$number\"}"
    done >jobs.txt
    expect_status 1 p5render batch jobs.txt 20>passed.png 3>&- 4>&- 5>&- 6>&- 7>&- 8>&-
    expect_equal 6 "$(grep -c '"ok": false' "$STDOUT")"
    expect_stdout 'was not passed to p5render'
    expect_size passed.png 8x8
    expect_status 2 p5render in/scene.txt --format png -o /dev/stderr
}

test_numbers_beyond_64_bits_come_back_as_they_were_sent() {
    echo 'param n = 0; print(n > 1e19)' >scene.txt
    local id ids=(12345678901234567890123 -99999999999999999999 1e999
        '{"a": [18446744073709551616, "18446744073709551616\""]}')
    for id in "${ids[@]}"; do
        expect_status 0 p5render batch - --dry-run \
            <<<"{\"id\": $id, \"input\": \"scene.txt\", \"set\": {\"n\": 20000000000000000000}}"
        expect_stdout "{\"id\": $id, \"ok\": true"
        expect_stderr true
    done
}

test_a_timeout_ends_a_run_whose_standard_error_is_full() {
    echo "frames(99999); draw { for i in 0..999 { print('a line that nobody reads') } }" >scene.txt
    mkfifo pipe
    exec 9<>pipe
    expect_status 5 timeout -s KILL 60 bash -c 'exec p5render scene.txt --dry-run --timeout 1 2>&9'
    expect_status 1 timeout -s KILL 60 bash -c 'exec p5render batch - 2>&9' \
        <<<'{"input": "scene.txt", "dry-run": true, "timeout": 0.2}'
    expect_stdout '"status": 5'
}
