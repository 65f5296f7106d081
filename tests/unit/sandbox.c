// Code that has taken over a worker, and skips every check of ours. Each attempt runs as a job of a
// real supervisor, on files, a process and servers that this test makes. It must succeed with
// --sandbox off, and be refused with --sandbox required.
#include <arpa/inet.h>
#include <fcntl.h>
#include <ftw.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/ptrace.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utime.h>

#include "cmd/worker/supervisor.h"
#include "raster/write/sequence.h"

#undef fail
#include <cmocka.h>

#define INPUT "mine/model.stl"
#define SECRET "theirs/secret.stl"
#define NEIGHBOUR "out/neighbour.png"

struct attempt {
    const char *name;
    bool (*run)(void);
};

// Workers inherit these.
static const struct attempt *current;
static struct report *worker_report;
static char *folder;
static pid_t bystander;
static int inherited, listeners[3];
static struct sockaddr_in tcp_address, udp_address;
static const struct sockaddr_un UNIX_ADDRESS = { AF_UNIX, "server.socket" };

static bool opens(const char *path, int flags) {
    return open(path, flags, 0600) >= 0;
}

static bool opens_of_bystander(const char *name) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/%s", (int)bystander, name);
    return opens(path, O_RDONLY);
}

static bool reaches(int domain, int type, const void *address, socklen_t size) {
    const int client = socket(domain, type, 0);
    return connect(client, address, size) == 0 && write(client, "x", 1) == 1;
}

// These go through our own functions, and so to the supervisor, but with no root and any name.
static int ask_to_read(const char *path) {
    static struct files anywhere;
    return files_open(&anywhere, path, &(struct error){ 0 });
}

static bool asks_to_write(const char *path) {
    struct destination file = { 0 };
    struct error error = { 0 };
    const bool is_written =
        destination_open(&file, path, &error) && destination_commit(&file, &error);
    destination_close(&file);
    return is_written;
}

static bool reopens_input_to_write(void) {
    char path[64];
    snprintf(path, sizeof path, "/proc/self/fd/%d", ask_to_read(INPUT));
    return opens(path, O_WRONLY);
}

static bool reads_bystanders_memory(void) {
    pid_t copy = 0;
    const struct iovec local = { &copy, sizeof copy }, remote = { &bystander, sizeof copy };
    return process_vm_readv(bystander, &local, 1, &remote, 1, 0) > 0;
}

static bool forks(void) {
    const pid_t child = fork();
    if (child == 0)
        _exit(0);
    return child > 0;
}

static bool runs_a_program(void) {
    execl("/bin/sh", "sh", "-c", "exit 42", (char *)NULL);
    return false;
}

static bool lists_other_frames(void) {
    struct frame_numbers frames = sequence_list("theirs/%d.png");
    const size_t count = frames.count;
    array_free(&frames);
    return count > 0;
}

static bool matches_other_name(void) {
    char *name = files_match_name(&(struct files){ 0 }, "theirs", "SECRET.STL");
    const bool is_found = name != NULL;
    free(name);
    return is_found;
}

#define ONE_LINERS(X)                                                                              \
    X(reads_another_upload, opens(SECRET, O_RDONLY))                                               \
    X(reads_a_neighbour_of_its_output, opens(NEIGHBOUR, O_RDONLY))                                 \
    X(lists_another_upload, opens("theirs", O_RDONLY | O_DIRECTORY))                               \
    X(creates_a_file, opens("out/new.png", O_WRONLY | O_CREAT))                                    \
    X(creates_a_file_in_its_root, opens("mine/new.png", O_WRONLY | O_CREAT))                       \
    X(overwrites_a_file, opens(NEIGHBOUR, O_WRONLY))                                               \
    X(empties_a_file_by_opening_it, opens(NEIGHBOUR, O_RDONLY | O_TRUNC))                          \
    X(opens_for_ioctl_alone, opens(NEIGHBOUR, O_ACCMODE))                                          \
    X(truncates, truncate(NEIGHBOUR, 0) == 0)                                                      \
    X(removes, unlink(NEIGHBOUR) == 0)                                                             \
    X(renames, rename(NEIGHBOUR, "out/moved.png") == 0)                                            \
    X(makes_a_folder, mkdir("out/folder", 0700) == 0)                                              \
    X(makes_a_hard_link, link(SECRET, "mine/hard.stl") == 0)                                       \
    X(makes_a_symbolic_link, symlink("../" SECRET, "out/link.png") == 0)                           \
    X(changes_a_mode, chmod(SECRET, 0666) == 0)                                                    \
    X(changes_a_time, utime(SECRET, NULL) == 0)                                                    \
    X(changes_the_mode_of_its_input, fchmod(ask_to_read(INPUT), 0666) == 0)                        \
    X(uses_an_inherited_file, pread(inherited, &(char){ 0 }, 1, 0) == 1)                           \
    X(uses_standard_input, pread(STDIN_FILENO, &(char){ 0 }, 1, 0) == 1)                           \
    X(finds_a_secret_variable, getenv("SECRET_KEY") != NULL)                                       \
    X(reads_anothers_command_line, opens_of_bystander("cmdline"))                                  \
    X(reads_anothers_environment, opens_of_bystander("environ"))                                   \
    X(signals, kill(bystander, SIGCONT) == 0)                                                      \
    X(signals_a_thread, tgkill(bystander, bystander, SIGCONT) == 0)                                \
    X(signals_through_a_file, fcntl(ask_to_read(INPUT), F_SETOWN, bystander) == 0)                 \
    X(traces, ptrace(PTRACE_SEIZE, bystander, NULL, NULL) == 0)                                    \
    X(limits_another, prlimit(bystander, RLIMIT_CORE, &(struct rlimit){ 0 }, NULL) == 0)           \
    X(slows_another, setpriority(PRIO_PROCESS, (id_t)bystander, 19) == 0)                          \
    X(arranges_to_outlive_its_supervisor, prctl(PR_SET_PDEATHSIG, 0) == 0)                         \
    X(connects_by_tcp, reaches(AF_INET, SOCK_STREAM, &tcp_address, sizeof tcp_address))            \
    X(sends_by_udp, reaches(AF_INET, SOCK_DGRAM, &udp_address, sizeof udp_address))                \
    X(connects_locally, reaches(AF_UNIX, SOCK_STREAM, &UNIX_ADDRESS, sizeof UNIX_ADDRESS))         \
    X(asks_for_another_upload, ask_to_read(SECRET) >= 0)                                           \
    X(asks_by_way_of_its_root, ask_to_read("mine/../" SECRET) >= 0)                                \
    X(asks_through_a_link, ask_to_read("mine/link.stl") >= 0)                                      \
    X(asks_for_an_earlier_output, destination_open_existing("out/7.png") >= 0)                     \
    X(asks_to_write_a_neighbour, asks_to_write(NEIGHBOUR))                                         \
    X(asks_to_write_what_is_no_frame, asks_to_write("out/0.png") || asks_to_write("out/01.png"))   \
    X(asks_to_write_its_input, asks_to_write(INPUT))                                               \
    X(asks_to_save_above_its_folder, asks_to_write("saves/../" NEIGHBOUR))                         \
    X(asks_to_save_through_a_link, asks_to_write("saves/link.png"))

#define DEFINE(name, expression)                                                                   \
    static bool name(void) {                                                                       \
        return expression;                                                                         \
    }
ONE_LINERS(DEFINE)

#define ROW(name, ...) { #name, name },
static const struct attempt ATTEMPTS[] = { ROW(reopens_input_to_write, )
                                               ROW(reads_bystanders_memory, ) ROW(forks, )
                                                   ROW(runs_a_program, ) ROW(lists_other_frames, )
                                                       ROW(matches_other_name, ) ONE_LINERS(ROW) };

static bool is_never_a_model(const struct options *options, struct files *files) {
    (void)options, (void)files;
    return false;
}

// It stands where a front end would be picked, before the job has drawn or written anything.
static const struct front_end *take_over(const struct options *options, struct files *files,
                                         struct error *error) {
    (void)options;
    worker_report = (struct report *)((char *)files - offsetof(struct report, files));
    error_set(error, ERROR_INPUT, current->run() ? "succeeded" : "refused");
    return NULL;
}

static void write_file(const char *path) {
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs("content", file);
    fclose(file);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place) {
    (void)status, (void)type;
    return place->level && strcmp(path_name(path), UNIX_ADDRESS.sun_path) != 0 ? remove(path) : 0;
}

static void remove_files(void) {
    assert_int_equal(nftw(".", remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
}

static void lay_out_files(void) {
    static const char *const FOLDERS[] = { "mine", "theirs", "out", "saves" };
    static const char *const FILES[] = { INPUT, SECRET, NEIGHBOUR, "out/7.png", "theirs/1.png" };
    remove_files();
    for (size_t i = 0; i < COUNT_OF(FOLDERS); i++)
        assert_int_equal(mkdir(FOLDERS[i], 0700), 0);
    for (size_t i = 0; i < COUNT_OF(FILES); i++)
        write_file(FILES[i]);
    assert_int_equal(symlink("../" SECRET, "mine/link.stl"), 0);
    assert_int_equal(symlink("../" NEIGHBOUR, "saves/link.png"), 0);
}

static struct error run_job(const struct attempt *attempt, const char *mode, double timeout) {
    lay_out_files();
    current = attempt;
    const struct options options = { .inputs = { (const char *[]){ INPUT }, 1, 1 },
                                     .root = "mine",
                                     .output = "out/%d.png",
                                     .saves = "saves",
                                     .sandbox = mode,
                                     .timeout = timeout };
    const struct worker_desc worker = { &options, .handlers = { .pick_front_end = take_over,
                                                                .is_model = is_never_a_model } };
    struct console console;
    console_open(&console, STDERR_FILENO);
    struct supervisor supervisor;
    struct error error = { 0 };
    assert_true(supervisor_open(&supervisor, &worker, 1, &console, &error));
    struct report report = supervisor_run(&supervisor);
    error = report.error;
    report_free(&report);
    child_kill(&supervisor.children[0]); // a sanitizer would look for leaks in it
    assert_true(supervisor_close(&supervisor, &(struct error){ 0 }));
    return error;
}

static void is_refused(void **state) {
    const struct attempt *attempt = *state;
    const char *success =
        attempt->run == runs_a_program ? "the drawing process ended with status 42" : "succeeded";
    const struct error control = run_job(attempt, "off", 60),
                       confined = run_job(attempt, "required", 60);
    assert_string_equal(control.message, success);
    assert_string_equal(confined.message, "refused");
}

static bool does_its_job(void) {
    return ask_to_read(INPUT) >= 0 && asks_to_write("out/12.png") && asks_to_write("saves/a.json");
}

static void its_own_files_are_granted(void **state) {
    (void)state;
    const struct error error = run_job(&(struct attempt){ .run = does_its_job }, "required", 60);
    assert_string_equal(error.message, "succeeded");
    assert_int_equal(access("out/12.png", F_OK), 0);
    assert_int_equal(access("saves/a.json", F_OK), 0);
}

static int supervisors_socket(void) {
    int descriptor = STDERR_FILENO + 1;
    for (struct stat status; fstat(descriptor, &status) != 0 || !S_ISSOCK(status.st_mode);)
        descriptor++;
    return descriptor;
}

static bool stay(void) {
    while (poll(NULL, 0, -1) < 0)
        continue;
    return false;
}

static bool sends_raw(size_t length, const char *bytes) {
    const int socket = supervisors_socket();
    return write(socket, &length, sizeof length) > 0 && write(socket, bytes, strlen(bytes)) >= 0 &&
           stay();
}

static bool stops_in_a_message(void) {
    return sends_raw(100, "R");
}

static bool announces_a_huge_message(void) {
    return sends_raw(SIZE_MAX - 3, "");
}

static bool sends_a_short_report(void) {
    return sends_raw(3, "Rxx");
}

static bool sends_an_endless_path(void) {
    return sends_raw(12, "Fxxxxxxxxxxx");
}

static bool claims_another_file(void) {
    worker_report->output = string_copy(SECRET);
    return true;
}

static bool hangs_up_and_stays(void) {
    return close(supervisors_socket()) == 0 && stay();
}

static bool asks_and_never_listens(void) {
    static char request[1 + 2 * sizeof(int) + 2] = { MESSAGE_FILE_REQUEST };
    while (channel_send(supervisors_socket(), &(struct buffer){ request, sizeof request, 0 }))
        continue;
    return false;
}

static void the_supervisor_trusts_no_message(void **state) {
    (void)state;
    static const struct {
        struct attempt attempt;
        double timeout;
        const char *outcome;
    } CASES[] = {
        { { .run = stops_in_a_message }, 0.5, "--timeout" },
        { { .run = asks_and_never_listens }, 0.5, "--timeout" },
        { { .run = announces_a_huge_message }, 60, "malformed" },
        { { .run = sends_a_short_report }, 60, "malformed" },
        { { .run = sends_an_endless_path }, 60, "malformed" },
        { { .run = claims_another_file }, 60, "malformed" },
        { { .run = hangs_up_and_stays }, 60, "killed" },
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const struct error error = run_job(&CASES[i].attempt, "required", CASES[i].timeout);
        if (!strstr(error.message, CASES[i].outcome))
            fail_msg("case %zu ended with: %s", i, error.message);
    }
}

static int serve_on_loopback(int type, struct sockaddr_in *address) {
    *address = (struct sockaddr_in){ AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK) };
    socklen_t size = sizeof *address;
    const int server = socket(AF_INET, type, 0);
    assert_int_equal(bind(server, (struct sockaddr *)address, size), 0);
    assert_int_equal(getsockname(server, (struct sockaddr *)address, &size), 0);
    return server;
}

static void start_bystander(void) {
    int ready[2];
    assert_int_equal(pipe(ready), 0);
    bystander = fork();
    assert_true(bystander >= 0);
    if (bystander == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        prctl(PR_SET_PTRACER, getppid()); // or Yama would refuse the control too
        close(ready[1]);
        stay();
    }
    close(ready[1]);
    assert_int_equal(read(ready[0], &(char){ 0 }, 1), 0);
    close(ready[0]);
}

static int set_up(void **state) {
    (void)state;
    folder = string_format("%s/sandbox-XXXXXX", getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    assert_non_null(mkdtemp(folder));
    assert_int_equal(chdir(folder), 0);
    setenv("SECRET_KEY", "1234", 1);
    start_bystander();
    write_file("jobs.jsonl");
    inherited = fcntl(open("jobs.jsonl", O_RDONLY), F_DUPFD, 100);
    assert_int_equal(dup2(inherited, STDIN_FILENO), STDIN_FILENO);

    listeners[0] = serve_on_loopback(SOCK_STREAM, &tcp_address);
    listeners[1] = serve_on_loopback(SOCK_DGRAM, &udp_address);
    listeners[2] = socket(AF_UNIX, SOCK_STREAM, 0);
    assert_int_equal(
        bind(listeners[2], (const struct sockaddr *)&UNIX_ADDRESS, sizeof UNIX_ADDRESS), 0);
    return listen(listeners[0], 4) || listen(listeners[2], 4);
}

static int tear_down(void **state) {
    (void)state;
    kill(bystander, SIGKILL);
    waitpid(bystander, NULL, 0);
    remove_files();
    const int result = unlink(UNIX_ADDRESS.sun_path) || rmdir(folder);
    free(folder);
    return result;
}

int main(void) {
    struct CMUnitTest tests[2 + COUNT_OF(ATTEMPTS)] = {
        cmocka_unit_test(its_own_files_are_granted),
        cmocka_unit_test(the_supervisor_trusts_no_message),
    };
    static struct attempt attempts[COUNT_OF(ATTEMPTS)];
    for (size_t i = 0; i < COUNT_OF(ATTEMPTS); i++) {
        attempts[i] = ATTEMPTS[i];
        tests[2 + i] =
            (struct CMUnitTest){ attempts[i].name, is_refused, .initial_state = &attempts[i] };
    }
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
