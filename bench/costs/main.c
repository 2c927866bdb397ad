/* Prints each constant of the cost model: its name, value, measured value and meaning. */
#include "probe.h"

#include <stdio.h>

static void print(const char *name, double value, double found, const char *meaning)
{
    printf("%s\t%g\t%.3g\t%s\n", name, value, found, meaning);
    if (found == 0) {
        fprintf(stderr, "%s has no probe\n", name);
        exit(1);
    }
}

int main(void)
{
    measured costs = {0};
    probe_kernels(&costs);
    probe_verification(&costs);
    probe_samples(&costs);
    probe_pieces(&costs);
    probe_gathering(&costs);
    probe_seeds(&costs);
    probe_index(&costs);

    am_kernel_costs kernels = am_costs_of(am_kernels_for(AM_ISA_AUTO));
    print("cell_ns", kernels.cell_ns, costs.kernels.cell_ns, "a cell of the scan, for each letter");
    print("slice_ns", kernels.slice_ns, costs.kernels.slice_ns, "slicing a letter");
#define PRINT_COST(name, value, meaning) print(#name, value, costs.name, meaning);
    AM_COSTS(PRINT_COST)
    return 0;
}
