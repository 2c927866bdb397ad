#include "commands/commands.h"

#include "support/messages.h"

#include <errno.h>
#include <stdlib.h>

static const command *const commands[] = {&search_command,       &local_command,
                                          &overlap_command,      &amplicon_command,
                                          &demux_command,        &trim_command,
                                          &index_build_command,  &index_add_command,
                                          &index_remove_command, &index_compact_command,
                                          &index_check_command,  &index_info_command,
                                          &strategies_command,   NULL};

static void print_overview(FILE *to)
{
    fputs("Usage: approxmatch COMMAND [options]\n\n"
          "Finds every place where a pattern occurs in a text within k edits or mismatches.\n\n"
          "Commands:\n",
          to);
    for (const command *const *which = commands; *which; which++)
        fprintf(to, "  %-15s%s\n", (*which)->name, (*which)->summary);
    fprintf(to,
            "\nExamples:\n%s\n`approxmatch COMMAND --help` lists a command's options, and "
            "--version tells the version.\n",
            search_command.examples);
}

/* How many arguments spell the command's name, which may be two words; 0 if they do not. */
static size_t words_naming(const command *which, char **arguments)
{
    size_t count = 0;
    for (const char *word = which->name; *word; count++) {
        size_t length = strcspn(word, " ");
        if (!arguments[count] || strlen(arguments[count]) != length ||
            strncmp(arguments[count], word, length) != 0)
            return 0;
        word += length + (word[length] == ' ');
    }
    return count;
}

static bool run_named(char **arguments, settings_hook *adjust)
{
    for (const command *const *which = commands; *which; which++) {
        size_t words = words_naming(*which, arguments);
        if (words == 0)
            continue;
        settings chosen;
        parse_options(&chosen, *which, arguments + words);
        if (adjust)
            adjust(*which, &chosen);
        (*which)->run(&chosen);
        free_settings(&chosen);
        return true;
    }
    return false;
}

static bool is_help(const char *argument)
{
    return argument && (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0 ||
                        strcmp(argument, "help") == 0);
}

void run_command(char **arguments, settings_hook *adjust)
{
    const char *first = *arguments;
    if (!first) {
        print_overview(stderr);
        exit(EXIT_USAGE);
    }
    bool index = strcmp(first, "index") == 0;
    if (is_help(first) || (index && is_help(arguments[1])))
        print_overview(stdout);
    else if (strcmp(first, "--version") == 0)
        printf("approxmatch %s\n", am_version());
    else if (!run_named(arguments, adjust))
        fail(EXIT_USAGE,
             index ? "%s needs one of build, add, remove, compact, check and info"
                   : "there is no command '%s'; see approxmatch --help",
             first);
    if (fflush(stdout) != 0 && errno != EPIPE)
        fail(EXIT_IO, "cannot write standard output: %s", strerror(errno));
}
