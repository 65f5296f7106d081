#include "cmd/sketch/engine/jsc.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

#include "raster/base/limits.h"
#include "raster/base/memory.h"
#include "raster/base/utf8.h"
#include "raster/vectorize.h"

// JavaScriptCore reserves this much as it starts, and aborts without a message if it cannot.
enum { MIN_ADDRESS_SPACE_GIGABYTES = 8 };

enum { FIRST_COLLECTION_BYTES = 16 * MEGABYTE, OPTIMIZATION_THRESHOLD = 5000 };

struct jsc jsc;

static struct error load_error;

// Only AddressSanitizer calls this. The collector looks for values on the real stack, so locals
// must stay there. And clang 14's leak check crashes on the thread-local storage of this library.
const char *__asan_default_options(void);
const char *__asan_default_options(void) {
    return "detect_stack_use_after_return=0:intercept_tls_get_addr=0";
}

// The engine holds some blocks in ways that LeakSanitizer cannot follow. This also hides the leaks
// of native functions that it calls; ASAN_OPTIONS=malloc_context_size=3 shows those.
const char *__lsan_default_suppressions(void);
const char *__lsan_default_suppressions(void) {
    return "leak:libjavascriptcoregtk";
}

static bool check_limit(int resource, const char *flag, struct error *error) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 ||
        limit.rlim_cur / MEGABYTE >= MIN_ADDRESS_SPACE_GIGABYTES * 1000)
        return true;
    return fail(error, ERROR_LIMIT,
                "JavaScript needs %d GB of address space, most of it never used, and ulimit %s "
                "allows %lu MB; raise that, and bound memory with --max-memory",
                MIN_ADDRESS_SPACE_GIGABYTES, flag, (unsigned long)(limit.rlim_cur / MEGABYTE));
}

static void load_once(void) {
#define SYMBOL(name) { #name, &jsc.name },
    static const struct library_symbol symbols[] = { JSC_FUNCTIONS(SYMBOL) };
#undef SYMBOL
    static const struct library library = {
        .file = "libjavascriptcoregtk-4.1.so.0",
        .package = "libjavascriptcoregtk-4.1-0",
        .symbols = symbols,
        .symbol_count = COUNT_OF(symbols),
    };
    if (!check_limit(RLIMIT_AS, "-v", &load_error) ||
        !check_limit(RLIMIT_DATA, "-d", &load_error) || !library_load(&library, &load_error))
        return;
    // Date takes its zone from the environment, and must be the same on every machine.
    setenv("TZ", "UTC", 1);
    tzset();
    // A tail call would drop the sketch's own frame from the stack of an error, and would turn
    // runaway recursion into an endless loop.
    jsc.jsc_options_set_boolean("useTailCalls", false);
    // With the defaults, start-up alone sets off a collection and the optimising compiler.
    jsc.jsc_options_set_uint("smallHeapSize", FIRST_COLLECTION_BYTES);
    jsc.jsc_options_set_int("thresholdForOptimizeAfterWarmUp", OPTIMIZATION_THRESHOLD);
    jsc.jsc_options_set_int("thresholdForOptimizeSoon", OPTIMIZATION_THRESHOLD);
}

bool jsc_load(struct error *error) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_once);
    return load_error.kind == ERROR_NONE || fail(error, load_error.kind, "%s", load_error.message);
}

VECTORIZED static bool is_plain_ascii(const char *text, size_t length) {
    unsigned char bits = 0;
    for (size_t i = 0; i < length; i++)
        bits |= (unsigned char)text[i];
    return bits < 0x80 && (length == 0 || !memchr(text, '\0', length));
}

JSStringRef jsc_string(const char *text, size_t length) {
    // Only this constructor makes 8-bit strings, which are parsed and compared faster.
    if (is_plain_ascii(text, length)) {
        char *terminated = memory_resize(NULL, length + 1, 1);
        *(char *)mempcpy(terminated, length ? text : "", length) = '\0';
        JSStringRef string = jsc.JSStringCreateWithUTF8CString(terminated);
        free(terminated);
        return string;
    }
    JSChar *units = memory_resize(NULL, length, sizeof *units);
    size_t count = 0;
    for (const char *cursor = text; cursor < text + length;) {
        const uint32_t character = utf8_next(&cursor, text + length);
        if (character > 0xffff)
            units[count++] = (JSChar)(0xd800 + ((character - 0x10000) >> 10));
        units[count++] = (JSChar)(character > 0xffff ? 0xdc00 + (character & 0x3ff) : character);
    }
    JSStringRef string = jsc.JSStringCreateWithCharacters(units, count);
    free(units);
    return string;
}
