edlib = dependency('edlib-1', required: false)
if not edlib.found()
  edlib = cc.find_library('edlib', has_headers: 'edlib.h', required: get_option('bench'))
endif
if get_option('bench').allowed() and edlib.found()
  executable('planner_grid', 'planner_grid.c', 'sequences.c', dependencies: approxmatch_static_dep)
  executable('all_overlaps', 'all_overlaps.c', 'sequences.c', dependencies: approxmatch_static_dep)
  executable('costs', 'sequences.c',
    'costs/filters.c', 'costs/index.c', 'costs/kernels.c', 'costs/main.c', 'costs/probe.c', 'costs/verification.c',
    include_directories: private_include, dependencies: approxmatch_static_dep)
  vectorscan = dependency('libhs', required: false)
  if vectorscan.found()
    executable('vectorscan_words', 'vectorscan_words.c', 'sequences.c', dependencies: [approxmatch_static_dep, vectorscan])
  endif
  executable('in_memory', 'in_memory.c', 'sequences.c', include_directories: [private_include, common_include],
    dependencies: [approxmatch_static_dep, edlib])
endif
