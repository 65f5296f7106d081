#include "cmd/job/frame_result.h"

void frame_result_free(struct frame_result *result) {
    buffer_free(&result->summary);
    buffer_free(&result->expected);
    buffer_free(&result->actual);
    buffer_free(&result->diff);
}

void frame_results_free(struct frame_results *results) {
    array_each (result, results)
        frame_result_free(result);
    array_free(results);
}
