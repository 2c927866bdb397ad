#include "core/query.h"

#include "core/error.h"
#include "core/memory.h"
#include "core/numbers.h"

#include <stdio.h>
#include <stdlib.h>

static am_status check_length(size_t length, uint32_t k, am_error *error)
{
    if (length == 0)
        return AM_FAIL(error, AM_ERROR_PATTERN, "the pattern is empty");
    if (length > AM_MAX_PATTERN_LENGTH)
        return AM_FAIL(error, AM_ERROR_PATTERN,
                       "the pattern has %zu letters, over the limit of %d; search for parts of it",
                       length, AM_MAX_PATTERN_LENGTH);
    if (k >= length)
        return AM_FAIL(
            error, AM_ERROR_PATTERN,
            "k = %u would match everywhere; k must be less than the pattern's length, %zu", k,
            length);
    return AM_OK;
}

/* A sequence that is shorter than the window just has none, as long as another has. */
static am_status check_windows(const am_query *query, size_t letters, uint32_t k, am_error *error)
{
    if (k >= query->window)
        return AM_FAIL(error, AM_ERROR_PATTERN,
                       "k = %u would match everywhere; k must be less than the window's length, %u",
                       k, query->window);
    if (letters > AM_MAX_WINDOWED_LENGTH)
        return AM_FAIL(
            error, AM_ERROR_PATTERN,
            "the sequences have %zu letters, over the limit of %d; search for parts of them",
            letters, AM_MAX_WINDOWED_LENGTH);
    if (query->longest < query->window)
        return AM_FAIL(error, AM_ERROR_PATTERN,
                       "the window's length, %u, is more than the longest sequence's, %zu; choose "
                       "a shorter one",
                       query->window, query->longest);
    return AM_OK;
}

static am_status refuse_letter(uint32_t kind, am_text sequence, am_error *error)
{
    size_t at = am_alphabet_first_foreign(kind, sequence);
    uint8_t letter = (uint8_t)sequence.letters[at];
    char shown[16];
    snprintf(shown, sizeof shown, letter >= ' ' && letter <= '~' ? "'%c'" : "byte 0x%02X", letter);
    bool protein = am_alphabet_first_foreign(AM_ALPHABET_PROTEIN, sequence) == sequence.length;
    return AM_FAIL(error, AM_ERROR_PATTERN,
                   "%s at position %zu is not in the %s alphabet; the %s alphabet would fit", shown,
                   at + 1, am_alphabet_name(kind), protein ? "protein" : "bytes");
}

static bool encode(const am_alphabet *alphabet, am_text sequence, uint32_t strand, uint8_t *symbols)
{
    size_t length = sequence.length;
    for (size_t i = 0; i < length; i++) {
        uint8_t code = alphabet->code[(uint8_t)sequence.letters[i]];
        if (!code && alphabet->kind != AM_ALPHABET_BYTES)
            return false;
        if (strand == AM_STRAND_REVERSE)
            symbols[length - 1 - i] = am_complement(code);
        else
            symbols[i] = code;
    }
    return true;
}

/* Sets the bits of the 64 or fewer symbols that make one word, and counts the degenerate ones. */
static uint32_t fill_mask_word(const am_alphabet *alphabet, const uint8_t *symbols, size_t count,
                               uint64_t *masks, size_t stride)
{
    if (alphabet->kind == AM_ALPHABET_BYTES) {
        for (size_t i = 0; i < count; i++)
            masks[symbols[i] * stride] |= UINT64_C(1) << i;
        return 0;
    }
    uint64_t places[AM_PROTEIN_CODES] = {0};
    for (size_t i = 0; i < count; i++)
        places[symbols[i]] |= UINT64_C(1) << i;
    uint32_t degenerate = 0;
    for (unsigned symbol = 1; symbol < AM_PROTEIN_CODES; symbol++) {
        if (!places[symbol])
            continue;
        for (uint32_t codes = alphabet->accepts[symbol]; codes; codes &= codes - 1)
            masks[(size_t)__builtin_ctz(codes) * stride] |= places[symbol];
        if (am_is_ambiguous(alphabet, (uint8_t)symbol))
            degenerate += (uint32_t)__builtin_popcountll(places[symbol]);
    }
    return degenerate;
}

void am_variant_fill_masks(am_variant *variant, uint64_t *masks)
{
    variant->masks = masks;
    variant->words = (uint32_t)am_divide_up(variant->length, 64);
    for (size_t at = 0; at < variant->length; at += 64)
        variant->degenerate +=
            fill_mask_word(variant->alphabet, variant->symbols + at,
                           am_min(64, variant->length - at), masks + at / 64, variant->words);
}

static size_t list_strands(const am_pattern_options *options, uint32_t strands[2])
{
    size_t count = 0;
    if (options->strand != AM_STRAND_REVERSE)
        strands[count++] = AM_STRAND_FORWARD;
    if (options->strand != AM_STRAND_FORWARD && options->alphabet == AM_ALPHABET_DNA)
        strands[count++] = AM_STRAND_REVERSE;
    return count;
}

am_status am_query_init(am_query *query, const am_text *sequences, size_t count,
                        const am_pattern_options *options, am_error *error)
{
    uint32_t drift = options->metric == AM_METRIC_EDIT ? options->k : 0;
    *query = (am_query){.metric = options->metric,
                        .window = options->window,
                        .patterns = count,
                        .widest_drift = drift};
    size_t letters = 0, words = 0;
    for (size_t i = 0; i < count; i++) {
        am_status status =
            query->window ? AM_OK : check_length(sequences[i].length, options->k, error);
        if (status != AM_OK)
            return am_blame(error, status, i);
        letters += sequences[i].length;
        words += query->window ? 0 : am_divide_up(sequences[i].length, 64);
        query->longest = am_max(query->longest, sequences[i].length);
    }
    if (query->window && check_windows(query, letters, options->k, error))
        return AM_ERROR_PATTERN;
    const am_alphabet *alphabet = &query->alphabet;
    am_alphabet_init(&query->alphabet, options, sequences, count);

    uint32_t strands[2];
    size_t strand_count = query->strands = list_strands(options, strands);
    query->count = count * strand_count;
    query->variants = am_allocate(query->count, sizeof *query->variants);
    uint8_t *symbols = query->symbols = am_allocate(letters * strand_count, 1);
    uint64_t *masks = query->masks = am_allocate(words * strand_count * alphabet->codes, 8);
    if (!query->variants || !symbols || !masks)
        return am_out_of_memory(error);

    for (size_t i = 0; i < query->count; i++) {
        am_text sequence = sequences[i / strand_count];
        am_variant *variant = &query->variants[i];
        *variant = (am_variant){.alphabet = alphabet,
                                .symbols = symbols,

                                .length = (uint32_t)sequence.length,
                                .k = options->k,
                                .drift = drift,
                                .pattern = (uint32_t)(i / strand_count),
                                .strand = strands[i % strand_count]};
        if (!encode(alphabet, sequence, variant->strand, symbols))
            return am_blame(error, refuse_letter(alphabet->kind, sequence, error),
                            variant->pattern);
        symbols += sequence.length;
        if (query->window)
            continue;
        am_variant_fill_masks(variant, masks);
        masks += am_mask_count(alphabet, sequence.length);
    }
    return AM_OK;
}

void am_query_release(am_query *query)
{
    free(query->variants);
    free(query->symbols);
    free(query->masks);
}
