#include "simd/vector.h"

#define LIST_KERNEL(name) VEC_NAME(am_##name),

extern const am_kernels VEC_NAME(am_kernels);
const am_kernels VEC_NAME(am_kernels) = {VEC_ISA, VEC_BYTES, AM_KERNELS(LIST_KERNEL)};
