#include "pattern/query.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "pattern/skipped.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* What compiling needs besides the query. */
typedef struct {
    const am_pattern_options *options;
    am_alphabet protein;        /* if the patterns are translated */
    const am_alphabet *letters; /* of the sequences */
    size_t unit;                /* symbols for each of their letters */
    uint32_t strands[2];
    uint8_t *symbols, *residues; /* the next that are free */
    uint64_t *masks;
} compiler;

static uint32_t distance_of(const am_pattern_options *options, size_t pattern, size_t length)
{
    if (options->distances)
        return options->distances[pattern];
    return options->error_rate > 0 ? (uint32_t)am_errors_at_rate(options->error_rate, length)
                                   : options->k;
}

static am_status check_length(const am_pattern_options *options, size_t length, uint32_t k,
                              am_error *error)
{
    if (length == 0)
        return AM_FAIL(error, AM_ERROR_PATTERN, "the pattern is empty");
    if (length > AM_MAX_PATTERN_LENGTH)
        return AM_FAIL(
            error, AM_ERROR_PATTERN,
            "the pattern stands for %zu letters, over the limit of %d; search for parts of it",
            length, AM_MAX_PATTERN_LENGTH);
    if (k >= length)
        return AM_FAIL(
            error, AM_ERROR_PATTERN,
            "k = %u would match everywhere; k must be less than the pattern's length, %zu", k,
            length);
    if ((size_t)options->exact_prefix + options->exact_suffix > length)
        return AM_FAIL(error, AM_ERROR_PATTERN,
                       "the exact prefix and suffix add up to more than the pattern's length, %zu; "
                       "shorten them",
                       length);
    return AM_OK;
}

/* A sequence that is shorter than the window has no windows. That is an error only if all are. */
static am_status check_windows(const am_query *query, uint64_t letters, am_error *error)
{
    if (query->needles->k >= query->window)
        return AM_FAIL(error, AM_ERROR_PATTERN,
                       "k = %u would match everywhere; k must be less than the window's length, %u",
                       query->needles->k, query->window);
    if (letters > AM_MAX_WINDOWED_LENGTH)
        return AM_FAIL(error, AM_ERROR_PATTERN,
                       "the sequences have %" PRIu64
                       " letters, over the limit of %d; search for parts of them",
                       letters, AM_MAX_WINDOWED_LENGTH);
    if (query->longest < query->window)
        return AM_FAIL(error, AM_ERROR_PATTERN,
                       "the window's length, %u, is more than the longest sequence's, %zu; choose "
                       "a shorter one",
                       query->window, query->longest);
    return AM_OK;
}

/* Whether the sequence was clearly meant for this alphabet. Another one would then take its letters
 * too, but give wrong matches. */
static bool is_mostly(uint32_t kind, am_text sequence)
{
    const char *usual = kind == AM_ALPHABET_DNA ? "ACGTUNacgtun-" : "ACDEFGHIKLMNPQRSTVWYX-";
    size_t count = 0;
    for (size_t i = 0; i < sequence.length; i++)
        count += sequence.letters[i] && strchr(usual, sequence.letters[i]);
    return count > sequence.length - sequence.length / 3 - 1;
}

static am_status refuse_letter(uint32_t kind, am_text sequence, am_error *error)
{
    size_t at = am_alphabet_first_foreign(kind, sequence);
    uint8_t letter = (uint8_t)sequence.letters[at];
    char shown[16];
    snprintf(shown, sizeof shown, letter >= ' ' && letter <= '~' ? "'%c'" : "byte 0x%02X", letter);
    bool protein = am_alphabet_first_foreign(AM_ALPHABET_PROTEIN, sequence) == sequence.length;
    const char *remedy = !is_mostly(kind, sequence) ? protein ? "the protein alphabet would fit"
                                                              : "the bytes alphabet would fit"
                         : kind == AM_ALPHABET_DNA  ? "correct it, or write N for any base"
                                                    : "correct it, or write X for any residue";
    return AM_FAIL(error, AM_ERROR_PATTERN, "%s at position %zu is not in the %s alphabet; %s",
                   shown, at + 1, am_alphabet_name(kind), remedy);
}

static bool encode(const am_alphabet *alphabet, am_text sequence, uint32_t strand, uint8_t *codes)
{
    size_t length = sequence.length;
    bool dna = alphabet->kind == AM_ALPHABET_DNA, foreign = false;
    for (size_t i = 0; i < length; i++) {
        uint8_t code = alphabet->code[(uint8_t)sequence.letters[i]];
        foreign |= !code;
        if (strand == AM_STRAND_REVERSE)
            codes[length - 1 - i] = dna ? am_complement(code) : code;
        else
            codes[i] = code;
    }
    return !foreign || alphabet->kind == AM_ALPHABET_BYTES;
}

/* The symbols become each residue's outline, a degenerate pattern that matches whatever it does. */
static am_status outline_codons(const am_needle *needle, am_text sequence, uint8_t *symbols,
                                am_error *error)
{
    size_t unit = needle->codons->length;
    for (size_t i = 0; i < sequence.length; i++) {
        const am_residue *residue = &needle->codons->residues[needle->residues[i]];
        size_t at = needle->strand == AM_STRAND_FORWARD ? i : sequence.length - 1 - i;
        if (residue->count == 0)
            return AM_FAIL(error, AM_ERROR_PATTERN,
                           "'%c' at position %zu has no codon in this table; choose another",
                           sequence.letters[at], at + 1);
        memcpy(symbols + i * unit, residue->outline.symbols, unit);
    }
    return AM_OK;
}

static am_status compile_needle(compiler *state, const am_query *query, am_needle *needle,
                                am_text sequence, am_error *error)
{
    needle->symbols = state->symbols;
    needle->residues = needle->codons ? state->residues : NULL;
    if (!encode(state->letters, sequence, needle->strand,
                needle->codons ? state->residues : state->symbols))
        return refuse_letter(state->letters->kind, sequence, error);
    if (needle->codons) {
        state->residues += sequence.length;
        if (outline_codons(needle, sequence, state->symbols, error))
            return AM_ERROR_PATTERN;
    }
    state->symbols += needle->length;
    if (!query->window) {
        am_needle_fill_masks(needle, state->masks);
        state->masks += am_mask_count(needle->alphabet, needle->length);
    }
    return AM_OK;
}

/* Fills in all of the needles but their letters. */
static am_status lay_out(const compiler *state, am_query *query, const am_text *sequences,
                         uint64_t *letters, am_error *error)
{
    const am_pattern_options *options = state->options;
    for (size_t i = 0; i < query->patterns; i++) {
        size_t length = sequences[i].length * state->unit;
        uint32_t k = distance_of(options, i, length),
                 drift = options->metric == AM_METRIC_EDIT ? k : 0;
        if (!query->window && check_length(options, length, k, error))
            return am_blame(error, AM_ERROR_PATTERN, i);
        for (size_t s = 0; s < query->strands; s++) {
            bool forward = state->strands[s] == AM_STRAND_FORWARD;
            query->needles[i * query->strands + s] =
                (am_needle){.alphabet = &query->alphabet,
                            .length = (uint32_t)length,
                            .k = k,
                            .drift = drift,
                            .pattern = (uint32_t)i,
                            .strand = state->strands[s],
                            .codons = query->codons ? &query->codons[s] : NULL,
                            .exact_head = forward ? options->exact_prefix : options->exact_suffix,
                            .exact_tail = forward ? options->exact_suffix : options->exact_prefix};
        }
        *letters += length;
        query->longest = am_max(query->longest, length);
        query->widest_drift = am_max(query->widest_drift, drift);
    }
    return query->window ? check_windows(query, *letters, error) : AM_OK;
}

static bool prepare_codons(compiler *state, am_query *query)
{
    am_alphabet_init(&state->protein, &(am_pattern_options){.alphabet = AM_ALPHABET_PROTEIN}, NULL,
                     0);
    state->letters = &state->protein;
    if (!(query->codons = am_allocate(query->strands, sizeof *query->codons)))
        return false;
    for (size_t s = 0; s < query->strands; s++)
        am_codons_init(&query->codons[s], state->options, &state->protein, state->strands[s]);
    state->unit = query->codons->length;
    return true;
}

am_status am_query_init(am_query *query, const am_text *sequences, size_t count,
                        const am_pattern_options *options, am_error *error)
{
    *query = (am_query){.metric = options->metric, .window = options->window, .patterns = count};
    compiler state = {options, .letters = &query->alphabet, .unit = 1};
    if (options->strand != AM_STRAND_REVERSE)
        state.strands[query->strands++] = AM_STRAND_FORWARD;
    if (options->strand != AM_STRAND_FORWARD && options->alphabet == AM_ALPHABET_DNA)
        state.strands[query->strands++] = AM_STRAND_REVERSE;
    query->count = count * query->strands;
    query->needles = am_allocate(query->count, sizeof *query->needles);
    if (!query->needles ||
        ((options->genetic_code || options->codons) && !prepare_codons(&state, query)))
        return am_out_of_memory(error);
    uint64_t letters = 0, masks = 0;
    am_status status = lay_out(&state, query, sequences, &letters, error);
    if (status != AM_OK)
        return status;

    am_alphabet_init(&query->alphabet, options, sequences, count);
    for (size_t i = 0; !query->window && i < query->count; i++)
        masks += am_mask_count(&query->alphabet, query->needles[i].length);
    letters *= query->strands;
    state.symbols = query->symbols =
        am_allocate(letters + (query->codons ? letters / state.unit : 0), 1);
    state.masks = query->masks = am_allocate(masks, sizeof *query->masks);
    if (!state.symbols || !state.masks)
        return am_out_of_memory(error);
    state.residues = state.symbols + letters;
    for (am_needle *needle = query->needles; needle < query->needles + query->count; needle++)
        if ((status = compile_needle(&state, query, needle, sequences[needle->pattern], error)))
            return am_blame(error, status, needle->pattern);
    return !options->skip || am_mark_skipped(query, sequences, options->skip)
               ? AM_OK
               : am_out_of_memory(error);
}

void am_query_release(am_query *query)
{
    free(query->needles);
    free(query->symbols);
    free(query->masks);
    free(query->codons);
    free(query->skipped);
}
