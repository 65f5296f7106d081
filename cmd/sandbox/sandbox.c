#include "cmd/sandbox/sandbox.h"

#include <errno.h>
#include <limits.h>
#include <linux/capability.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "cmd/base/machine.h"
#include "cmd/sandbox/environment.h"
#include "cmd/sandbox/landlock.h"
#include "cmd/sandbox/syscalls.h"
#include "cmd/sandbox/system_paths.h"

extern void __sanitizer_set_report_path(const char *path) __attribute__((weak));

bool sandbox_mode_parse(const char *name, enum sandbox_mode *mode, struct error *error) {
    static const char *const NAMES[] = {
        [SANDBOX_AUTO] = "auto",
        [SANDBOX_REQUIRED] = "required",
        [SANDBOX_FRESH] = "fresh",
        [SANDBOX_OFF] = "off",
    };
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        *mode = (enum sandbox_mode)i;
        if (!name || strcmp(name, NAMES[i]) == 0)
            return true;
    }
    return fail(error, ERROR_USAGE, "--sandbox is auto, required, fresh or off, not '%s'", name);
}

const char *sandbox_missing_parts(void) {
    if (!landlock_is_available())
        return syscalls_can_be_filtered() ? "Landlock" : "Landlock or seccomp";
    return syscalls_can_be_filtered() ? NULL : "seccomp";
}

static void close_between(unsigned first, unsigned last) {
    if (first > last || syscall(SYS_close_range, first, last, 0) == 0)
        return;
    const long open_max = sysconf(_SC_OPEN_MAX); // kernels before 5.9 lack the call
    for (long descriptor = first; descriptor <= last && descriptor < open_max; descriptor++)
        close((int)descriptor);
}

void sandbox_drop_inherited(const struct sandbox_desc *desc) {
    for (int first = STDERR_FILENO + 1, kept = 0; kept < INT_MAX; first = kept + (kept < INT_MAX)) {
        kept = INT_MAX;
        for (size_t i = 0; i < desc->descriptor_count; i++)
            if (desc->descriptors[i] >= first && desc->descriptors[i] < kept)
                kept = desc->descriptors[i];
        close_between((unsigned)first, (unsigned)kept - 1);
    }
    environment_scrub();
}

// Root keeps its right to look into any user's folder, where its inputs may lie. Landlock does not
// yield to that right.
static bool drop_capabilities(void) {
    struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
    struct __user_cap_data_struct sets[_LINUX_CAPABILITY_U32S_3] = { 0 };
    if (syscall(SYS_capget, &header, sets) != 0)
        return false;
    const unsigned searching = 1U << CAP_DAC_READ_SEARCH, overriding = 1U << CAP_DAC_OVERRIDE;
    const unsigned held = sets[0].effective; // containers commonly give only the second
    const unsigned kept = held & searching ? searching : held & overriding;
    memset(sets, 0, sizeof sets);
    sets[0].effective = sets[0].permitted = kept;
    return syscall(SYS_capset, &header, sets) == 0;
}

static bool drop_privileges(struct error *error) {
    return (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 && drop_capabilities() &&
            setrlimit(RLIMIT_CORE, &(struct rlimit){ 0 }) == 0) ||
           fail(error, ERROR_SYSTEM, "cannot give up privileges: %s", strerror(errno));
}

static bool restrict_files(const struct sandbox_desc *desc, struct error *error) {
    char *shader_cache = environment_isolate_shader_cache(desc->mode != SANDBOX_FRESH);
    bool is_restricted = true;
    if (landlock_is_available()) {
        struct path_rules rules = system_paths_list(desc->device, shader_cache);
        is_restricted = landlock_restrict(&rules, error);
        path_rules_free(&rules);
    }
    free(shader_cache);
    return is_restricted;
}

bool sandbox_enter(const struct sandbox_desc *desc, struct error *error) {
    machine_remember_limits();
    if (__sanitizer_set_report_path) // it could not create a log file
        __sanitizer_set_report_path("stderr");
    sandbox_drop_inherited(desc);
    if (drop_privileges(error) && restrict_files(desc, error) &&
        (!syscalls_can_be_filtered() || syscalls_restrict(error)))
        return true;
    error_prefix(error, "cannot enter the sandbox: ");
    return false;
}
