#include "cmd/job/check_files.h"

#include <ctype.h>
#include <string.h>
#include <sys/stat.h>

#include <ft2build.h>
#include FT_FREETYPE_H

#include "raster/base/limits.h"
#include "raster/base/words.h"
#include "raster/read/decode.h"
#include "raster/write/frame_label.h"
#include "raster/write/picture.h"

static const char DEVICE_NOTE[] = "drawn on ", DIFF_NOTE[] = "differences";

// A JPEG, or a WebP whose first chunk is lossy.
static bool is_lossy(const struct buffer *file) {
    enum { CHUNK_AT = 12 };
    return file->length >= CHUNK_AT + 4 && (memcmp(file->data, "\xff\xd8", 2) == 0 ||
                                            memcmp(file->data + CHUNK_AT, "VP8 ", 4) == 0);
}

bool reference_load(struct reference *reference, struct files *files, const char *path,
                    struct error *error) {
    *reference = (struct reference){ 0 };
    struct buffer file = { 0 };
    const bool is_loaded =
        files_read(files, path, MAX_IMAGE_BYTES, &file, error) &&
        image_decode(&reference->image, (const uint8_t *)file.data, file.length, path, error);
    reference->is_lossy = is_lossy(&file);
    char *note = is_loaded ? picture_note_find(&file) : NULL;
    if (note && has_prefix(note, DEVICE_NOTE))
        reference->device_kind = string_copy(note + strlen(DEVICE_NOTE));
    free(note);
    buffer_free(&file);
    return is_loaded;
}

void reference_free(struct reference *reference) {
    image_free(&reference->image);
    free(reference->device_kind);
    reference->device_kind = NULL;
}

static bool is_version(const char *word, size_t length) {
    for (size_t i = 1; i + 1 < length; i++)
        if (word[i] == '.' && isdigit((unsigned char)word[i - 1]) &&
            isdigit((unsigned char)word[i + 1]))
            return true;
    return false;
}

// "llvmpipe (LLVM 15.0.6, 256 bits)" gives "llvmpipe LLVM 256 bits ". Versions of a driver draw
// alike, but llvmpipe rounds otherwise on a processor with narrower vectors.
static void add_driver(struct buffer *kind, const char *renderer) {
    static const char SEPARATORS[] = " ,()\n";
    for (const char *word = renderer; *(word += strspn(word, SEPARATORS));) {
        const size_t length = strcspn(word, SEPARATORS);
        if (!is_version(word, length))
            buffer_format(kind, "%.*s ", (int)length, word);
        word += length;
    }
}

// Text differs a little between releases of a system, as its fonts and FreeType change together.
static void add_font_engine(struct buffer *kind) {
    FT_Library library = NULL;
    FT_Int major = 0, minor = 0, patch = 0;
    if (FT_Init_FreeType(&library) == 0) {
        FT_Library_Version(library, &major, &minor, &patch);
        FT_Done_FreeType(library);
    }
    buffer_format(kind, "with FreeType %d.%d", major, minor);
}

char *device_kind_of(const char *renderer) {
    struct buffer kind = { 0 };
    add_driver(&kind, renderer ? renderer : "the 2D rasteriser");
    add_font_engine(&kind);
    return kind.data;
}

static bool encode_with_note(const struct image *image, const char *note, const char *path,
                             struct buffer *file, struct error *error) {
    const struct format *named = format_named(path_ending(path));
    const enum format_id format = named ? named->id : FORMAT_PNG;
    if (!image_encode(image, format, NO_QUALITY, file, error))
        return false;
    picture_note_embed(file, image, format, note);
    return true;
}

bool reference_encode(const struct image *image, const char *device_kind, const char *path,
                      struct buffer *file, struct error *error) {
    char *note = string_format("%s%s", DEVICE_NOTE, device_kind);
    const bool is_encoded = encode_with_note(image, note, path, file, error);
    free(note);
    return is_encoded;
}

bool diff_encode(const struct image *diff, const char *path, struct buffer *file,
                 struct error *error) {
    return encode_with_note(diff, DIFF_NOTE, path, file, error);
}

bool is_our_diff(const char *path) {
    struct stat status;
    if (lstat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    struct files files = { 0 };
    struct buffer file = { 0 };
    const bool is_picture =
        files_read(&files, path, MAX_IMAGE_BYTES, &file, &(struct error){ 0 }) &&
        picture_is_whole(path);
    char *note = is_picture ? picture_note_find(&file) : NULL;
    const bool is_ours = note && strcmp(note, DIFF_NOTE) == 0;
    free(note);
    buffer_free(&file);
    files_free(&files);
    return is_ours;
}

char *earlier_frame_path(const char *last_path, int frame) {
    const char *ending = path_ending(last_path);
    return string_format("%.*s%c%04d.%s", (int)(strlen(last_path) - strlen(ending) - 1), last_path,
                         FRAME_SEPARATOR, frame, ending);
}
