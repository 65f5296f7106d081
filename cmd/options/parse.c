#include "cmd/options/parse.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cmd/base/suggest.h"
#include "cmd/options/value.h"
#include "raster/base/files.h"

enum { MAX_FLAG_BYTES = 64 };

struct argument_parser {
    char *const *next; // the next argument
    struct options *options;
    ARRAY(const struct flag *) given;
    bool has_action;
};

static bool refuse_unknown(const char *argument, struct error *error) {
    const int length = (int)strcspn(argument, "="), dashes = (int)strspn(argument, "-");
    char name[MAX_FLAG_BYTES];
    snprintf(name, sizeof name, "%.*s", length - dashes, argument + dashes);
    const struct flag *nearest = strlen(name) > 1 ? flag_nearest(name) : NULL;
    if (!nearest)
        return fail(error, ERROR_USAGE, "unknown flag '%.*s'; see p5render --help", length,
                    argument);
    return fail(error, ERROR_USAGE, "unknown flag '%.*s'; did you mean '--%s'?", length, argument,
                nearest->name);
}

// A later number usually overrides a script's default on purpose, but a second file is more likely
// meant as well as the first.
static void note_replaced_path(struct options *options, const struct flag *flag, const char *path) {
    const char *earlier =
        flag->type == FLAG_PATH ? *(const char **)((char *)options + flag->offset) : NULL;
    if (earlier && strcmp(earlier, path) != 0)
        array_push(&options->replaced_paths, (struct replaced_path){ flag->name, earlier });
}

// `value` is what was attached to the flag, if anything.
static bool take_flag(struct argument_parser *parser, const struct flag *flag, const char *value,
                      struct error *error) {
    if (!value && flag->type == FLAG_SWITCH)
        value = "true";
    if (!value && *parser->next && strncmp(*parser->next, "--", 2) != 0)
        value = *parser->next++;
    if (!value)
        return fail(error, ERROR_USAGE, "--%s needs a value: --%s %s", flag->name, flag->name,
                    flag->value);
    array_push(&parser->given, flag);
    note_replaced_path(parser->options, flag, value);
    if (flag_store(flag, value, parser->options, error))
        return true;
    error_prefix(error, "--%s ", flag->name);
    return false;
}

// `text` is "name" or "name=value".
static const struct flag *long_flag(const char *text) {
    char name[MAX_FLAG_BYTES];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(text, "="), text);
    return flag_named(name);
}

static bool parse_long(struct argument_parser *parser, const char *argument, struct error *error) {
    const struct flag *flag = long_flag(argument + 2);
    const char *equals = strchr(argument, '=');
    return flag ? take_flag(parser, flag, equals ? equals + 1 : NULL, error)
                : refuse_unknown(argument, error);
}

// -q, -qv, -o FILE or -oFILE; but "-output" is a typo, not "-o utput".
static bool parse_letters(struct argument_parser *parser, const char *argument,
                          struct error *error) {
    for (const char *letter = argument + 1; *letter; letter++) {
        const struct flag *flag = flag_lettered(*letter);
        if (!flag || long_flag(argument + 1))
            return refuse_unknown(argument, error);
        if (flag->type != FLAG_SWITCH)
            return take_flag(parser, flag, letter[1] ? letter + 1 : NULL, error);
        if (!take_flag(parser, flag, NULL, error))
            return false;
    }
    return true;
}

// The first word may name the action.
static void parse_word(struct argument_parser *parser, const char *word) {
    const bool is_first = !parser->has_action;
    parser->has_action = true;
    for (enum action_id id = 0; is_first && id < ACTION_COUNT; id++) {
        if (actions[id].name && strcmp(actions[id].name, word) == 0) {
            parser->options->action = id;
            return;
        }
    }
    if (is_first && strcmp(word, "help") == 0)
        parser->options->help = true;
    else
        array_push(&parser->options->inputs, word);
}

static bool parse_arguments(struct argument_parser *parser, struct error *error) {
    while (*parser->next) {
        const char *argument = *parser->next++;
        if (strcmp(argument, "--") == 0)
            break;
        if (argument[0] != '-' || is_standard_stream(argument))
            parse_word(parser, argument);
        else if (!(argument[1] == '-' ? parse_long : parse_letters)(parser, argument, error))
            return false;
    }
    while (*parser->next)
        array_push(&parser->options->inputs, *parser->next++);
    return true;
}

static bool check_flags_apply(const struct argument_parser *parser, struct error *error) {
    const enum action_id id = parser->options->action;
    array_each (flag, &parser->given) {
        if (!flag_is_allowed(*flag, 1U << id))
            return fail(error, ERROR_USAGE, "--%s does not apply to %s; see p5render --help",
                        (*flag)->name, actions[id].name ? actions[id].name : "a single render");
    }
    return true;
}

// What is neither an action nor a file may be a misspelt action.
static bool check_first_word(const struct options *options, struct error *error) {
    const char *word = options->inputs.count ? options->inputs.items[0] : NULL;
    if (options->action != ACTION_RENDER || !word || strpbrk(word, "./-") ||
        access(word, F_OK) == 0)
        return true;
    struct suggestion suggestion = { .wanted = word };
    for (const struct action *action = actions; action < actions + ACTION_COUNT; action++)
        if (action->name)
            suggestion_offer(&suggestion, action->name);
    return !suggestion.best || fail(error, ERROR_USAGE, "there is no file '%s'; did you mean '%s'?",
                                    word, suggestion.best);
}

static bool check_inputs(const struct options *options, struct error *error) {
    const struct action *action = &actions[options->action];
    const struct string_list *inputs = &options->inputs;
    if (inputs->count > action->max_inputs && !options->checks_folder)
        return fail(error, ERROR_USAGE, "'%s' is one argument too many%s",
                    inputs->items[action->max_inputs],
                    action->name     ? "; see p5render --help"
                    : options->check ? "; to check several inputs, give --check a folder, as refs/"
                                     : "; to name the output, use -o");
    if (inputs->count >= action->min_inputs || options->print_scene)
        return true;
    if (action->name)
        return fail(error, ERROR_USAGE, "an input is missing: p5render %s %s", action->name,
                    action->usage);
    return fail(error, ERROR_USAGE,
                "no scene is given; try p5render scene.txt -o out.mp4, or p5render --help");
}

// The flags of a batch are only defaults, which are checked with each job.
static bool check_whole(const struct argument_parser *parser, struct error *error) {
    const struct options *options = parser->options;
    if (options->help || options->version || options->generate)
        return true;
    return check_first_word(options, error) && check_flags_apply(parser, error) &&
           check_inputs(options, error) &&
           (options->action == ACTION_BATCH || options_check(options, error));
}

static bool names_folder(const char *path) {
    return path && *path && (!*path_name(path) || path_is_folder(path));
}

bool options_parse(struct options *options, char *const *arguments, struct error *error) {
    const char *device = getenv("P5RENDER_DEVICE");
    *options = (struct options){ .device = device && *device ? device : "auto" };
    struct argument_parser parser = { .next = arguments, .options = options };
    bool is_right = parse_arguments(&parser, error);
    options->checks_folder = options->action == ACTION_RENDER && names_folder(options->check);
    is_right = is_right && check_whole(&parser, error);
    array_free(&parser.given);
    if (options->action == ACTION_BATCH && !options->jobs)
        options->jobs = 1;
    return is_right;
}
