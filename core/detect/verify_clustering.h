/* VerifyClustering. Lemma: O(log n) products tell, for every v of F, whether a clustering of
 * N(v) \ F is valid: no edge joins two clusters, and each cluster is a clique.
 *
 * Two clusters' numbers differ in some bit. So for each bit, one product finds the edges from the
 * clusters that have it to those that do not. Where there is no such edge, a cluster C is a clique
 * exactly when each member has |C| - 1 neighbours in N(v) \ F, which is one product more. */
#ifndef CORE_DETECT_VERIFY_CLUSTERING_H
#define CORE_DETECT_VERIFY_CLUSTERING_H

#include "detect/auxiliary_graph.h"

/* Sets `valid` in every row. The verdicts mean nothing if the run has stopped. */
void verify_clustering(auxiliary_graph *h);

#endif
