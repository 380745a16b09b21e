-- wrk's own report is rounded, and changes its units. wrk.py reads this line instead.
function done(summary, latency)
  local errors = summary.errors
  local faults = errors.connect + errors.read + errors.write + errors.status + errors.timeout
  print(string.format("replies=%d faults=%d microseconds=%d p99=%d",
    summary.requests, faults, summary.duration, latency:percentile(99)))
end
