"""The benchmark: the real daemon against its peers, in one run. See docs/benchmark.md."""
