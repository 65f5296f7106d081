// Catching libjpeg's errors, which by default end the process.
#pragma once

#include <setjmp.h>
#include <stdio.h> // before jpeglib.h, which needs it

#include <jpeglib.h>

#include "raster/base/error.h"

struct jpeg_errors {
    struct jpeg_error_mgr manager;
    jmp_buf escape; // the caller calls setjmp(); an error fills in `error` and then jumps here
    struct error *error;
    enum error_kind kind;
};

// Returns what to put in the `err` of libjpeg's object. Warnings that mean lost pixels are errors.
struct jpeg_error_mgr *jpeg_errors_init(struct jpeg_errors *errors, enum error_kind kind,
                                        struct error *error);
