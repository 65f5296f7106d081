// The layout of a folder of references: which file belongs to which input.
#pragma once

#include "cmd/check/suite.h"

// Adds a case for each distinct input. scenes/ring.txt has the reference ring.png, or
// scenes/ring.txt.png if another input is called ring too or if that file exists.
void folder_add_cases(struct suite *suite);

// Once every case has run, lists the pictures in the folder that none of them has.
void folder_find_orphans(struct suite *suite);

// Removes the pictures of differences that we made below `folder`, and nothing else.
void folder_remove_diffs(const char *folder);
