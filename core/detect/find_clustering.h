/* FindClustering. Lemma: O(log n) products cluster N(v) \ F for every v of F, and wherever that set
 * has no induced path on three vertices, the clusters are its cliques.
 *
 * It starts from one cluster, with an edge from v to every member. A phase cuts half of the edges
 * into each cluster, and splits the cluster by R = I + I A. All members of a clique have the same
 * entry, the number of edges left into that clique, so no clique is ever split. The cliques with
 * none left form C(0), and get back the edges that this phase cut. So every clique keeps an edge,
 * while the edges into a cluster halve.
 *
 * The paper's pseudocode drops C(0) and restores edges to all of it. Its proof needs the above. */
#ifndef CORE_DETECT_FIND_CLUSTERING_H
#define CORE_DETECT_FIND_CLUSTERING_H

#include "detect/auxiliary_graph.h"

/* Clusters every row, each of which is one cluster so far. Returns the number of phases, which is
 * at most log2 of the longest row, rounded up. */
unsigned find_clustering(auxiliary_graph *h);

#endif
