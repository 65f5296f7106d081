// without SYSCALL COMMAND...: runs the command as on a kernel that lacks that system call.
#include <errno.h>
#include <seccomp.h>
#include <stdio.h>
#include <unistd.h>

int main(int count, char **arguments) {
    scmp_filter_ctx filter = seccomp_init(SCMP_ACT_ALLOW);
    if (count < 3 || !filter ||
        seccomp_rule_add(filter, SCMP_ACT_ERRNO(ENOSYS), seccomp_syscall_resolve_name(arguments[1]),
                         0) != 0 ||
        seccomp_load(filter) != 0) {
        fputs("usage: without SYSCALL COMMAND..., on a kernel with seccomp\n", stderr);
        return 125;
    }
    execvp(arguments[2], arguments + 2);
    perror(arguments[2]);
    return 127;
}
