#include "read/pieces.h"

#include "run/memory.h"
#include "run/parallel.h"

#define PIECE_BYTES SOURCE_BLOCK
#define MOST_PIECES 64

typedef struct {
    span text;
    edge_batch batch;
    line_tally seen;
    const char *stop;
} piece;

typedef struct {
    reading *file;
    lines *text;
    piece_splitter *split;
    const void *context;
    line_tally *seen;
    piece *pieces;
    size_t count;
    bool stopped; /* before a line that a piece could not take */
} team;

/* Threads wait for each other after each block, so blocks are large where the file is. The first
 * block's names are all new, and one thread adds them, so a block is a small share of the file. */
size_t pieces_block_size(const source *input)
{
    uint64_t count = source_size_guess(input) / (16 * PIECE_BYTES) + 1;
    return (count < MOST_PIECES ? count : MOST_PIECES) * PIECE_BYTES;
}

static void split_piece(void *context, unsigned worker, size_t index, size_t end)
{
    (void)worker;
    (void)end;
    const team *work = context;
    piece *part = &work->pieces[index];
    part->stop = work->split(work->context, part->text, &part->batch, &part->seen);
    edge_batch_settle(&part->batch);
}

static void join_piece(team *work, piece *part)
{
    line_tally *seen = work->seen;
    if (seen->comments == 0)
        seen->first_comment = work->text->number + part->seen.first_comment;
    seen->comments += part->seen.comments;
    seen->edges += part->seen.edges;
    seen->more_columns |= part->seen.more_columns;
    work->text->number += part->seen.lines;
    work->stopped = part->stop < part->text.text + part->text.length;
    if (work->stopped)
        work->text->next -= work->text->next - part->stop;
    builder_add_batch(&work->file->build, &part->batch);
}

/* Takes as many buffered lines as the pieces hold, and returns whether there were any. */
static bool take_block(team *work)
{
    dia_run *run = work->file->run;
    size_t count = 0;
    for (; count < work->count; count++) {
        work->pieces[count].text = lines_take_many(work->text, PIECE_BYTES);
        if (work->pieces[count].text.length == 0)
            break;
    }
    parallel_for(run, count, 1, split_piece, work);
    for (size_t i = 0; i < count && !work->stopped && run_status(run) == DIA_OK; i++)
        join_piece(work, &work->pieces[i]);
    return count > 0;
}

bool pieces_take(reading *file, lines *text, piece_splitter *split, const void *context,
                 line_tally *seen)
{
    team work = {file, text, split, context, seen, .count = text->block_size / PIECE_BYTES};
    work.pieces = memory_new(file->run, work.count, sizeof *work.pieces);
    if (!work.pieces)
        return false;
    for (size_t i = 0; i < work.count; i++)
        edge_batch_open(&work.pieces[i].batch, &file->build);
    for (bool more = true; more && !work.stopped && run_status(file->run) == DIA_OK;)
        more = take_block(&work) || lines_fill(text);
    for (size_t i = 0; i < work.count; i++)
        edge_batch_close(&work.pieces[i].batch);
    memory_free(work.pieces);
    return work.stopped && run_status(file->run) == DIA_OK;
}
