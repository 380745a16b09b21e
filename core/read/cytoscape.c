/* Cytoscape's table of edges has no columns for their ends. Each edge is named "a (pp) b", and what
 * stands in the brackets has a column of its own. */
#include "read/table.h"

bool cytoscape_split(span name, span interaction, span ends[2])
{
    size_t middle = strlen(" (") + interaction.length + strlen(") ");
    size_t found = 0;
    for (size_t at = 1; at + middle < name.length && name.length <= 3 * (size_t)DIA_MAX_NAME_BYTES;
         at++) {
        const char *mark = name.text + at;
        if (mark[0] == ' ' && mark[1] == '(' && mark[middle - 2] == ')' &&
            mark[middle - 1] == ' ' &&
            span_equals((span){mark + 2, interaction.length}, interaction)) {
            ends[0] = (span){name.text, at};
            ends[1] = (span){mark + middle, name.length - at - middle};
            found++;
        }
    }
    return found == 1;
}

bool cytoscape_columns(const cell_row *names, grid below, size_t columns[2])
{
    static const char *const HEADINGS[][2] = {{"name", "interaction"},
                                              {"shared name", "shared interaction"}};
    for (size_t i = 0; i < sizeof HEADINGS / sizeof *HEADINGS && below.count > 0; i++) {
        size_t name = header_column(names, HEADINGS[i][0]);
        size_t interaction = header_column(names, HEADINGS[i][1]);
        span ends[2];
        if (name != NO_COLUMN && interaction != NO_COLUMN &&
            cytoscape_split(grid_at(below, 0, name), grid_at(below, 0, interaction), ends)) {
            columns[0] = name;
            columns[1] = interaction;
            return true;
        }
    }
    return false;
}
