#include "api/handles.h"

#include "reads/sorter.h"

static const char *fault_of(const am_sorter *sorter)
{
    const am_sorter_options *options = &sorter->options;
    const am_pattern_options *rules = &sorter->rules;
    bool seeks_samples = am_seeks_samples(sorter);
    if (rules->window || am_features_of(rules) & AM_HAS_CODONS)
        return "barcodes and adapters take no window or translation";
    if (!seeks_samples && options->margin > 1)
        return "a margin is for barcodes, and not for adapters";
    if (options->by == AM_SORT_BY_INDEXES && (options->trim || options->reorient))
        return "index reads are not cut or reoriented";
    if ((options->dual || options->mate == 2) && !options->paired)
        return "dual patterns, and a search of the mate, need reads with mates";
    if (options->dual && (options->mate || !options->roles))
        return "dual patterns are sought in both reads, and need roles that say which is for which";
    if (options->one_group && !options->dual)
        return "only dual adapters can be of one group";
    if (options->reorient && rules->alphabet != AM_ALPHABET_DNA)
        return "only dna has another strand to reorient to";
    if (options->reorient && !options->paired && rules->strand == AM_STRAND_FORWARD)
        return "reads are reoriented if they match on the reverse strand, so search both strands";
    if (options->reorient && options->paired && !seeks_samples && !options->dual && !options->mate)
        return "mates are reoriented by swapping them, so say which adapter belongs in which: with "
               "dual or mate";
    return NULL;
}

static am_status read_sorter_options(const am_sorter_options *given, size_t count,
                                     am_sorter *sorter, am_error *error)
{
    am_sorter_options *options = &sorter->options;
    am_status status;
    if ((status = am_read_options(given, options, sizeof *options, error)) ||
        (status = am_check_range("by", options->by, AM_SORT_BY_ADAPTERS, error)) ||
        (status = am_check_range("trim", options->trim, AM_TRIM_AFTER, error)) ||
        (status = am_check_range("mate", options->mate, 2, error)) ||
        (status = am_check_roles(options->roles, count, error)))
        return status;
    return fault_of(sorter) ? AM_FAIL(error, AM_ERROR_ARGUMENT, "%s", fault_of(sorter)) : AM_OK;
}

am_status am_sorter_new(const am_text *patterns, size_t count, const am_pattern_options *rules,
                        const am_matcher_options *search, const am_sorter_options *options,
                        am_sorter **sorter, am_error *error)
{
    if (!sorter)
        return AM_REFUSE_NULL(error, "sorter");
    am_sorter *made = *sorter = am_allocate(1, sizeof *made);
    if (!made)
        return am_out_of_memory(error);
    am_matcher_options own;
    am_status status;
    if ((status = am_check_set(patterns, count, error)) ||
        (status = am_read_pattern_options(rules, &made->rules, error)) ||
        (status = am_read_matcher_options(search, &own, error)) ||
        (status = read_sorter_options(options, count, made, error)) ||
        (status = am_sorter_open(made, patterns, count, own, error))) {
        am_sorter_free(made);
        *sorter = NULL;
    }
    return status;
}

am_status am_sort(am_sorter *sorter, const am_text *reads, const am_text *mates, size_t count,
                  const am_verdict **verdicts, am_error *error)
{
    if (!sorter || !verdicts)
        return AM_REFUSE_NULL(error, "sorter or verdicts");
    *verdicts = NULL;
    am_status status;
    if ((status = am_check_texts(reads, count, error)) ||
        ((mates || sorter->options.paired) && (status = am_check_texts(mates, count, error))) ||
        (status = am_sorter_run(sorter, reads, mates, count, error)))
        return status;
    *verdicts = sorter->verdicts.items;
    return AM_OK;
}

am_status am_sorter_stats(const am_sorter *sorter, am_stats *stats, am_error *error)
{
    return sorter && stats ? am_write_result(&sorter->stats, sizeof sorter->stats, stats, error)
                           : AM_REFUSE_NULL(error, "sorter or stats");
}

void am_sorter_free(am_sorter *sorter)
{
    if (sorter)
        am_sorter_release(sorter);
    free(sorter);
}
