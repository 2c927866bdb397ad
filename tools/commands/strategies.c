#include "commands/commands.h"

#include "support/messages.h"

static void run(settings *chosen)
{
    if (chosen->operands.size)
        fail(EXIT_USAGE, "strategies takes no arguments");
    printf("auto\tthe one expected to be fastest; serves every search\n");
    for (size_t i = 0; am_strategy_name(i); i++)
        printf("%s\t%s\n", am_strategy_name(i), am_strategy_summary(i));
}

const command strategies_command = {
    .name = "strategies",

    .summary = "List the names that --strategy takes",
    .usage = "approxmatch strategies",
    .run = run,
};
