# shellcheck shell=bash
# Checks a scene or a sketch against what its comments state. It is rendered to a PNG, from its own
# folder. A sketch must also look like the PNG of the same name, if there is one beside it. For an
# index.html, its folder is the input, and that PNG has the folder's name.
# A statement may stand alone or follow code, and TEXT need only be a part of the message.
#
#   // expect error [PLACE] TEXT       PLACE is LINE:COLUMN, or FILE:LINE[:COLUMN] for another file
#   // expect warning [PLACE] TEXT     one for each warning: any other fails the test
#   // expect status N                 by default 3 with an error, else 0
#   // expect print TEXT               a whole line; together, all that is printed, in order
#   // expect pixel X Y rrggbbaa [N]   straight alpha; each channel may be N levels off
#   // expect size WxH
#   // expect draw-calls N             as --stats counts them; or <=N
#   // flags ARGUMENT...               more for the command line, quoted as in the shell

# statements SCENE KEYWORD: prints what follows each "// KEYWORD".
statements() {
    LC_ALL=C sed -nE "s,\r$,,; s,^(.*[[:space:]])?// $2( |$),,p" "$1"
}

# expect_message error|warning SCENE_NAME "[PLACE] TEXT"
expect_message() {
    local place='' text=$3 line
    if [[ $text =~ ^([0-9]+:[0-9]+)( |$)(.*) ]]; then
        place=$2:${BASH_REMATCH[1]}: text=${BASH_REMATCH[3]}
    elif [[ $text =~ ^([^\ :]+\.[a-z]+:[0-9:]+)( |$)(.*) ]]; then
        place=${BASH_REMATCH[1]}: text=${BASH_REMATCH[3]}
    fi
    while IFS= read -r line; do
        [[ $line != *"$place"*"$1: "*"$text"* ]] || return 0
    done < <(messages "$1")
    fail "expected $1 $3"
}

# Leaves out the lines that quote the scene, since those hold the statement itself.
unquoted_stderr() {
    grep -avE '^ +[0-9]* \|( |$)' "$STDERR" || true
}

messages() {
    unquoted_stderr | grep -aE "(^|: )($1): " || true
}

printed_lines() {
    unquoted_stderr | grep -avE '(^|: )(error|warning|note): |^p5render: |"draw_calls"' |
        grep -avE '^  (at .*:[0-9]+:[0-9]+\)?(, repeatedly)?$|earlier[,:] )' || true
}

expect_draw_calls() {
    local got
    got=$(sed -nE 's/.*"draw_calls": *([0-9]+).*/\1/p' "$STDERR")
    if [[ $1 == '<='* ]]; then expect_between 1 "${1#<=}" "$got"; else expect_equal "$1" "$got"; fi
}

check_scene() {
    local scene=$1 name=${1##*/} stated flags kind rest words status=0 warnings=0
    local input=${scene%/index.html} reference=''
    [[ $scene == *.txt || ! -e ${input%.js}.png ]] || reference=${input%.js}.png
    stated=$(statements "$scene" expect)
    [[ -n $stated$reference ]] || fail "the scene states no result"
    mapfile -t flags < <(statements "$scene" flags | xargs -r printf '%s\n')
    while read -r kind rest; do
        case $kind in
        error) ((status != 0)) || status=3 ;;
        status) status=$rest ;;
        warning) warnings=$((warnings + 1)) ;;
        draw-calls) flags+=(--stats) ;;
        esac
    done <<<"$stated"

    expect_status "$status" env -C "${input%/*}" \
        p5render --device software "${input##*/}" -o "$PWD/got.png" "${flags[@]}"
    [[ -z $reference ]] || expect_similar "$reference" got.png
    while read -r kind rest; do
        read -ra words <<<"$rest"
        case $kind in
        error | warning) expect_message "$kind" "$name" "$rest" ;;
        print) expect_equal "$(statements "$scene" 'expect print')" "$(printed_lines)" ;;
        pixel) expect_pixel got.png "${words[@]}" ;;
        size) expect_size got.png "$rest" ;;
        draw-calls) expect_draw_calls "$rest" ;;
        status | '') ;;
        *) fail "unknown statement: expect $kind" ;;
        esac
    done < <(awk '$1 != "print" || !prints++' <<<"$stated")
    holds "expected $warnings warnings" test "$(messages warning | wc -l)" = "$warnings"
}
