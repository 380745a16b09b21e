#include "graph/name_list.h"

#include "run/memory.h"

#define FIRST_ROOM 256
#define POLL_EVERY 65536

static dia_status resize(name_list *list, size_t count_room, size_t byte_room)
{
    uint64_t *offsets = memory_resize(list->run, list->offsets, count_room, sizeof *offsets);
    if (!offsets)
        return run_status(list->run);
    list->offsets = offsets;
    list->count_room = count_room;
    char *text = memory_resize(list->run, list->text, byte_room, 1);
    if (!text)
        return run_status(list->run);
    list->text = text;
    list->byte_room = byte_room;
    return DIA_OK;
}

dia_status name_list_open(name_list *list, dia_run *run)
{
    *list = (name_list){.run = run};
    dia_status status = resize(list, FIRST_ROOM, FIRST_ROOM);
    if (list->offsets)
        list->offsets[0] = 0;
    return status;
}

void name_list_close(name_list *list)
{
    memory_free(list->offsets);
    memory_free(list->text);
    *list = (name_list){0};
}

static size_t room_for(size_t needed, size_t room)
{
    return needed <= room ? room : needed + needed / 2;
}

dia_status name_list_grow(name_list *list, size_t length)
{
    return resize(list, room_for(list->count + 2, list->count_room),
                  room_for(list->bytes + length + NAME_LIST_PADDING, list->byte_room));
}

static bool add_number(name_list *list, char prefix, uint32_t number)
{
    char name[sizeof "r4294967295"];
    size_t first = sizeof name;
    do {
        name[--first] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    if (prefix)
        name[--first] = prefix;
    return name_list_add(list, (span){name + first, sizeof name - first});
}

dia_status name_list_add_numbers(name_list *list, char prefix, uint32_t first, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        if ((i % POLL_EVERY == 0 && run_stopped(list->run)) || !add_number(list, prefix, first + i))
            break;
    }
    return run_status(list->run);
}

dia_status name_list_give(name_list *list, dia_graph *graph)
{
    dia_status status = resize(list, list->count + 1, list->bytes);
    graph->vertices = (uint32_t)list->count;
    graph->name_offsets = list->offsets;
    graph->names = list->text;
    *list = (name_list){0};
    return status;
}
