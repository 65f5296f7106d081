# shellcheck shell=bash
# The assertions of tests/cli/*.sh. Each function named test_* runs in an empty folder of its own,
# under `set -euo pipefail`, with p5render and `picture` on the PATH and the top of the tree in
# $ROOT. It fails if any command fails, or if it calls no expect_* function.

# What the last expect_status printed. They lie outside the test's folder.
STDOUT=$CASE/stdout
STDERR=$CASE/stderr

# fail MESSAGE: ends the test, even from a subshell.
fail() {
    local depth=1
    while [[ ${BASH_SOURCE[depth]:-} == */harness/* ]]; do depth=$((depth + 1)); done
    local file=${BASH_SOURCE[depth]:-}
    echo "${file:+${file#"$ROOT"/}:${BASH_LINENO[depth - 1]}: }$*" >&2
    [[ ! -s $STDERR ]] || head -n 20 "$STDERR" | sed 's/^/stderr: /' >&2
    : >"$CASE/failed"
    exit 1
}

# holds MESSAGE COMMAND...: what all the assertions are made of.
holds() {
    : >"$CASE/asserted"
    "${@:2}" || fail "$1"
}

not() {
    ! "$@"
}

# expect COMMAND..., expect_not COMMAND...
expect() {
    holds "expected to succeed: $*" "$@"
}

expect_not() {
    holds "expected to fail: $*" not "$@"
}

# expect_status STATUS COMMAND...: runs it, keeping what it prints in $STDOUT and $STDERR.
expect_status() {
    local got=0
    "${@:2}" >"$STDOUT" 2>"$STDERR" || got=$?
    holds "expected status $1, got $got from: ${*:2}" test "$got" = "$1"
}

# expect_stdout TEXT, expect_stderr TEXT: the last expect_status printed this, somewhere.
expect_stdout() {
    holds "expected '$1' in the output: $(head -c 600 "$STDOUT" | tr -d '\0')" \
        grep -aqF -e "$1" "$STDOUT"
}

expect_stderr() {
    holds "expected '$1' on standard error" grep -aqF -e "$1" "$STDERR"
}

# expect_no_stderr [TEXT]: the last expect_status did not say this, or said nothing at all.
expect_no_stderr() {
    holds "expected no ${1:-message} on standard error" not grep -aqF -e "${1:-}" "$STDERR"
}

# expect_equal WANTED GOT
expect_equal() {
    holds "expected '$1', got '$2'" test "$1" = "$2"
}

# expect_contains TEXT PART
expect_contains() {
    holds "expected '$2' in '$1'" test "${1/"$2"/}" != "$1"
}

# expect_between LOW HIGH NUMBER: the ends count, and fractions are allowed.
expect_between() {
    holds "expected $1 to $2, got '$3'" awk -v low="$1" -v high="$2" -v number="$3" \
        'BEGIN { exit !(number == number + 0 && low <= number && number <= high) }'
}

# expect_file PATH, expect_no_file PATH
expect_file() {
    holds "expected the file $1, with something in it" test -s "$1"
}

expect_no_file() {
    holds "expected no file $1" test ! -e "$1"
}

# expect_files PATH...: the current folder holds these files and no other, at any depth.
expect_files() {
    expect_equal "$(printf '%s\n' "$@" | sort)" "$(find . ! -type d -printf '%P\n' | sort)"
}

# expect_same_bytes FILE FILE
expect_same_bytes() {
    holds "expected $1 and $2 to be the same" cmp "$1" "$2"
}

# expect_size PNG WxH
expect_size() {
    expect_equal "$2" "$(picture size "$1")"
}

# expect_pixel PNG X Y rrggbbaa [LEVELS]: straight alpha; each channel may be LEVELS off.
expect_pixel() {
    local got at worst=0 gap
    got=$(picture pixel "$1" "$2" "$3") || fail "cannot read pixel $2 $3 of $1"
    [[ $4 =~ ^[[:xdigit:]]{8}$ ]] || fail "'$4' is not rrggbbaa"
    for at in 0 2 4 6; do
        gap=$((0x${got:at:2} - 0x${4:at:2}))
        ((${gap#-} <= worst)) || worst=${gap#-}
    done
    holds "expected $4 at $2 $3 of $1, got $got" test "$worst" -le "${5:-0}"
}

# expect_same_pixels PNG PNG: to the last level.
expect_same_pixels() {
    holds "expected the same pixels in $1 and $2" picture equal "$1" "$2"
}

# expect_similar WANTED GOT, expect_different PNG PNG: by the rule for reference pictures.
expect_similar() {
    holds "expected $2 to look like $1" picture similar "$1" "$2"
}

expect_different() {
    expect_status 1 picture similar "$1" "$2"
}

# expect_frames VIDEO COUNT: counts by decoding.
expect_frames() {
    expect_equal "$2" "$(ffprobe -v error -select_streams v -count_frames \
        -show_entries stream=nb_read_frames -of default=nw=1:nk=1 "file:$1")"
}
