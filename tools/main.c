#include "commands/commands.h"

int main(int count, char **arguments)
{
    run_command(arguments + (count > 0), NULL);
    return 0;
}
