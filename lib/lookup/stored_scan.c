#include "lookup/stored_scan.h"

#include "scan/engine.h"

enum { CHUNK_LETTERS = 1 << 18, CHUNK_RECORDS = 1 << 12 };

bool am_stored_scan_start(am_stored_scan *scan, const am_index *index, const am_query *query,
                          const am_matcher_options *options)
{
    AM_ASSERT(!scan->runner.engine);
    scan->index = index;
    scan->record = scan->offset = scan->letters_read = 0;
    if (am_scan_engine_new(query, options, &scan->runner.engine, NULL) != AM_OK ||
        am_runner_start(&scan->runner, options, scan->cancelled, NULL) != AM_OK)
        return false;
    scan->runner.engine->restart(scan->runner.engine);
    return true;
}

/* A removed record is given as an empty one, so that the others keep their numbers. */
static bool give_next_chunk(am_stored_scan *scan)
{
    uint8_t *room = AM_RENEW(scan->letters, CHUNK_LETTERS);
    am_text *pieces = AM_RENEW(scan->pieces, CHUNK_RECORDS);
    if (!room || !pieces)
        return false;
    size_t count = 0;
    for (size_t used = 0;
         used < CHUNK_LETTERS && count < CHUNK_RECORDS && scan->record < scan->index->records;
         count++) {
        am_stored_record place = am_index_record_at(scan->index, scan->record);
        uint64_t left =
            am_index_is_removed(scan->index, scan->record) ? 0 : place.length - scan->offset;
        size_t length = am_min(left, CHUNK_LETTERS - used);
        pieces[count] =
            (am_text){(const char *)am_stored_letters(
                          &place.segment->text, place.start + scan->offset, length, room + used),
                      length};
        used += length;
        scan->letters_read += length;
        scan->offset = length < left ? scan->offset + length : 0;
        scan->record += length == left;
    }
    am_input_give(scan->runner.engine->input, pieces, count,
                  scan->record == scan->index->records ? AM_FOLLOWS_NOTHING
                  : scan->offset                       ? AM_FOLLOWS_LETTERS
                                                       : AM_FOLLOWS_RECORD);
    return true;
}

bool am_stored_scan_next(am_stored_scan *scan, am_rows **rows)
{
    while (am_runner_next(&scan->runner, rows)) {
        if (*rows)
            return true;
        if (scan->runner.engine->input->follows == AM_FOLLOWS_NOTHING) {
            am_stored_scan_stop(scan);
            return true;
        }
        if (!give_next_chunk(scan))
            return false;
    }
    return false;
}

void am_stored_scan_stop(am_stored_scan *scan)
{
    am_runner_release(&scan->runner);
}

void am_stored_scan_release(am_stored_scan *scan)
{
    am_stored_scan_stop(scan);
    AM_FREE(scan->letters);
    AM_FREE(scan->pieces);
}
