// A short piece of a message, returned by value so that the caller has nothing to free.
#pragma once

struct phrase {
    char text[96];
};
