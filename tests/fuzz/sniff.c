// Any bytes as the start of a file whose format is to be told, and as a worker's report.
// seeds: tests/cli/models/* tests/fuzz/seeds/obj/* tests/fuzz/seeds/stl/* tests/fuzz/seeds/gltf/*
#include "cmd/job/report.h"
#include "tests/fuzz/model.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const struct model_head head = { (const char *)bytes, size, size };
    require(model_format_in(head) < MODEL_FORMAT_COUNT);
    foreign_format_in(head);

    struct report report;
    const struct buffer packed = { .data = (char *)bytes, .length = size };
    require(report_unpack(&report, &packed) || report.error.kind == ERROR_SYSTEM);
    require(report.error.kind <= ERROR_LIMIT);
    report_free(&report);
    return 0;
}
