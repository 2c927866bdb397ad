#include "simd/vector.h"

extern const am_kernels VEC_NAME(am_kernels);
const am_kernels VEC_NAME(am_kernels) = {
    .isa = VEC_ISA,
    .bytes = VEC_BYTES,
    .slice = VEC_NAME(am_slice),
    .extend = VEC_NAME(am_extend),
    .derive = VEC_NAME(am_derive),
    .pack = VEC_NAME(am_pack),
    .sift = VEC_NAME(am_sift),
    .scan_edit = VEC_NAME(am_scan_edit),
    .scan_hamming = VEC_NAME(am_scan_hamming),
    .find_tuples = VEC_NAME(am_find_tuples),
    .count_diagonals = VEC_NAME(am_count_diagonals),
    .screen_patterns = VEC_NAME(am_screen_patterns),
    .check_bands = VEC_NAME(am_check_bands),
    .check_pieces = VEC_NAME(am_check_pieces),
    .check_gathered = VEC_NAME(am_check_gathered),
    .check_overlaps = VEC_NAME(am_check_overlaps),
    .screen_flanks = VEC_NAME(am_screen_flanks),
    .screen_short = VEC_NAME(am_screen_short),
    .screen_short_set = VEC_NAME(am_screen_short_set),
    .measure = VEC_NAME(am_measure_stretches),
    .trace_lanes = VEC_NAME(am_trace_lanes),
    .screen = VEC_NAME(am_screen_stretches),
};
