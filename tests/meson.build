check = dependency('check', required: get_option('tests'))
if not check.found()
  subdir_done()
endif

test_sources = files(
  'cases.c',
  'main.c',
  'oracle.c',
  'support.c',
  'test_api.c',
  'test_filters.c',
  'test_kernels.c',
  'test_search.c',
  'test_streams.c',
  'test_suffix_tree.c',
)

library_tests = executable('library_tests', test_sources,
  include_directories: private_include,
  dependencies: [approxmatch_static_dep, check])
foreach suite : ['api', 'filters', 'kernels', 'search', 'streams', 'suffix_tree']
  test(suite, library_tests, env: {'CK_RUN_SUITE': suite}, suite: 'library', timeout: 900)
endforeach

python = find_program('python3', required: get_option('tests'))
if get_option('command') and python.found()
  foreach name : ['files', 'patterns', 'output']
    test(name, python, args: ['-B', '-m', 'unittest', 'test_' + name],
      workdir: meson.current_source_dir() / 'command',
      env: {'APPROXMATCH': approxmatch.full_path()}, depends: approxmatch, suite: 'command', timeout: 900)
  endforeach
endif
