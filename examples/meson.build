foreach name : ['index', 'overlap', 'search', 'stream', 'threads', 'translate']
  executable(name, name + '.c', dependencies: approxmatch_dep)
endforeach
example_htslib = dependency('htslib', required: get_option('htslib'))
if example_htslib.found()
  executable('reads', 'reads.c', dependencies: [approxmatch_dep, example_htslib])
endif
