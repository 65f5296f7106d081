# shellcheck shell=bash
# Installs into fresh Debian systems, and uses the result as an ordinary user. What is cloned is
# the last commit, and the package is the one that `make deb` left in build/.

readonly USERS_HOME=root/home/user

# new_root 12|13 PACKAGE,...
new_root() {
    expect_status 0 "$ROOT/tests/harness/new-debian" "$1" root "$2"
    chroot root useradd --create-home --uid 1000 user
    printf '%s\n' 'user ALL=(ALL) NOPASSWD: ALL' 'Defaults !fqdn' >root/etc/sudoers.d/user
}

# as_user COMMANDS: in the user's home. The mounts and the processes end with the commands.
as_user() {
    expect_status 0 unshare --pid --fork --kill-child --mount-proc=root/proc \
        sh -c 'mount -t devpts -o ptmxmode=666 devpts root/dev/pts && exec "$@"' - \
        chroot --userspec=1000:1000 root env -i -C /home/user HOME=/home/user \
        PATH=/usr/local/bin:/usr/bin:/bin bash -ec "$1"
}

# A video, a text card and thumbnails, between them needing all that is opened at run time.
expect_it_renders() {
    local input
    echo 'createCanvas(64, 64); frames(10); draw { rotateY(time); box(30) }' >$USERS_HOME/spin.txt
    echo "createCanvas(200, 60); fill(0); textSize(30); text('Card', -40, 10)" >$USERS_HOME/card.txt
    cp "$ROOT"/tests/conformance/assets/knot.stl $USERS_HOME/
    printf '%s\n' ply 'format ascii 1.0' 'element vertex 3' 'property float '{x,y,z} \
        'element face 1' 'property list uchar int vertex_indices' end_header \
        '0 0 0' '1 0 0' '0 1 1' '3 0 1 2' >$USERS_HOME/flat.ply
    as_user 'p5render spin.txt; p5render card.txt; p5render knot.stl; p5render flat.ply'
    expect_no_stderr 'warning: '
    expect_frames $USERS_HOME/spin.mp4 10
    for input in card.txt knot.stl flat.ply; do
        p5render "$USERS_HOME/$input" -o wanted.png
        expect_similar wanted.png "$USERS_HOME/${input%.*}.png"
    done
}

test_the_package() {
    # shellcheck source=/dev/null
    new_root "$(source /etc/os-release && echo "$VERSION_ID")" sudo
    cp "$ROOT"/build/p5render_*.deb root/tmp/
    as_user 'sudo apt-get update -qq; sudo apt-get install -qq --no-install-recommends /tmp/*.deb'
    expect_it_renders
    expect_file root/usr/share/man/man1/p5render.1.gz
}

check_a_clone_with_only_git_and_make() {
    new_root "$1" sudo,git,make
    git clone -q --bare --no-local "$ROOT" root/srv/p5render.git
    chown -R 1000 root/srv/p5render.git
    as_user 'git clone -q file:///srv/p5render.git; ! make -C p5render'
    expect_stderr libegl-dev

    as_user 'cd p5render; make demo; sudo make install'
    expect_status 0 ffmpeg -v error -xerror -i $USERS_HOME/p5render/orbit.mp4 -f null -
    mv $USERS_HOME/p5render away
    expect_it_renders
    mv away $USERS_HOME/p5render

    as_user 'cd p5render; sudo make uninstall; make test >&2'
    expect_stderr ' passed, 0 failed'
    expect_no_file root/usr/local/bin/p5render
}

test_a_clone_on_debian_12() {
    check_a_clone_with_only_git_and_make 12
}

test_a_clone_on_debian_13() {
    check_a_clone_with_only_git_and_make 13
}
