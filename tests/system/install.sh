# shellcheck shell=bash
# Installs into fresh Debian systems, and uses the result as an ordinary user. What is cloned is
# the last commit, and the package is the one that `make deb` left in build/.

# shellcheck source=tests/harness/samples.sh
source "$ROOT/tests/harness/samples.sh"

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

expect_it_renders() {
    write_samples $USERS_HOME
    as_user 'sh samples.sh'
    expect_no_stderr 'warning: '
    expect_samples $USERS_HOME
}

# expect_package_named LIBRARY ARGUMENTS: without the library, the error names the package that has it.
expect_package_named() {
    local package
    package=$(chroot root dpkg -S "*/$1.so.*" | sed -n '1s/:.*//p')
    expect test -n "$package"
    rm root/usr/lib/*/"$1".so.*
    as_user "! p5render $2"
    expect grep -q "install the package .*$package" "$STDERR"
}

test_the_package() {
    # shellcheck source=/dev/null
    new_root "$(source /etc/os-release && echo "$VERSION_ID")" sudo
    cp "$ROOT"/build/p5render_*.deb root/tmp/
    as_user 'sudo apt-get update -qq; sudo apt-get install -qq --no-install-recommends /tmp/*.deb'
    expect_it_renders
    expect_file root/usr/share/man/man1/p5render.1.gz
    expect_package_named libassimp flat.off
    expect_package_named libzip layers.3mf
    expect_package_named libavformat spin.txt
    expect_package_named libcairo 'card.js -o card.pdf'
    expect_package_named libjavascriptcoregtk-4.1 card.js
}

check_a_clone_with_only_git_and_make() {
    local video
    new_root "$1" sudo,git,make
    git clone -q --bare --no-local "$ROOT" root/srv/p5render.git
    chown -R 1000 root/srv/p5render.git
    as_user 'git clone -q file:///srv/p5render.git; ! make -C p5render'
    expect_stderr libegl-dev

    as_user 'cd p5render; make demo; sudo make install'
    for video in orbit murmuration; do
        expect_status 0 ffmpeg -v error -xerror -i $USERS_HOME/p5render/$video.mp4 -f null -
    done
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
