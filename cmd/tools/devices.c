#include "cmd/tools/devices.h"

#include <stdio.h>
#include <string.h>

#include "render/gl/device.h"

bool devices_print(const char *wanted, struct error *error) {
    struct device device = { 0 };
    const bool works = device_open(&device, wanted, error);
    char *chosen = string_copy(works ? device.route : "");
    device_close(&device);

    struct device_list list = device_list();
    bool is_marked = !works;
    array_each (entry, &list.entries) {
        const bool is_chosen = !is_marked && entry->works && strcmp(entry->route, chosen) == 0;
        is_marked = is_marked || is_chosen;
        printf("%c %-20s %-12s %s%s\n", is_chosen ? '*' : ' ', entry->name, entry->platform,
               entry->works ? "" : "unusable: ", entry->description);
    }
    if (works)
        printf("\n* is the one that --device %s uses\n", wanted);
    device_list_free(&list);
    free(chosen);
    return works;
}
