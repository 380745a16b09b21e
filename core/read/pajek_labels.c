#include "read/pajek_labels.h"

#include "run/memory.h"

bool pajek_labels_open(pajek_labels *labels, dia_run *run)
{
    *labels = (pajek_labels){0};
    return name_list_open(&labels->texts, run) == DIA_OK;
}

void pajek_labels_close(pajek_labels *labels)
{
    name_list_close(&labels->texts);
    memory_free(labels->owners);
}

/* Writers differ on quotes within a label, so it ends at a quote that ends a field. One after a
 * backslash ends it only if no other does. Returns NULL if there is none. */
static const char *find_closing_quote(const char *at)
{
    const char *escaped = NULL;
    for (; *at != '\n'; at++) {
        if (*at != '"' || !(is_blank(at[1]) || at[1] == '\n'))
            continue;
        if (at[-1] != '\\')
            return at;
        escaped = escaped ? escaped : at;
    }
    return escaped;
}

static bool keep(pajek_labels *labels, dia_vertex owner, span text)
{
    size_t count = labels->texts.count;
    if (count == labels->room) {
        size_t room = count + count / 2 + NAME_GROUP;
        dia_vertex *owners = memory_resize(labels->texts.run, labels->owners, room, sizeof *owners);
        if (!owners)
            return false;
        labels->owners = owners;
        labels->room = room;
    }
    labels->owners[count] = owner;
    return name_list_add(&labels->texts, text);
}

bool pajek_labels_take(pajek_labels *labels, range *ids)
{
    dia_vertex owner;
    if (!range_vertex(ids, ids->vertices, &owner))
        return false;
    span text = range_field(ids);
    if (*text.text == '"') {
        const char *end = find_closing_quote(text.text + 1);
        if (!end)
            return range_fail(ids, "The label has no closing quote. Add one. " CUT_OFF_ADVICE);
        text = (span){text.text + 1, (size_t)(end - text.text - 1)};
    }
    if (text.length == 0)
        return true;
    const char *fault = token_name_fault(text);
    return fault ? range_fail(ids, "%s", fault) : keep(labels, owner, text);
}

/* Writes the label of each vertex, and returns whether each has one. There are n labels. */
static bool order_by_vertex(const pajek_labels *labels, uint32_t *label_of)
{
    size_t n = labels->texts.count;
    memset(label_of, 0xFF, n * sizeof *label_of);
    for (size_t i = 0; i < n; i++) {
        if (label_of[labels->owners[i]] != UINT32_MAX)
            return false;
        label_of[labels->owners[i]] = (uint32_t)i;
    }
    return true;
}

/* Gives the builder the labels in the order of their vertices, and returns whether all differ. */
static bool add_labels(const pajek_labels *labels, const uint32_t *label_of, builder *build)
{
    name_list group;
    uint32_t places[NAME_GROUP];
    dia_vertex vertices[NAME_GROUP];
    size_t n = labels->texts.count;
    bool going = name_list_open(&group, build->run) == DIA_OK;
    for (size_t v = 0; going && v < n; v++) {
        places[group.count] = (uint32_t)group.count;
        going = name_list_add(&group, name_list_get(&labels->texts, label_of[v]));
        if (going && (group.count == NAME_GROUP || v + 1 == n)) {
            going = name_table_add(build->table, &group, places, vertices) == DIA_OK &&
                    build->names.count == v + 1 && !run_stopped(build->run);
            name_list_clear(&group);
        }
    }
    name_list_close(&group);
    return going;
}

bool pajek_labels_apply(const pajek_labels *labels, range *ids)
{
    reading *file = ids->file;
    size_t count = labels->texts.count;
    if (count == 0)
        return range_name_by_numbers(ids, 1);
    uint32_t *label_of = memory_new(file->run, count, sizeof *label_of);
    bool complete = label_of && count == ids->vertices && order_by_vertex(labels, label_of);
    bool named = complete && add_labels(labels, label_of, &file->build);
    memory_free(label_of);
    if (named) {
        reading_note(file, "Vertices are named by their labels.");
        return true;
    }
    reading_note(file, "Vertices are named by their numbers, since %s.",
                 complete ? "some share a label" : "not each has exactly one label");
    name_list_clear(&file->build.names);
    return range_name_by_numbers(ids, 1);
}
