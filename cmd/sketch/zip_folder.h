// Makes a zip's entries readable as if the zip were a folder: "a.zip/assets/b.png". Nothing is
// written to disk.
#pragma once

#include "raster/base/files.h"

struct zip_folder;

// `files`, `path` and `bytes` must outlive the result. Null on failure.
struct zip_folder *zip_folder_mount(struct files *files, const char *path,
                                    const struct buffer *bytes, struct error *error);
// Takes null.
void zip_folder_unmount(struct zip_folder *folder);

// The path of the least deep file with one of the `names`, which end with a null. At one depth, an
// earlier name wins. The caller frees it. Null if there is none.
char *zip_folder_find(const struct zip_folder *folder, const char *const *names);
