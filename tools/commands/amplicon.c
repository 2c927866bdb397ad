#include "commands/commands.h"

#include "amplicons/stretches.h"
#include "support/messages.h"
#include "support/progress.h"

enum { USUAL_LONGEST = 5000 };

static void check_options(settings *chosen)
{
    bool has_file = chosen->origins.size > 0;
    if (has_file ? chosen->forward || chosen->reverse : !chosen->forward || !chosen->reverse)
        fail(EXIT_USAGE,
             "amplicon needs --forward F and --reverse R, or else a file of pairs with -f");
    for (size_t i = 0; !has_file && i < 2; i++)
        buffer_append(&chosen->origins,
                      &(pattern_origin){i ? chosen->reverse : chosen->forward, false},
                      sizeof(pattern_origin));
    check_matching(chosen);
    chosen->longest = chosen->longest ? chosen->longest : USUAL_LONGEST;
    if (chosen->length > chosen->longest)
        fail(EXIT_USAGE, "--min-length is above --max-length, which is %u; raise that",
             chosen->longest);
    if (chosen->count && option_given(chosen, "--format"))
        fail(EXIT_USAGE, "--count prints a table of its own; leave out --format");
    if (chosen->without_primers && chosen->format != PRODUCTS_AS_FASTA)
        fail(EXIT_USAGE,
             "--without-primers cuts the products' letters, so it needs --format fasta");
    check_inputs(chosen, chosen->output);
}

static void search(const settings *chosen, const am_index *index, site_search *sites)
{
    const pattern_reader *primers = sites->products->primers;
    am_pattern *pattern = patterns_compile(primers, &chosen->pattern);
    am_matcher_options options = chosen->matcher;
    options.want = AM_WANT_START;
    options.circular = index && options.circular;
    options.any_order = index != NULL;
    am_error error;
    am_status status = index ? am_matcher_new_indexed(index, &options, &sites->matcher, &error)
                             : am_matcher_new(pattern, &options, &sites->matcher, &error);
    if (index && !status)
        status = am_search_index(sites->matcher, pattern, &error);
    patterns_require(primers, status, &error);
    uint64_t longest = patterns_longest(primers);
    products_begin(sites->products);
    if (index)
        find_products_in_index(sites, index);
    else
        find_products_in_texts(
            sites, texts_of(chosen, 0),
            (size_t)(longest + 4 * greatest_distance(&chosen->pattern, longest)));
    am_matcher_free(sites->matcher);
    am_pattern_free(pattern);
}

static void run(settings *chosen)
{
    double started = seconds_now();
    check_options(chosen);
    am_index *index = chosen->index ? open_chosen_index(chosen) : NULL;
    if (chosen->pattern.alphabet != AM_ALPHABET_DNA)
        fail(EXIT_USAGE, "%s was built for %s, and primers need dna; build another index",
             chosen->index, alphabet_name(chosen->pattern.alphabet));
    pattern_reader primers;
    open_patterns(&primers, chosen, AM_MAX_PATTERN_LENGTH);
    patterns_read(&primers, SIZE_MAX);
    pattern_groups pairs = {.count = 0};
    if (!chosen->multiplex)
        group_in_pairs(&pairs, &primers, true,
                       "give a table with two in each row, or --multiplex to let any two pair");
    product_writer products = {&primers,
                               chosen->multiplex ? NULL : &pairs,
                               chosen->length,
                               chosen->longest,
                               chosen->count ? PRODUCTS_COUNTED : (product_form)chosen->format,
                               .without_primers = chosen->without_primers};
    sink_open(&products.out, chosen->output, chosen->matcher.threads);
    site_search sites = {&products, .circular = chosen->matcher.circular};
    search(chosen, index, &sites);
    products_finish(&products);
    if (chosen->stats)
        print_stats(&sites.stats, started);
    groups_free(&pairs);
    patterns_close(&primers);
    am_index_free(index);
}

const command amplicon_command = {
    .name = "amplicon",
    .bit = FOR_AMPLICON,
    .summary = "Find every product of pairs of primers",
    .usage = "approxmatch amplicon [options] (--forward F --reverse R | -f PAIRS) (TEXT... | "
             "--index FILE)",
    .examples =
        "  approxmatch amplicon -k 2 --exact-suffix 3 --forward GTGYCAGCMGCCGCGGTAA --reverse "
        "GGACTACNVGGGTWTCTAAT genome.fa\n"
        "  approxmatch amplicon -k 2 --metric hamming -f pairs.csv --count database.fa.gz\n",
    .run = run,
};
