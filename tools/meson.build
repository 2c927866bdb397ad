isal = dependency('libisal', required: get_option('isal'))
zlib = dependency(isal.found() ? '' : 'zlib', required: isal.found() ? false : get_option('zlib'))
htslib = dependency('htslib', version: '>=1.10', required: get_option('htslib'))
libarchive = dependency('libarchive', version: '>=3.3.3', required: get_option('libarchive'))
expat = dependency('expat', required: get_option('expat'))
mpi = dependency('mpi', language: 'c', required: get_option('mpi'))

command_flags = []
foreach name, library : {'ISAL': isal, 'ZLIB': zlib, 'HTSLIB': htslib, 'LIBARCHIVE': libarchive, 'EXPAT': expat}
  command_flags += '-DHAVE_@0@=@1@'.format(name, library.found().to_int())
endforeach
command_needs = [isal, zlib, threads, dependency('iconv'), cc.find_library('dl', required: false)]
# These are loaded at run time (support/loader.h), so only their headers are used here.
foreach library : [htslib, libarchive, expat]
  command_needs += library.partial_dependency(compile_args: true, includes: true)
endforeach

command_sources = files(
  'amplicons/products.c',
  'amplicons/stretches.c',
  'commands/amplicon.c',
  'commands/common.c',
  'commands/dispatch.c',
  'commands/index.c',
  'commands/local.c',
  'commands/matching.c',
  'commands/mates.c',
  'commands/option_table.c',
  'commands/options.c',
  'commands/overlap.c',
  'commands/read_outputs.c',
  'commands/search.c',
  'commands/sorting.c',
  'commands/sorting_options.c',
  'commands/speedups.c',
  'commands/strategies.c',
  'input/collator.c',
  'input/flat_file.c',
  'input/forms.c',
  'input/parser.c',
  'input/passed.c',
  'input/records.c',
  'input/sam.c',
  'input/stream.c',
  'input/strip.c',
  'input/texts.c',
  'output/bgzf.c',
  'output/deflate.c',
  'output/destination.c',
  'output/fields.c',
  'output/file_set.c',
  'output/format_jsonl.c',
  'output/format_paf.c',
  'output/format_pretty.c',
  'output/format_records.c',
  'output/format_sam.c',
  'output/format_tables.c',
  'output/plot.c',
  'output/plot_svg.c',
  'output/printer.c',
  'output/report.c',
  'output/sink.c',
  'output/spool.c',
  'output/template.c',
  'patterns/barcode_columns.c',
  'patterns/cells.c',
  'patterns/columns.c',
  'patterns/groups.c',
  'patterns/judge.c',
  'patterns/layout.c',
  'patterns/notation.c',
  'patterns/oligo.c',
  'patterns/oligos_file.c',
  'patterns/pair_names.c',
  'patterns/patterns.c',
  'patterns/peptide.c',
  'patterns/sample.c',
  'patterns/table.c',
  'reads/barcode_checks.c',
  'reads/batch.c',
  'reads/finder.c',
  'reads/group_walk.c',
  'reads/headers.c',
  'reads/modifications.c',
  'reads/pool.c',
  'reads/sites.c',
  'reads/summary.c',
  'reads/verdicts.c',
  'reads/writer.c',
  'source/ahead.c',
  'source/alignments.c',
  'source/archive.c',
  'source/decoded.c',
  'source/gzip.c',
  'source/inflate.c',
  'source/members.c',
  'source/office_parts.c',
  'source/plain.c',
  'source/reference_path.c',
  'source/two_bit.c',
  'source/workbook.c',
  'support/bases.c',
  'support/buffer.c',
  'support/cleanup.c',
  'support/crew.c',
  'support/loader.c',
  'support/messages.c',
  'support/name_set.c',
  'support/numbering.c',
  'support/processors.c',
  'support/progress.c',
  'support/sam_tags.c',
  'support/statistics.c',
  'support/text.c',
  'support/threads.c',
)

command_parts = static_library('command', command_sources,
  c_args: command_flags,
  include_directories: public_include,
  dependencies: command_needs)
command_dep = declare_dependency(link_with: command_parts, include_directories: '.',
  dependencies: approxmatch_static_dep)

approxmatch = executable('approxmatch', 'main.c', dependencies: command_dep, install: true)
install_man('approxmatch.1')
install_data('completion.bash', rename: 'approxmatch',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions')
if mpi.found()
  approxmatch_mpi = executable('approxmatch-mpi', 'cluster/link.c', 'cluster/main.c',
    dependencies: [command_dep, mpi.as_system()], install: true)
endif
