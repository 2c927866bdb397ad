isal = dependency('libisal', required: get_option('isal'))
zlib = dependency(isal.found() ? '' : 'zlib', required: isal.found() ? false : get_option('zlib'))

command_sources = files(
  'commands/common.c',
  'commands/dispatch.c',
  'commands/index.c',
  'commands/local.c',
  'commands/matching.c',
  'commands/option_table.c',
  'commands/options.c',
  'commands/overlap.c',
  'commands/search.c',
  'commands/strategies.c',
  'input/cells.c',
  'input/inflate.c',
  'input/parser.c',
  'input/patterns.c',
  'input/records.c',
  'input/source_ahead.c',
  'input/source_decoded.c',
  'input/source_file.c',
  'input/stream.c',
  'input/strip.c',
  'input/table.c',
  'input/texts.c',
  'output/fields.c',
  'output/format_jsonl.c',
  'output/format_paf.c',
  'output/format_pretty.c',
  'output/format_records.c',
  'output/format_sam.c',
  'output/format_tables.c',
  'output/plot.c',
  'output/plot_svg.c',
  'output/report.c',
  'output/sink.c',
  'output/spool.c',
  'support/buffer.c',
  'support/messages.c',
  'support/processors.c',
  'support/progress.c',
)

command_include = include_directories('.')
command_parts = static_library('command', command_sources,
  c_args: ['-DHAVE_ISAL=@0@'.format(isal.found().to_int()), '-DHAVE_ZLIB=@0@'.format(zlib.found().to_int())],
  include_directories: public_include,
  dependencies: [isal, zlib, threads])
command_dep = declare_dependency(link_with: command_parts, include_directories: command_include,
  dependencies: approxmatch_static_dep)

approxmatch = executable('approxmatch', 'main.c', dependencies: command_dep, install: true)
