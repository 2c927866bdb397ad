executable('search', 'search.c', dependencies: approxmatch_dep)
