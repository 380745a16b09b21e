/* libdiamond finds and counts induced diamonds (4-cliques less one edge) in large graphs.
 *
 * Every computation takes a dia_run, returns a dia_status, and leaves the reason for a failure in
 * the run. Nothing prints, exits or keeps global state. In a request or an options structure, a
 * zero field asks for the default: build one with a designated initializer, and it keeps its
 * meaning when fields are added. */
#ifndef DIAMOND_DIAMOND_H
#define DIAMOND_DIAMOND_H

#include <diamond/count.h>
#include <diamond/detect.h>
#include <diamond/estimate.h>
#include <diamond/graph.h>
#include <diamond/list.h>
#include <diamond/pattern.h>
#include <diamond/profile.h>
#include <diamond/read.h>
#include <diamond/run.h>
#include <diamond/sum4.h>

#define DIA_VERSION "0.2.0"

#endif
