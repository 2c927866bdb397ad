/* What a matcher for amplicons does: it has another matcher find sites, and pairs those. */
#ifndef AM_AMPLICONS_AMPLIFIER_H
#define AM_AMPLICONS_AMPLIFIER_H

#include "amplicons/stretches.h"
#include "pattern/query.h"

typedef struct {
    const am_pattern *primers;
    const am_index *index; /* or NULL */
    am_matcher *finder;
    am_stretcher stretcher;
    am_pairer pairer;

    bool is_searched; /* the stretcher's batch */
    bool is_finding;  /* the finder has more to give */
    const am_match *sites;
    size_t site_count;     /* that it has given, and that have not been taken */
    am_primer_sites found; /* all those of an index, by record */
    size_t taken;          /* of those */
    am_stats stats;
} am_amplifier;

/* The first two fields are set. It has to be released even if this fails. */
am_status am_amplifier_init(am_amplifier *self, const am_query *query,
                            const am_amplicon_options *pairing, am_matcher_options options,
                            am_error *error);

/* Starts a search of the index, or of the text that am_amplifier_give() will bring. */
am_status am_amplifier_start(am_amplifier *self, am_error *error);
void am_amplifier_give(am_amplifier *self, const am_text *pieces, size_t count, uint32_t follows);

/* The next products, which may be none. Sets `is_used_up` if no more follow from the text so far.
 */
am_status am_amplifier_next(am_amplifier *self, am_match_list *products, bool *is_used_up,
                            am_error *error);

void am_amplifier_release(am_amplifier *self);

#endif
