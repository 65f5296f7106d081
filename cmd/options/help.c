#include "cmd/options/help.h"

#include <stdio.h>
#include <string.h>

#include "cmd/base/version.h"
#include "cmd/options/table.h"

enum { HELP_WIDTH = 92, USAGE_COLUMN = 38, FLAG_COLUMN = 26 };

static const char SUMMARY[] =
    "render p5.js sketches, scenes, shaders and 3D models to pictures and video";

static const struct {
    const char *command, *about;
} EXAMPLES[] = {
    { "sketch.js -o out.mp4", "A p5.js sketch; or its page, folder or zip" },
    { "sketch.js --frames 30 -o a.png", "One frame; or .svg or .pdf, from a 2D canvas" },
    { "scene.txt -o frames/%04d.png", "A scene, as an image sequence" },
    { "scenes/*.txt --check refs/", "Fail if a picture has changed" },
    { "part.glb -o thumb.png", "A thumbnail; as a video, a turntable" },
};

static const char *const STATUSES[] = {
    [ERROR_NONE] = "Done, and the output is whole",
    [ERROR_DIFFERENT] = "--check found a difference, or a job of a batch failed",
    [ERROR_USAGE] = "The command line is wrong",
    [ERROR_INPUT] = "The input or one of its files is wrong",
    [ERROR_SYSTEM] = "The device, the encoder or the output failed",
    [ERROR_LIMIT] = "A limit or the timeout was reached",
};

// Ends a line that has reached column `at` with `text`, wrapped in a column of its own.
static void print_about(int at, int column, const char *text) {
    while (*text) {
        int length = (int)strlen(text);
        if (length > HELP_WIDTH - column)
            length = (int)((const char *)memrchr(text, ' ', (size_t)(HELP_WIDTH - column)) - text);
        printf("%*s %.*s\n", at < column ? column - at : 0, "", length, text);
        text += length + (text[length] == ' ');
        at = 0;
    }
}

static int print_usage(const struct action *action) {
    return printf("p5render %s%s%s", action->name ? action->name : "", action->name ? " " : "",
                  action->usage);
}

// The common flags, and then the others under their headings.
static void print_flags(void (*print_heading)(const char *),
                        void (*print_flag)(const struct flag *)) {
    print_heading("Common flags");
    for (const struct flag *flag = flags; flag->name; flag++)
        if (flag->is_common)
            print_flag(flag);
    for (const struct flag *flag = flags; flag->name; flag++) {
        if (flag->heading)
            print_heading(flag->heading);
        if (!flag->is_common)
            print_flag(flag);
    }
}

static void print_help_heading(const char *heading) {
    printf("\n%s:\n", heading);
}

static void print_help_flag(const struct flag *flag) {
    const int indent = flag->letter ? printf("  -%c, ", flag->letter) : printf("      ");
    const int width = printf("--%s %s", flag->name, flag->value ? flag->value : "");
    print_about(indent + width, FLAG_COLUMN, flag->about);
}

void help_print(void) {
    printf("p5render: %s\n\nUsage:\n", SUMMARY);
    for (const struct action *action = actions; action < actions + ACTION_COUNT; action++) {
        const int indent = printf("  ");
        print_about(indent + print_usage(action), USAGE_COLUMN, action->about);
    }
    print_help_heading("Examples");
    for (size_t i = 0; i < COUNT_OF(EXAMPLES); i++)
        print_about(printf("  p5render %s", EXAMPLES[i].command), USAGE_COLUMN + 4,
                    EXAMPLES[i].about);
    print_flags(print_help_heading, print_help_flag);
    print_help_heading("Exit status");
    for (size_t i = 0; i < COUNT_OF(STATUSES); i++)
        printf("  %zu  %s\n", i, STATUSES[i]);
}

// Prints `text` with a backslash before each of the `special` characters.
static void print_escaped(const char *text, const char *special) {
    for (; *text; text++)
        printf("%s%c", strchr(special, *text) ? "\\" : "", *text);
}

static void print_roff(const char *before, const char *text, const char *after) {
    printf("%s", before);
    print_escaped(text, "-");
    printf("%s", after);
}

static void print_man_heading(const char *heading) {
    printf(".SS %s\n", heading);
}

static void print_man_flag(const struct flag *flag) {
    printf(".TP\n");
    if (flag->letter)
        printf("\\fB\\-%c\\fR, ", flag->letter);
    print_roff("\\fB\\-\\-", flag->name, "\\fR");
    if (flag->value)
        print_roff(" \\fI", flag->value, "\\fR");
    print_roff("\n", flag->about, ".\n");
}

static void print_man(void) {
    printf(".TH P5RENDER 1 \"\" \"p5render %s\" \"User Commands\"\n", P5RENDER_VERSION);
    printf(".SH NAME\np5render \\- %s\n.SH SYNOPSIS\n", SUMMARY);
    for (const struct action *action = actions; action < actions + ACTION_COUNT; action++) {
        printf(".TP\n\\fBp5render%s%s\\fR", action->name ? " " : "",
               action->name ? action->name : "");
        print_roff(" ", action->usage, "\n");
        print_roff("", action->about, ".\n");
    }
    printf(".SH OPTIONS\n");
    print_flags(print_man_heading, print_man_flag);
    printf(".SH EXAMPLES\n");
    for (size_t i = 0; i < COUNT_OF(EXAMPLES); i++) {
        print_roff(".TP\n\\fBp5render ", EXAMPLES[i].command, "\\fR\n");
        print_roff("", EXAMPLES[i].about, ".\n");
    }
    printf(".SH EXIT STATUS\n");
    for (size_t i = 0; i < COUNT_OF(STATUSES); i++) {
        printf(".TP\n.B %zu\n", i);
        print_roff("", STATUSES[i], ".\n");
    }
}

static void print_action_names(void) {
    for (const struct action *action = actions; action < actions + ACTION_COUNT; action++)
        if (action->name)
            printf(" %s", action->name);
}

// Where it offers nothing, bash falls back to file names.
static void print_bash(void) {
    printf("_p5render() {\n"
           "    local word=${COMP_WORDS[COMP_CWORD]} offers=\n"
           "    case ${COMP_WORDS[COMP_CWORD - 1]} in\n");
    for (const struct flag *flag = flags; flag->name; flag++)
        if (flag->choices)
            printf("    --%s) offers='%s' ;;\n", flag->name, flag->choices);
    printf("    *)\n        if [[ $word == -* ]]; then\n            offers='");
    for (const struct flag *flag = flags; flag->name; flag++)
        printf(" --%s", flag->name);
    printf("'\n        elif ((COMP_CWORD == 1)); then\n            offers='");
    print_action_names();
    printf("'\n            compopt -o filenames 2>/dev/null\n"
           "            mapfile -t COMPREPLY < <(compgen -f -- \"$word\")\n"
           "        fi\n        ;;\n    esac\n"
           "    mapfile -t -O \"${#COMPREPLY[@]}\" COMPREPLY < <(compgen -W \"$offers\" -- "
           "\"$word\")\n"
           "}\ncomplete -o default -F _p5render p5render\n");
}

static void print_zsh_flag(const struct flag *flag) {
    printf("    %s", flag->type == FLAG_PAIRS ? "\\*" : "");
    if (flag->letter)
        printf("{-%c,--%s}\"[", flag->letter, flag->name);
    else
        printf("--%s\"[", flag->name);
    print_escaped(flag->about, "[]\"");
    printf("]");
    if (flag->choices)
        printf(":%s:(%s)", flag->value, flag->choices);
    else if (flag->value)
        printf(":%s:%s", flag->value, flag->type == FLAG_PATH ? "_files" : " ");
    printf("\" \\\n");
}

static void print_zsh(void) {
    printf("#compdef p5render\n\n_arguments -s -S \\\n");
    for (const struct flag *flag = flags; flag->name; flag++)
        print_zsh_flag(flag);
    printf("    '1: :{_alternative \"actions:action:(");
    print_action_names();
    printf(" )\" files:file:_files}' \\\n    '*:file:_files'\n");
}

bool help_generate(const char *kind, struct error *error) {
    if (strcmp(kind, "man") == 0)
        print_man();
    else if (strcmp(kind, "bash") == 0)
        print_bash();
    else if (strcmp(kind, "zsh") == 0)
        print_zsh();
    else
        return fail(error, ERROR_USAGE, "--generate needs man, bash or zsh, not '%s'", kind);
    return true;
}
