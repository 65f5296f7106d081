#include "cmd/sandbox/syscalls.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <seccomp.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "raster/base/memory.h"

// Calls are listed by name, since each architecture lacks some of them.
// clang-format off
static const char *const ALLOWED[] = {
    // Open files
    "read", "readv", "pread64", "preadv", "write", "writev", "pwrite64", "pwritev", "lseek",
    "_llseek", "close", "dup", "dup2", "dup3", "fstat", "fstat64", "fstatfs", "fstatfs64",
    "getdents64", "ftruncate", "ftruncate64", "fallocate", "fsync", "fdatasync", "fadvise64",
    "flock", "recvfrom", "recvmsg", "pipe", "pipe2", "eventfd2", "memfd_create",
    // Looking at paths
    "stat", "stat64", "lstat", "lstat64", "newfstatat", "fstatat64", "statx", "statfs", "statfs64",
    "access", "faccessat", "faccessat2", "readlink", "readlinkat", "getcwd",
    // Changing them, which Landlock allows in the shader cache alone
    "mkdir", "mkdirat", "rename", "renameat", "renameat2", "unlink", "unlinkat",
    // Memory
    "brk", "mmap", "mmap2", "munmap", "mremap", "mprotect", "madvise", "msync", "mincore",
    "membarrier", "get_mempolicy", "set_mempolicy", "mbind", "cacheflush", "riscv_flush_icache",
    // Threads and waiting
    "futex", "futex_time64", "set_robust_list", "set_tid_address", "rseq", "exit", "exit_group",
    "sched_yield", "nanosleep", "clock_nanosleep", "clock_nanosleep_time64", "poll", "ppoll",
    "ppoll_time64", "select", "pselect6", "epoll_create1", "epoll_ctl", "epoll_wait", "epoll_pwait",
    "timerfd_create", "timerfd_settime", "restart_syscall",
    // Its own signals
    "rt_sigaction", "rt_sigprocmask", "rt_sigreturn", "sigreturn", "rt_sigsuspend",
    "rt_sigtimedwait", "sigaltstack", "setitimer",
    // Facts
    "getpid", "gettid", "getppid", "getuid", "geteuid", "getgid", "getegid", "getuid32",
    "geteuid32", "getgid32", "getegid32", "getrlimit", "ugetrlimit", "getrusage", "getpriority",
    "getcpu", "getrandom", "sysinfo", "uname", "times", "time", "gettimeofday", "clock_gettime",
    "clock_gettime64", "clock_getres", "sched_getaffinity", "sched_getparam", "sched_getscheduler",
    "sched_get_priority_min", "sched_get_priority_max", "riscv_hwprobe",
};

// These could slow another process. Encoders try them, and go on only after this very error.
static const char *const NOT_PERMITTED[] = {
    "sched_setaffinity", "sched_setscheduler", "sched_setparam", "sched_setattr", "setpriority",
};

// F_SETOWN and its kin are missing, as they have signals sent to any process.
static const unsigned FCNTL_COMMANDS[] = {
    F_DUPFD, F_DUPFD_CLOEXEC, F_GETFD, F_SETFD, F_GETFL, F_GETLK, F_SETLK, F_SETLKW, F_ADD_SEALS,
    F_GET_SEALS,
};

static const unsigned IOCTL_REQUESTS[] = { TCGETS, TIOCGWINSZ, FIONREAD, FIOCLEX };

// DRM, dma-buf, sync files, NVIDIA's two drivers, and WSL's.
static const unsigned IOCTL_TYPES[] = { 'd', 'b', '>', 'F', 'm', 'G' };

static const unsigned PRCTL_OPTIONS[] = { PR_SET_NAME, PR_GET_NAME, PR_SET_VMA, PR_CAPBSET_READ };
// clang-format on

static const uint32_t WHOLE_INT = UINT32_MAX; // the kernel ignores the upper half of such arguments

struct filter {
    scmp_filter_ctx context;
    int failure; // the first, as a negative errno
};

// The call gets `action` if its argument number `index`, under `mask`, is `value`.
static void add_rule(struct filter *filter, uint32_t action, const char *name, unsigned index,
                     uint64_t mask, uint64_t value) {
    const int number = seccomp_syscall_resolve_name(name);
    if (number < 0 || filter->failure)
        return;
    const struct scmp_arg_cmp test = { index, SCMP_CMP_MASKED_EQ, mask, value };
    filter->failure = seccomp_rule_add_array(filter->context, action, number, mask != 0, &test);
}

static void allow_if(struct filter *filter, const char *name, unsigned index, uint64_t mask,
                     uint64_t value) {
    add_rule(filter, SCMP_ACT_ALLOW, name, index, mask, value);
}

// Before its version 3, Landlock lets O_TRUNC empty a file that is only opened for reading. No
// version checks the fourth access mode, which gives a descriptor for ioctl() alone.
static void allow_open(struct filter *filter, const char *name, unsigned flags_index) {
    allow_if(filter, name, flags_index, O_ACCMODE | O_TRUNC, O_RDONLY);
    allow_if(filter, name, flags_index, O_ACCMODE, O_WRONLY);
    allow_if(filter, name, flags_index, O_ACCMODE, O_RDWR);
}

static void allow_descriptor_control(struct filter *filter) {
    static const char *const FCNTLS[] = { "fcntl", "fcntl64" };
    for (size_t call = 0; call < COUNT_OF(FCNTLS); call++)
        for (size_t i = 0; i < COUNT_OF(FCNTL_COMMANDS); i++)
            allow_if(filter, FCNTLS[call], 1, WHOLE_INT, FCNTL_COMMANDS[i]);
    for (size_t i = 0; i < COUNT_OF(IOCTL_REQUESTS); i++)
        allow_if(filter, "ioctl", 1, WHOLE_INT, IOCTL_REQUESTS[i]);
    for (size_t i = 0; i < COUNT_OF(IOCTL_TYPES); i++)
        allow_if(filter, "ioctl", 1, _IOC_TYPEMASK << _IOC_TYPESHIFT,
                 IOCTL_TYPES[i] << _IOC_TYPESHIFT);
    allow_if(filter, "sendto", 4, UINT64_MAX, 0); // to the socket's peer, and no other address
}

static void allow_acting_on_itself(struct filter *filter) {
#ifdef __s390__
    const unsigned clone_flags_index = 1;
#else
    const unsigned clone_flags_index = 0;
#endif
    const unsigned namespaces = CLONE_NEWNS | CLONE_NEWCGROUP | CLONE_NEWUTS | CLONE_NEWIPC |
                                CLONE_NEWUSER | CLONE_NEWPID | CLONE_NEWNET;
    allow_if(filter, "clone", clone_flags_index, CLONE_THREAD | namespaces, CLONE_THREAD);
    allow_if(filter, "kill", 0, WHOLE_INT, (uint64_t)getpid());
    allow_if(filter, "tgkill", 0, WHOLE_INT, (uint64_t)getpid());
    allow_if(filter, "kcmp", 0, WHOLE_INT, (uint64_t)getpid()); // Mesa compares its descriptors
    allow_if(filter, "prlimit64", 2, UINT64_MAX, 0);            // to read a limit
    for (size_t i = 0; i < COUNT_OF(PRCTL_OPTIONS); i++)
        allow_if(filter, "prctl", 0, WHOLE_INT, PRCTL_OPTIONS[i]);
}

bool syscalls_can_be_filtered(void) {
    // A kernel that has filters gets as far as finding that this one is null.
    return syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, 0, NULL) < 0 && errno == EFAULT;
}

bool syscalls_restrict(struct error *error) {
    // After ENOSYS, libraries fall back from a newer call, such as clone3(), to the older one.
    struct filter filter = { .context = seccomp_init(SCMP_ACT_ERRNO(ENOSYS)) };
    if (!filter.context)
        memory_exhausted();
    filter.failure =
        seccomp_attr_set(filter.context, SCMP_FLTATR_ACT_BADARCH, SCMP_ACT_KILL_PROCESS);
    for (size_t i = 0; i < COUNT_OF(ALLOWED); i++)
        allow_if(&filter, ALLOWED[i], 0, 0, 0);
    for (size_t i = 0; i < COUNT_OF(NOT_PERMITTED); i++)
        add_rule(&filter, SCMP_ACT_ERRNO(EPERM), NOT_PERMITTED[i], 0, 0, 0);
    allow_open(&filter, "open", 1);
    allow_open(&filter, "openat", 2);
    allow_descriptor_control(&filter);
    allow_acting_on_itself(&filter);
    const int failure = filter.failure ? filter.failure : seccomp_load(filter.context);
    seccomp_release(filter.context);
    return !failure ||
           fail(error, ERROR_SYSTEM, "seccomp refused the filter: %s", strerror(-failure));
}
