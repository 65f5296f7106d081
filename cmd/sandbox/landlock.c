#include "cmd/sandbox/landlock.h"
#include "raster/base/words.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/landlock.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

// What later versions of Landlock added, which Debian 12's headers lack. The filter on system calls
// forbids the same things, so version 1 is enough.
enum {
    FS_VERSION_1 = (1 << 13) - 1,
    FS_REFER = 1 << 13,     // version 2
    FS_TRUNCATE = 1 << 14,  // version 3
    NET_TCP = 3,            // version 4: binding and connecting
    FS_IOCTL_DEV = 1 << 15, // version 5
    SCOPE_IPC = 3,          // version 6: abstract sockets and signals
};

// An older kernel accepts this whole, as long as the members that it does not know are zero.
struct ruleset_attributes {
    uint64_t handled_access_fs, handled_access_net, scoped;
};

enum {
    FILE_READ = LANDLOCK_ACCESS_FS_READ_FILE,
    FILE_WRITE = LANDLOCK_ACCESS_FS_WRITE_FILE | FS_TRUNCATE,
    FOLDER_CHANGE = LANDLOCK_ACCESS_FS_MAKE_REG | LANDLOCK_ACCESS_FS_MAKE_DIR |
                    LANDLOCK_ACCESS_FS_REMOVE_FILE | LANDLOCK_ACCESS_FS_REMOVE_DIR,
};

static const uint64_t RIGHTS[] = {
    [PATH_READ] = FILE_READ | LANDLOCK_ACCESS_FS_READ_DIR,
    [PATH_LIST] = LANDLOCK_ACCESS_FS_READ_DIR,
    [PATH_DEVICE] = FILE_READ | FILE_WRITE | FS_IOCTL_DEV,
    [PATH_CACHE] = FILE_READ | LANDLOCK_ACCESS_FS_READ_DIR | FILE_WRITE | FOLDER_CHANGE,
};

void path_rules_add(struct path_rules *rules, const char *path, enum path_access access) {
    array_push(rules, (struct path_rule){ string_copy(path), access });
}

void path_rules_free(struct path_rules *rules) {
    array_each (rule, rules)
        free(rule->path);
    array_free(rules);
}

static long kernel_version(void) {
    return syscall(SYS_landlock_create_ruleset, NULL, 0, LANDLOCK_CREATE_RULESET_VERSION);
}

bool landlock_is_available(void) {
    return kernel_version() >= 1;
}

static struct ruleset_attributes all_that_is_handled(long version) {
    return (struct ruleset_attributes){
        .handled_access_fs = FS_VERSION_1 | (version >= 2 ? FS_REFER : 0) |
                             (version >= 3 ? FS_TRUNCATE : 0) | (version >= 5 ? FS_IOCTL_DEV : 0),
        .handled_access_net = version >= 4 ? NET_TCP : 0,
        .scoped = version >= 6 ? SCOPE_IPC : 0,
    };
}

// A rule that cannot be added only leaves the process with less, so that is no failure.
static void add_rule(int ruleset, uint64_t handled, const struct path_rule *rule) {
    const int descriptor = open(rule->path, O_PATH | O_CLOEXEC);
    if (descriptor < 0)
        return;
    struct stat status = { 0 };
    fstat(descriptor, &status);
    struct landlock_path_beneath_attr beneath = { RIGHTS[rule->access] & handled, descriptor };
    if (!S_ISDIR(status.st_mode))
        beneath.allowed_access &= FILE_READ | FILE_WRITE | FS_IOCTL_DEV;
    if (rule->access != PATH_DEVICE || S_ISCHR(status.st_mode))
        syscall(SYS_landlock_add_rule, ruleset, LANDLOCK_RULE_PATH_BENEATH, &beneath, 0);
    // A rule is tied to an inode, and /proc makes new ones for entries that nobody holds open.
    if (!has_prefix(rule->path, "/proc/"))
        close(descriptor);
}

bool landlock_restrict(const struct path_rules *rules, struct error *error) {
    const struct ruleset_attributes handled = all_that_is_handled(kernel_version());
    const int ruleset = (int)syscall(SYS_landlock_create_ruleset, &handled, sizeof handled, 0);
    if (ruleset < 0)
        return fail(error, ERROR_SYSTEM, "Landlock made no ruleset: %s", strerror(errno));
    array_each (rule, rules)
        add_rule(ruleset, handled.handled_access_fs, rule);
    const bool is_restricted =
        syscall(SYS_landlock_restrict_self, ruleset, 0) == 0 ||
        fail(error, ERROR_SYSTEM, "Landlock refused the ruleset: %s", strerror(errno));
    close(ruleset);
    return is_restricted;
}
