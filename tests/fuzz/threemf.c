// Any bytes as a 3MF file. A checksum would stop nearly every change to packed XML, so input that
// starts with '<' is packed here: a model part, and then, after a '|', a slicer's settings.
#include "tests/fuzz/model.h"
#include "tests/unit/zip_writer.h"

// One translucent pixel, as a TGA file.
static const char TEXTURE[] = "\0\0\2\0\0\0\0\0\0\0\0\0\1\0\1\0\40\10\1\2\3\100";

static struct buffer pack(char *xml) {
    char *bar = strchr(xml, '|');
    if (bar)
        *bar = '\0';
    return zip_write((struct zip_member[]){
        { "3D/3dmodel.model", xml, 0 },
        { "3D/other.model", xml, 0 },
        { "3D/texture.tga", TEXTURE, sizeof TEXTURE - 1 },
        { bar ? "Metadata/model_settings.config" : NULL, bar ? bar + 1 : "", 0 },
        { 0 },
    });
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    struct buffer content = { 0 };
    buffer_add(&content, bytes, size);
    if (content.data[0] == '<') {
        const struct buffer archive = pack(content.data);
        buffer_free(&content);
        content = archive;
    }
    check_reader(threemf_read, (struct model_source){ MODEL_3MF, .path = "fuzz.3mf" }, &content);
    return 0;
}
