/* What the compiler's own vector types say as well as any instruction set's header. See vector.h.
 */
typedef uint32_t vec32 __attribute__((vector_size(VEC_BYTES)));
typedef uint64_t vec64 __attribute__((vector_size(VEC_BYTES)));

VEC_INLINE vec vec_load(const void *from)
{
    vec loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

VEC_INLINE void vec_store(void *to, vec v)
{
    memcpy(to, &v, sizeof v);
}

VEC_INLINE vec vec_repeat32(uint32_t value)
{
    return (vec)((vec64){0} + value * UINT64_C(0x100000001));
}

VEC_INLINE vec vec_repeat8(uint8_t value)
{
    return vec_repeat32(value * 0x01010101u);
}

VEC_INLINE vec vec_left64(vec v, int bits)
{
    return (vec)((vec64)v << bits);
}

VEC_INLINE vec vec_right64(vec v, int bits)
{
    return (vec)((vec64)v >> bits);
}
