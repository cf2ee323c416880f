# Carry tops between wells, map them, and see what a planned lateral would meet.
# It runs as it is on the synthetic field, after `corecast demo`:
#
#     corecast correlate configs/correlate.yaml
#
# Paths are relative to this file.

logs: ../corecast-demo/data/logs
tops: ../corecast-demo/data/tops.csv
out: ../corecast-demo/correlation

# Wells with tops are key wells, and the others are picked. Every demo well has tops, so only
# these keep theirs.
key_wells: [SYN-01, SYN-02, SYN-03, SYN-05, SYN-06, SYN-07]

# curves: [GR, DT, RHOB, NPHI, RT]   # the curves to match
# neighbours: 6                      # key wells that vote on each well
# band: 150                          # metres that a top may lie from its interpolated depth
# min_confidence: 0.3                # picks below this are listed, but not mapped
# section: [SYN-06, SYN-02, SYN-05]  # the wells of the cross-section

# surveys: surveys.csv               # well, md, inclination, azimuth; or a folder, a file a well
# wellheads: wellheads.csv           # well, x, y, elevation of the depth reference

# Facies and TOC to fill the zones with. TOC, FACIES, TOC_PRED and FACIES_PRED curves in the logs
# are used too, so `logs` may be the LAS files that `corecast predict` wrote.
core:
  - ../corecast-demo/data/core.csv
  - ../corecast-demo/data/description.csv

lateral:
  # Heel to toe, as x, y and vertical depth. Or, instead:  survey: plan.csv
  points:
    - [502300, 4152800, 3040]
    - [504000, 4152600, 3095]
  # The target is the rock that meets all the conditions given.
  zone: Lower Shale
  min_toc: 2
  # facies: [calcareous mudstone]

# Write a LAS file with DT_VERTICAL for each well that has a survey.
# anisotropy:
#   epsilon: 0.2
#   delta: 0.1
#   zones: [Upper Shale, Lower Shale]
