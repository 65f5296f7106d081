#include "raster/jpeg_errors.h"

#include <jerror.h>

#include "raster/base/memory.h"
#include "raster/library_log.h"

static void on_error(j_common_ptr jpeg) {
    struct jpeg_errors *errors = (struct jpeg_errors *)jpeg->err;
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY)
        memory_exhausted();
    if (jpeg->err->msg_code == JWRN_JPEG_EOF || jpeg->err->msg_code == JWRN_HIT_MARKER)
        error_set(errors->error, errors->kind, "the JPEG is cut off");
    else
        error_set(errors->error, errors->kind, "bad JPEG: %s", message);
    longjmp(errors->escape, 1);
}

static void on_message(j_common_ptr jpeg, int level) {
    const int code = jpeg->err->msg_code;
    if (level >= 0) // a trace message, not a warning
        return;
    if (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE)
        on_error(jpeg);
    if (library_log_is_enabled())
        jpeg->err->output_message(jpeg);
}

struct jpeg_error_mgr *jpeg_errors_init(struct jpeg_errors *errors, enum error_kind kind,
                                        struct error *error) {
    jpeg_std_error(&errors->manager);
    errors->manager.error_exit = on_error;
    errors->manager.emit_message = on_message;
    errors->error = error;
    errors->kind = kind;
    return &errors->manager;
}
