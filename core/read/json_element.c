#include "read/json_element.h"

#include "run/memory.h"

#define NOT_A_NAME                                                                                 \
    "An id or an end is an object, or a tuple that holds one. Make it a string or a number."

typedef enum {
    ID,
    KEY,
    INDEX,
    NAME,
    LABEL,
    VALUE,
    SOURCE,
    TARGET,
    FROM,
    TO,
    GEPHI_SOURCE,
    GEPHI_TARGET,
    GROUP,
    PARENT,
    FIELDS,
} field;

#define SPELLED(literal)                                                                           \
    {                                                                                              \
        literal, sizeof(literal) - 1                                                               \
    }

static const span FIELD_KEYS[FIELDS] = {
    [ID] = SPELLED("id"),
    [KEY] = SPELLED("key"),
    [INDEX] = SPELLED("index"),
    [NAME] = SPELLED("name"),
    [LABEL] = SPELLED("label"),
    [VALUE] = SPELLED("value"),
    [SOURCE] = SPELLED("source"),
    [TARGET] = SPELLED("target"),
    [FROM] = SPELLED("from"),
    [TO] = SPELLED("to"),
    [GROUP] = SPELLED("group"),
    [PARENT] = SPELLED("parent"),
    [GEPHI_SOURCE] = SPELLED("Source"),
    [GEPHI_TARGET] = SPELLED("Target"),
};

/* The objects that are looked into. D3's simulation replaces each end by its whole node. */
typedef enum { OWN, DATA, END_NODE, ATTRIBUTES } level;

struct json_element {
    level at, next; /* `next` is the level that the last key's value would open */
    field last, open_end;
    bool weighted, pair;
    json_name *tuple; /* that is being written */
    unsigned tuple_depth;
    bool tuple_has_item;
    unsigned present[ATTRIBUTES]; /* a bit for each field */
    json_name values[ATTRIBUTES][FIELDS];
};

json_element *json_element_new(dia_run *run)
{
    return memory_new(run, 1, sizeof(json_element));
}

void json_element_begin(json_element *element, bool pair)
{
    element->pair = pair;
    element->at = OWN;
    element->weighted = false;
    element->tuple = NULL;
    element->present[OWN] = element->present[DATA] = 0;
}

static const json_name *get(const json_element *element, level at, field which)
{
    return element->present[at] >> which & 1 ? &element->values[at][which] : NULL;
}

static const json_name *either(const json_name *first, const json_name *second)
{
    return first ? first : second;
}

static void append(json_name *name, span text)
{
    if (name->length + text.length <= sizeof name->text)
        memcpy(name->text + name->length, text.text, text.length);
    name->length += text.length;
}

/* Returns a field, emptied for its value. */
static json_name *start_value(json_element *element, level at, field which, json_kind kind)
{
    json_name *name = &element->values[at][which];
    name->fault = get(element, at, which) ? "A node or an edge repeats a key. Remove one." : NULL;
    name->kind = kind;
    name->length = 0;
    element->present[at] |= 1U << which;
    return name;
}

/* ---- Tuples ---- */

static void append_quoted(json_name *name, span text)
{
    append(name, SPAN_OF("\""));
    for (size_t i = 0; i < text.length; i++) {
        if (text.text[i] == '"' || text.text[i] == '\\')
            append(name, SPAN_OF("\\"));
        append(name, (span){text.text + i, 1});
    }
    append(name, SPAN_OF("\""));
}

static void take_in_tuple(json_element *element, const json_event *event)
{
    json_name *name = element->tuple;
    if (element->tuple_has_item && event->kind != JSON_END)
        append(name, SPAN_OF(", "));
    element->tuple_has_item = event->kind != JSON_ARRAY;
    if (event->kind == JSON_END) {
        append(name, SPAN_OF("]"));
        element->tuple = event->depth == element->tuple_depth ? NULL : name;
    } else if (event->kind == JSON_ARRAY) {
        append(name, SPAN_OF("["));
    } else if (event->kind == JSON_STRING) {
        append_quoted(name, event->text);
    } else if (event->kind == JSON_OBJECT) {
        name->fault = NOT_A_NAME;
        json_skip(event);
    } else {
        append(name, event->text);
    }
}

/* ---- Keys and values ---- */

static void take_key(json_element *element, const json_event *key)
{
    field which = 0;
    while (which < FIELDS && !span_equals(key->text, FIELD_KEYS[which]))
        which++;
    level at = element->at;
    element->last = which;
    element->next = at;
    element->weighted |= at != END_NODE && (which == VALUE || json_says(key, "weight"));
    if (at == OWN && which >= SOURCE && which <= TO)
        element->next = END_NODE;
    else if (at == OWN && json_says(key, "data"))
        element->next = DATA;
    else if (at == OWN && json_says(key, "attributes"))
        element->next = ATTRIBUTES;
    else if (which == FIELDS || at == ATTRIBUTES)
        json_skip(key);
}

static void take_value(json_element *element, const json_event *event)
{
    if (event->kind == JSON_OBJECT && element->next != element->at) {
        element->at = element->next;
        element->open_end = element->last;
        element->present[END_NODE] = 0;
        return;
    }
    if (element->last == FIELDS || event->kind == JSON_NULL) {
        json_skip(event);
        return;
    }
    json_name *name = start_value(element, element->at, element->last, event->kind);
    if (event->kind == JSON_ARRAY) {
        element->tuple = name;
        element->tuple_depth = event->depth;
        element->tuple_has_item = false;
        take_in_tuple(element, event);
    } else if (event->kind == JSON_OBJECT) {
        name->fault = NOT_A_NAME;
        json_skip(event);
    } else {
        append(name, event->text);
    }
}

/* An end that is a whole node stands for the first of these that it has. */
static void close_end_node(json_element *element)
{
    const json_name *found = NULL;
    for (field which = ID; which <= NAME && !found; which++)
        found = get(element, END_NODE, which);
    json_name *end =
        start_value(element, OWN, element->open_end, found ? found->kind : JSON_OBJECT);
    if (!found)
        end->fault = "An end of an edge is an object with no \"id\" or \"index\". Give it one.";
    else if (found->fault)
        end->fault = found->fault;
    else
        append(end, json_name_text(found));
}

static void take_in_pair(json_element *element, const json_event *event)
{
    bool surplus = get(element, OWN, TARGET) != NULL;
    field end = get(element, OWN, SOURCE) ? TARGET : SOURCE;
    json_name *name = start_value(element, OWN, end, event->kind);
    name->fault = surplus || !json_is_name(event) ? JSON_PAIR_FAULT : NULL;
    append(name, event->text);
    json_skip(event);
}

void json_element_take(json_element *element, const json_event *event)
{
    if (element->pair) {
        take_in_pair(element, event);
    } else if (element->tuple) {
        take_in_tuple(element, event);
    } else if (event->kind == JSON_KEY) {
        take_key(element, event);
    } else if (event->kind != JSON_END) {
        take_value(element, event);
    } else {
        if (element->at == END_NODE)
            close_end_node(element);
        element->at = OWN;
    }
}

/* ---- The fields ---- */

static bool is_word(const json_name *name, const char *word)
{
    return name && span_equals(json_name_text(name), (span){word, strlen(word)});
}

static const json_name *label_of(const json_element *element, level at)
{
    /* For Cytoscape.js, NetworkX turns a node's id into a string, but not the ends of its edges. */
    const json_name *value = get(element, at, VALUE);
    if (at == DATA && value && value->kind == JSON_ARRAY)
        return value;
    return either(get(element, at, NAME), get(element, at, LABEL));
}

json_fields json_element_fields(const json_element *element)
{
    const json_name *own_id = either(get(element, OWN, ID), get(element, OWN, KEY));
    json_fields fields = {
        .id = either(own_id, get(element, DATA, ID)),
        .label = either(label_of(element, OWN), label_of(element, DATA)),
        .from = get(element, OWN, SOURCE),
        .to = get(element, OWN, TARGET),
        .under_data = !own_id && get(element, DATA, ID),
        .called_node = is_word(get(element, OWN, GROUP), "nodes"),
        .called_edge = is_word(get(element, OWN, GROUP), "edges"),
        .weighted = element->weighted,
        .has_parent = get(element, DATA, PARENT) != NULL,
    };
    /* Beside "from" and "to", a lone "source" says where the edge was found. */
    if (!(fields.from && fields.to) && get(element, OWN, FROM) && get(element, OWN, TO)) {
        fields.from = get(element, OWN, FROM);
        fields.to = get(element, OWN, TO);
    } else if (!fields.from && !fields.to) {
        fields.from = get(element, DATA, SOURCE);
        fields.to = get(element, DATA, TARGET);
    }
    if (!fields.from && !fields.to && get(element, OWN, GEPHI_SOURCE) &&
        get(element, OWN, GEPHI_TARGET)) {
        fields.from = get(element, OWN, GEPHI_SOURCE);
        fields.to = get(element, OWN, GEPHI_TARGET);
    }
    return fields;
}
