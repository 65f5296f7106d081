#include "cmd/options/options.h"

#include <string.h>

bool is_standard_stream(const char *path) {
    return path && strcmp(path, "-") == 0;
}

bool options_check(const struct options *options, struct error *error) {
    const bool is_piped = options->inputs.count && is_standard_stream(options->inputs.items[0]);
    const struct {
        bool is_broken;
        const char *message;
    } rules[] = {
        { options->update && !options->check, "--update needs --check REF" },
        { options->diff && !options->check, "--diff needs --check REF" },
        { options->tolerance.is_given && !options->check, "--tolerance needs --check REF" },
        { options->shutter > 0 && !options->motion_blur,
          "--shutter needs --motion-blur N, the number of moments to average, such as 8" },
        { options->report && !options->check, "--report needs --check REF" },
        { options->report && (options->watch || options->dry_run || options->edition),
          "--report does not go with --watch, --dry-run or --edition" },
        { options->resume && options->check, "--resume would keep frames from --check" },
        { is_standard_stream(options->check) || is_standard_stream(options->diff),
          "--check and --diff need files, not -" },
        { options->watch && is_piped, "--watch needs a file, not standard input" },
        { options->action == ACTION_JOIN && !options->output, "join needs an output: -o FILE" },
    };
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        if (rules[i].is_broken)
            return fail(error, ERROR_USAGE, "%s", rules[i].message);
    return true;
}

static struct string_list string_list_copy(const struct string_list *words) {
    struct string_list copy = { 0 };
    array_each (word, words)
        array_push(&copy, *word);
    return copy;
}

struct options options_copy(const struct options *options) {
    struct options copy = *options;
    memset(&copy.replaced_paths, 0, sizeof copy.replaced_paths);
    copy.inputs = string_list_copy(&options->inputs);
    copy.encoder_options = string_list_copy(&options->encoder_options);
    copy.settings = string_list_copy(&options->settings);
    return copy;
}

void options_free(struct options *options) {
    array_free(&options->inputs);
    array_free(&options->replaced_paths);
    array_free(&options->encoder_options);
    array_free(&options->settings);
}
