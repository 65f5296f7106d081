#include "raster/av/libav.h"

#include <pthread.h>
#include <string.h>

#include "raster/base/memory.h"
#include "raster/library_log.h"

static struct libav functions;
static struct error load_failure;
const struct libav *const av = &functions;

// libav explains an error in its log, and then returns a bare code such as "invalid argument".
static _Thread_local char logged_error[256];

#define SYMBOL(name) { #name, (void *)&functions.name },

static const struct library_symbol avutil[] = { AVUTIL_FUNCTIONS(SYMBOL) };
static const struct library_symbol swresample[] = { SWRESAMPLE_FUNCTIONS(SYMBOL) };
static const struct library_symbol swscale[] = { SWSCALE_FUNCTIONS(SYMBOL) };
static const struct library_symbol avcodec[] = { AVCODEC_FUNCTIONS(SYMBOL) };
static const struct library_symbol avformat[] = { AVFORMAT_FUNCTIONS(SYMBOL) };

static const struct library libraries[] = {
    LIBAV_LIBRARY("libavutil", LIBAVUTIL_VERSION_MAJOR, avutil),
    LIBAV_LIBRARY("libswresample", LIBSWRESAMPLE_VERSION_MAJOR, swresample),
    LIBAV_LIBRARY("libswscale", LIBSWSCALE_VERSION_MAJOR, swscale),
    LIBAV_LIBRARY("libavcodec", LIBAVCODEC_VERSION_MAJOR, avcodec),
    LIBAV_LIBRARY("libavformat", LIBAVFORMAT_VERSION_MAJOR, avformat),
};

static void on_log(void *source, int level, const char *format, va_list arguments) {
    if (level <= AV_LOG_ERROR && !logged_error[0]) {
        va_list copy;
        va_copy(copy, arguments);
        vsnprintf(logged_error, sizeof logged_error, format, copy);
        va_end(copy);
        logged_error[strcspn(logged_error, "\n")] = '\0';
    }
    if (library_log_is_enabled())
        av->av_log_default_callback(source, level, format, arguments);
}

static void load(void) {
    for (size_t i = 0; i < COUNT_OF(libraries); i++)
        if (!library_load(&libraries[i], &load_failure))
            return;
    if (compat_load(&load_failure))
        av->av_log_set_callback(on_log);
}

bool libav_load(struct error *error) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    logged_error[0] = '\0';
    return !load_failure.kind || fail(error, load_failure.kind, "%s", load_failure.message);
}

bool libav_ok(int result, enum error_kind kind, const char *action, struct error *error) {
    if (result < 0) {
        char reason[AV_ERROR_MAX_STRING_SIZE];
        av->av_strerror(result, reason, sizeof reason);
        error_set(error, kind, "%s: %s", action, logged_error[0] ? logged_error : reason);
    }
    logged_error[0] = '\0';
    return result >= 0;
}

void *libav_allocated(void *object) {
    if (!object)
        memory_exhausted();
    return object;
}

int libav_scale_to_image(struct image *image, struct SwsContext *scaler, const AVFrame *frame,
                         int width, int height) {
    enum { OVERSHOOT_BYTES = 256 }; // libswscale's vector code may write past the last pixel
    *image = (struct image){ width, height, image->pixels };
    image->pixels = memory_resize(image->pixels, image_bytes(image) + OVERSHOOT_BYTES, 1);
    return av->sws_scale(scaler, (const uint8_t *const *)frame->data, frame->linesize, 0,
                         frame->height, (uint8_t *[4]){ image->pixels }, (int[4]){ width * 4 });
}
