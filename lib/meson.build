is_x86 = host_machine.cpu_family() == 'x86_64'
is_arm = host_machine.cpu_family() == 'aarch64'
config = configuration_data()
config.set_quoted('AM_VERSION_STRING', meson.project_version())
config.set10('AM_ASSERTS', get_option('asserts'))
config.set10('AM_HAVE_X86', is_x86)
config.set10('AM_HAVE_AVX512', is_x86 and get_option('avx512'))
config.set10('AM_EMULATES_AVX512', get_option('emulate_avx512'))
config.set10('AM_HAVE_NEON', is_arm)
config.set10('AM_HAVE_XXHASH', cc.has_header('xxhash.h', required: get_option('xxhash')))
configure_file(output: 'config.h', configuration: config)
private_include = include_directories('.')

# Only the kernels are built for an instruction set, and the library picks among them at run time.
instruction_sets = {'SCALAR': []}
if is_x86
  avx2 = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt']
  instruction_sets += {'AVX2': avx2}
  if get_option('avx512')
    avx512 = get_option('emulate_avx512') ? [] : ['-mavx512bw', '-mavx512dq', '-mavx512vl', '-mavx512vbmi']
    instruction_sets += {'AVX512': avx2 + avx512}
  endif
elif is_arm
  instruction_sets += {'NEON': []}
endif

kernel_sources = files(
  'simd/kernel_bands.c',
  'simd/kernel_diagonals.c',
  'simd/kernel_flanks.c',
  'simd/kernel_gather.c',
  'simd/kernel_overlaps.c',
  'simd/kernel_packed.c',
  'simd/kernel_pieces.c',
  'simd/kernel_scan.c',
  'simd/kernel_screen.c',
  'simd/kernel_short.c',
  'simd/kernel_signatures.c',
  'simd/kernel_slice.c',
  'simd/kernel_table.c',
  'simd/kernel_trace.c',
  'simd/kernel_tuples.c',
)
# Only functions that are inlined pass vectors, so their calling convention does not matter.
quiet_vectors = cc.get_supported_arguments('-Wno-psabi')
kernel_objects = []
foreach name, flags : instruction_sets
  kernels = static_library('kernels_' + name.to_lower(), kernel_sources,
    c_args: flags + ['-DVEC_IS_' + name] + quiet_vectors,
    include_directories: [public_include, private_include],
    gnu_symbol_visibility: 'hidden',
    pic: true)
  kernel_objects += kernels.extract_all_objects(recursive: false)
endforeach

sources = files(
  'amplicons/amplifier.c',
  'amplicons/products.c',
  'amplicons/stretches.c',
  'api/about.c',
  'api/arguments.c',
  'api/index.c',
  'api/matcher.c',
  'api/options.c',
  'api/pattern.c',
  'api/sorter.c',
  'api/tables.c',
  'api/worker.c',
  'api/writer.c',
  'base/array.c',
  'base/candidate_ends.c',
  'base/error.c',
  'base/memory.c',
  'base/parallel.c',
  'base/rows.c',
  'base/scratch.c',
  'base/sort.c',
  'hash/buckets.c',
  'hash/checksum.c',
  'local/engine.c',
  'local/matrix.c',
  'local/plan.c',
  'local/points.c',
  'local/runs.c',
  'lookup/choice.c',
  'lookup/engine.c',
  'lookup/forecast.c',
  'lookup/held.c',
  'lookup/hits.c',
  'lookup/shape.c',
  'lookup/stored_scan.c',
  'lookup/sweeps.c',
  'overlap/align.c',
  'overlap/engine.c',
  'overlap/lanes.c',
  'overlap/pairs.c',
  'overlap/pieces.c',
  'overlap/reads.c',
  'pattern/alphabet.c',
  'pattern/codons.c',
  'pattern/genetic_codes.c',
  'pattern/compact.c',
  'pattern/masks.c',
  'pattern/query.c',
  'pattern/rules.c',
  'pattern/skipped.c',
  'pipeline/best.c',
  'pipeline/block_engine.c',
  'pipeline/circles.c',
  'pipeline/cutter.c',
  'pipeline/delegation.c',
  'pipeline/driver.c',
  'pipeline/packed_rows.c',
  'pipeline/runner.c',
  'pipeline/serialize.c',
  'pipeline/slicer.c',
  'qgram/draft.c',
  'qgram/edge_samples.c',
  'qgram/file.c',
  'qgram/merging.c',
  'qgram/open.c',
  'qgram/output.c',
  'qgram/records.c',
  'qgram/table_builder.c',
  'qgram/text.c',
  'qgram/writer.c',
  'reads/barcode_checks.c',
  'reads/finder.c',
  'reads/group_walk.c',
  'reads/pool.c',
  'reads/sites.c',
  'reads/sorter.c',
  'reads/verdicts.c',
  'scan/block_search.c',
  'scan/engine.c',
  'scan/filtering.c',
  'scan/hits.c',
  'scan/plans.c',
  'scan/short_text.c',
  'scan/table_engine.c',
  'simd/dispatch.c',
  'simd/planes.c',
  'strategy/chang_lawler/codon_jumps.c',
  'strategy/chang_lawler/exact.c',
  'strategy/chang_lawler/fragments.c',
  'strategy/chang_lawler/landau_vishkin.c',
  'strategy/chang_lawler/let.c',
  'strategy/chang_lawler/set.c',
  'strategy/chang_lawler/windows.c',
  'strategy/choose.c',
  'strategy/costs.c',
  'strategy/crochemore_iliopoulos_pissis/bit_vector.c',
  'strategy/own/anchored_table.c',
  'strategy/own/dp.c',
  'strategy/own/gather.c',
  'strategy/own/gather_filter.c',
  'strategy/own/neighbour_lookup.c',
  'strategy/own/neighbours.c',
  'strategy/own/pattern_lanes.c',
  'strategy/own/piece_checks.c',
  'strategy/own/piece_claims.c',
  'strategy/own/piece_lookup.c',
  'strategy/own/piece_costs.c',
  'strategy/own/piece_places.c',
  'strategy/own/piece_table.c',
  'strategy/own/letter_lookup.c',
  'strategy/own/deletion_table.c',
  'strategy/own/piece_tree.c',
  'strategy/own/probe_plan.c',
  'strategy/own/scan.c',
  'strategy/own/scan_windows.c',
  'strategy/pevzner_waterman/composition.c',
  'strategy/pevzner_waterman/double.c',
  'strategy/pevzner_waterman/flanks.c',
  'strategy/pevzner_waterman/multiple.c',
  'strategy/pevzner_waterman/pigeonhole.c',
  'strategy/pevzner_waterman/seeds.c',
  'strategy/pevzner_waterman/tuple_filter.c',
  'strategy/pevzner_waterman/windows.c',
  'strategy/plan_context.c',
  'strategy/planner.c',
  'strategy/registry.c',
  'strategy/text_sample.c',
  'strategy/shi_widmayer/home_sets.c',
  'strategy/sutinen_tarhio/chang_marr.c',
  'strategy/sutinen_tarhio/gram_distances.c',
  'strategy/sutinen_tarhio/laq.c',
  'strategy/sutinen_tarhio/laq_regions.c',
  'strategy/sutinen_tarhio/leq.c',
  'strategy/sutinen_tarhio/sleq.c',
  'strategy/work/boxes.c',
  'strategy/work/lookup_work.c',
  'strategy/work/plain_pattern.c',
  'strategy/work/scan_work.c',
  'strategy/work/turned_text.c',
  'strategy/work/window_view.c',
  'suffix_tree/ancestors.c',
  'suffix_tree/statistics.c',
  'suffix_tree/tree.c',
  'tuples/neighbours.c',
  'tuples/shapes.c',
  'tuples/table.c',
  'utf8/case_table.c',
  'utf8/engine.c',
  'utf8/groups.c',
  'utf8/letters.c',
  'utf8/narrowing.c',
  'utf8/view.c',
  'verify/band_check.c',
  'verify/codon.c',
  'verify/codon_choice.c',
  'verify/hamming.c',
  'verify/lane_trace.c',
  'verify/lane_verify.c',
  'verify/limits.c',
  'verify/myers.c',
  'verify/overhang.c',
  'verify/packed_check.c',
  'verify/row.c',
  'verify/sites.c',
  'verify/trace.c',
  'verify/verify.c',
)

libapproxmatch = library('approxmatch', sources,
  objects: kernel_objects,
  include_directories: [public_include, private_include],
  dependencies: threads,
  gnu_symbol_visibility: 'hidden',
  link_args: cc.get_supported_link_arguments('-Wl,--version-script=' + meson.current_source_dir() / 'symbols.map'),
  link_depends: 'symbols.map',
  version: meson.project_version(),
  install: true)

approxmatch_dep = declare_dependency(link_with: libapproxmatch, include_directories: public_include,
  dependencies: threads)
meson.override_dependency('approxmatch', approxmatch_dep)

# The objects themselves: the command then runs from anywhere, and tests reach the inside.
approxmatch_objects = static_library('approxmatch_objects',
  objects: libapproxmatch.extract_all_objects(recursive: true))
approxmatch_static_dep = declare_dependency(link_with: approxmatch_objects,
  include_directories: public_include, dependencies: threads)

import('pkgconfig').generate(libapproxmatch,
  description: 'Every approximate occurrence of a pattern in a text')
