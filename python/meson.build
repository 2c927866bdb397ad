python = import('python').find_installation(pure: false)

python.extension_module('_core',
  files(
    'src/compiled.c',
    'src/errors.c',
    'src/fields.c',
    'src/job.c',
    'src/module.c',
    'src/overlaps.c',
    'src/results.c',
    'src/stored.c',
    'src/texts.c',
    'src/writing.c',
  ),
  processor_sources,
  include_directories: common_include,
  dependencies: approxmatch_io_static_dep,
  # Another copy of the library in the process must not take the place of this one.
  link_args: cc.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
  limited_api: '3.11',
  subdir: 'approxmatch',
  install: true)

python.install_sources(
  'approxmatch/__init__.py',
  'approxmatch/_columns.py',
  'approxmatch/_core.pyi',
  'approxmatch/_index.py',
  'approxmatch/_options.py',
  'approxmatch/_pattern.py',
  'approxmatch/_records.py',
  'approxmatch/_similarity.py',
  'approxmatch/py.typed',
  subdir: 'approxmatch')
