<abi-corpus version='2.1' architecture='elf-amd-x86_64' soname='libapproxmatch.so.1'>
  <elf-function-symbols>
    <elf-symbol name='am_cancel' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_feed' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_index_check' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_index_compact' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_index_describe' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_index_find' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_index_free' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_index_open' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_index_read' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_index_record' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_index_shortest_pattern' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_index_speedup' version='APPROXMATCH_1.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_matcher_free' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_matcher_new' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_matcher_new_indexed' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_matcher_new_overlaps' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_matcher_stats' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_matching_statistics' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_mismatch_counts' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_next' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_pattern_free' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_pattern_new' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_pattern_new_set' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_search' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_search_index' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_search_overlaps' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_search_pair' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_search_records' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_stop' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_strategy_name' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_strategy_summary' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_version' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_work' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_worker_free' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_worker_new' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_writer_add' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_writer_commit' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_writer_create' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_writer_extend' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_writer_free' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_writer_open' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='am_writer_remove' version='APPROXMATCH_1.0' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <abi-instr address-size='64' path='../lib/api/about.c' language='LANG_C11'>
    <type-decl name='char' size-in-bits='8' id='type-id-1'/>
    <typedef-decl name='size_t' type-id='type-id-2' id='type-id-3'/>
    <type-decl name='unsigned long int' size-in-bits='64' id='type-id-2'/>
    <qualified-type-def type-id='type-id-1' const='yes' id='type-id-4'/>
    <pointer-type-def type-id='type-id-4' size-in-bits='64' id='type-id-5'/>
    <function-decl name='am_version' mangled-name='am_version' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_version@@APPROXMATCH_1.0'>
      <return type-id='type-id-5'/>
    </function-decl>
    <function-decl name='am_strategy_name' mangled-name='am_strategy_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_strategy_name@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-3' name='number'/>
      <return type-id='type-id-5'/>
    </function-decl>
    <function-decl name='am_strategy_summary' mangled-name='am_strategy_summary' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_strategy_summary@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-3' name='number'/>
      <return type-id='type-id-5'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../lib/api/index.c' language='LANG_C11'>
    <array-type-def dimensions='1' type-id='type-id-1' size-in-bits='3968' id='type-id-6'>
      <subrange length='496' type-id='type-id-2' id='type-id-7'/>
    </array-type-def>
    <type-decl name='double' size-in-bits='64' id='type-id-8'/>
    <type-decl name='int' size-in-bits='32' id='type-id-9'/>
    <class-decl name='am_error' size-in-bits='4096' is-struct='yes' visibility='default' id='type-id-10'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='status' type-id='type-id-11' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='reserved' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='item' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='message' type-id='type-id-6' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='am_index_info' size-in-bits='576' is-struct='yes' visibility='default' id='type-id-14'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='version' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='alphabet' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='q' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='step' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='reserved' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='records' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='removed' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='letters' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='samples' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='segments' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='bytes' type-id='type-id-13' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='am_text' size-in-bits='128' is-struct='yes' visibility='default' id='type-id-15'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='letters' type-id='type-id-5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='length' type-id='type-id-3' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='__int32_t' type-id='type-id-9' id='type-id-16'/>
    <typedef-decl name='__uint32_t' type-id='type-id-17' id='type-id-18'/>
    <typedef-decl name='__uint64_t' type-id='type-id-2' id='type-id-19'/>
    <typedef-decl name='am_error' type-id='type-id-10' id='type-id-20'/>
    <typedef-decl name='am_index' type-id='type-id-21' id='type-id-22'/>
    <typedef-decl name='am_index_info' type-id='type-id-14' id='type-id-23'/>
    <typedef-decl name='am_pattern' type-id='type-id-24' id='type-id-25'/>
    <typedef-decl name='am_status' type-id='type-id-26' id='type-id-11'/>
    <typedef-decl name='am_text' type-id='type-id-15' id='type-id-27'/>
    <typedef-decl name='int32_t' type-id='type-id-16' id='type-id-26'/>
    <typedef-decl name='uint32_t' type-id='type-id-18' id='type-id-12'/>
    <typedef-decl name='uint64_t' type-id='type-id-19' id='type-id-13'/>
    <type-decl name='unsigned int' size-in-bits='32' id='type-id-17'/>
    <pointer-type-def type-id='type-id-20' size-in-bits='64' id='type-id-28'/>
    <pointer-type-def type-id='type-id-22' size-in-bits='64' id='type-id-29'/>
    <pointer-type-def type-id='type-id-29' size-in-bits='64' id='type-id-30'/>
    <pointer-type-def type-id='type-id-23' size-in-bits='64' id='type-id-31'/>
    <pointer-type-def type-id='type-id-27' size-in-bits='64' id='type-id-32'/>
    <pointer-type-def type-id='type-id-1' size-in-bits='64' id='type-id-33'/>
    <qualified-type-def type-id='type-id-22' const='yes' id='type-id-34'/>
    <pointer-type-def type-id='type-id-34' size-in-bits='64' id='type-id-35'/>
    <qualified-type-def type-id='type-id-25' const='yes' id='type-id-36'/>
    <pointer-type-def type-id='type-id-36' size-in-bits='64' id='type-id-37'/>
    <pointer-type-def type-id='type-id-8' size-in-bits='64' id='type-id-38'/>
    <pointer-type-def type-id='type-id-13' size-in-bits='64' id='type-id-39'/>
    <type-decl name='void' id='type-id-40'/>
    <class-decl name='am_pattern' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-24'/>
    <function-decl name='am_index_open' mangled-name='am_index_open' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_index_open@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-5' name='path'/>
      <parameter type-id='type-id-30' name='index'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_index_free' mangled-name='am_index_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_index_free@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-29' name='index'/>
      <return type-id='type-id-40'/>
    </function-decl>
    <function-decl name='am_index_check' mangled-name='am_index_check' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_index_check@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-35' name='index'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_index_describe' mangled-name='am_index_describe' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_index_describe@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-35' name='index'/>
      <parameter type-id='type-id-31' name='info'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_index_shortest_pattern' mangled-name='am_index_shortest_pattern' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_index_shortest_pattern@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-35' name='index'/>
      <parameter type-id='type-id-12' name='k'/>
      <parameter type-id='type-id-12' name='metric'/>
      <return type-id='type-id-13'/>
    </function-decl>
    <function-decl name='am_index_speedup' mangled-name='am_index_speedup' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_index_speedup@@APPROXMATCH_1.1'>
      <parameter type-id='type-id-35' name='index'/>
      <parameter type-id='type-id-37' name='pattern'/>
      <parameter type-id='type-id-38' name='factor'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_index_record' mangled-name='am_index_record' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_index_record@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-35' name='index'/>
      <parameter type-id='type-id-13' name='record'/>
      <parameter type-id='type-id-32' name='name'/>
      <parameter type-id='type-id-39' name='length'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_index_read' mangled-name='am_index_read' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_index_read@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-35' name='index'/>
      <parameter type-id='type-id-13' name='record'/>
      <parameter type-id='type-id-13' name='start'/>
      <parameter type-id='type-id-3' name='length'/>
      <parameter type-id='type-id-33' name='letters'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_index_find' mangled-name='am_index_find' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_index_find@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-35' name='index'/>
      <parameter type-id='type-id-5' name='name'/>
      <parameter type-id='type-id-3' name='name_length'/>
      <parameter type-id='type-id-39' name='record'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <class-decl name='am_index' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-21'/>
  </abi-instr>
  <abi-instr address-size='64' path='../lib/api/matcher.c' language='LANG_C11'>
    <class-decl name='am_match' size-in-bits='896' is-struct='yes' visibility='default' id='type-id-41'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='record' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='start' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='end' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='pattern' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='distance' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='strand' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='288'>
        <var-decl name='reserved32' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='cigar' type-id='type-id-5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='text' type-id='type-id-5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='pattern_start' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='pattern_end' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='differences' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='reserved' type-id='type-id-42' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='am_matcher_options' size-in-bits='576' is-struct='yes' visibility='default' id='type-id-43'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='report' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='want' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='threads' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='isa' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='circular' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='strategy' type-id='type-id-5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='q' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='288'>
        <var-decl name='step' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='threshold' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='352'>
        <var-decl name='samples' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='delegate' type-id='type-id-44' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='delegate_context' type-id='type-id-45' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='any_order' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='544'>
        <var-decl name='reserved' type-id='type-id-12' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='am_overlap_options' size-in-bits='256' is-struct='yes' visibility='default' id='type-id-46'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='min_length' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='error_rate' type-id='type-id-8' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='alphabet' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='strand' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='report' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='threads' type-id='type-id-12' visibility='default'/>
      </data-member>
    </class-decl>
    <class-decl name='am_stats' size-in-bits='576' is-struct='yes' visibility='default' id='type-id-47'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='isa' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='strategy' type-id='type-id-5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='records' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='letters' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='inspected' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='candidates' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='verified' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='fallbacks' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='matches' type-id='type-id-13' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='am_match' type-id='type-id-41' id='type-id-48'/>
    <typedef-decl name='am_matcher' type-id='type-id-49' id='type-id-50'/>
    <typedef-decl name='am_matcher_options' type-id='type-id-43' id='type-id-51'/>
    <typedef-decl name='am_overlap_options' type-id='type-id-46' id='type-id-52'/>
    <typedef-decl name='am_stats' type-id='type-id-47' id='type-id-53'/>
    <array-type-def dimensions='1' type-id='type-id-13' size-in-bits='256' id='type-id-42'>
      <subrange length='4' type-id='type-id-2' id='type-id-54'/>
    </array-type-def>
    <pointer-type-def type-id='type-id-50' size-in-bits='64' id='type-id-55'/>
    <pointer-type-def type-id='type-id-55' size-in-bits='64' id='type-id-56'/>
    <pointer-type-def type-id='type-id-53' size-in-bits='64' id='type-id-57'/>
    <qualified-type-def type-id='type-id-48' const='yes' id='type-id-58'/>
    <pointer-type-def type-id='type-id-58' size-in-bits='64' id='type-id-59'/>
    <pointer-type-def type-id='type-id-59' size-in-bits='64' id='type-id-60'/>
    <qualified-type-def type-id='type-id-50' const='yes' id='type-id-61'/>
    <pointer-type-def type-id='type-id-61' size-in-bits='64' id='type-id-62'/>
    <qualified-type-def type-id='type-id-51' const='yes' id='type-id-63'/>
    <pointer-type-def type-id='type-id-63' size-in-bits='64' id='type-id-64'/>
    <qualified-type-def type-id='type-id-52' const='yes' id='type-id-65'/>
    <pointer-type-def type-id='type-id-65' size-in-bits='64' id='type-id-66'/>
    <qualified-type-def type-id='type-id-27' const='yes' id='type-id-67'/>
    <pointer-type-def type-id='type-id-67' size-in-bits='64' id='type-id-68'/>
    <pointer-type-def type-id='type-id-3' size-in-bits='64' id='type-id-69'/>
    <pointer-type-def type-id='type-id-70' size-in-bits='64' id='type-id-44'/>
    <pointer-type-def type-id='type-id-40' size-in-bits='64' id='type-id-45'/>
    <class-decl name='am_matcher' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-49'/>
    <function-decl name='am_matcher_new' mangled-name='am_matcher_new' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_matcher_new@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-37' name='pattern'/>
      <parameter type-id='type-id-64' name='options'/>
      <parameter type-id='type-id-56' name='matcher'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_matcher_new_indexed' mangled-name='am_matcher_new_indexed' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_matcher_new_indexed@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-35' name='index'/>
      <parameter type-id='type-id-64' name='options'/>
      <parameter type-id='type-id-56' name='matcher'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_matcher_new_overlaps' mangled-name='am_matcher_new_overlaps' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_matcher_new_overlaps@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-66' name='options'/>
      <parameter type-id='type-id-56' name='matcher'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_matcher_free' mangled-name='am_matcher_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_matcher_free@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-55' name='matcher'/>
      <return type-id='type-id-40'/>
    </function-decl>
    <function-decl name='am_stop' mangled-name='am_stop' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_stop@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-55' name='matcher'/>
      <return type-id='type-id-40'/>
    </function-decl>
    <function-decl name='am_cancel' mangled-name='am_cancel' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_cancel@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-55' name='matcher'/>
      <return type-id='type-id-40'/>
    </function-decl>
    <function-decl name='am_search_index' mangled-name='am_search_index' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_search_index@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-55' name='matcher'/>
      <parameter type-id='type-id-37' name='pattern'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_search_overlaps' mangled-name='am_search_overlaps' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_search_overlaps@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-55' name='matcher'/>
      <parameter type-id='type-id-68' name='reads'/>
      <parameter type-id='type-id-3' name='count'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_search_pair' mangled-name='am_search_pair' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_search_pair@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-55' name='matcher'/>
      <parameter type-id='type-id-68' name='pair'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_feed' mangled-name='am_feed' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_feed@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-55' name='matcher'/>
      <parameter type-id='type-id-68' name='pieces'/>
      <parameter type-id='type-id-3' name='count'/>
      <parameter type-id='type-id-12' name='follows'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_search_records' mangled-name='am_search_records' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_search_records@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-55' name='matcher'/>
      <parameter type-id='type-id-68' name='records'/>
      <parameter type-id='type-id-3' name='count'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_search' mangled-name='am_search' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_search@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-55' name='matcher'/>
      <parameter type-id='type-id-5' name='text'/>
      <parameter type-id='type-id-3' name='length'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_next' mangled-name='am_next' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_next@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-55' name='matcher'/>
      <parameter type-id='type-id-60' name='matches'/>
      <parameter type-id='type-id-69' name='count'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_matcher_stats' mangled-name='am_matcher_stats' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_matcher_stats@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-62' name='matcher'/>
      <parameter type-id='type-id-57' name='stats'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-type size-in-bits='64' id='type-id-70'>
      <parameter type-id='type-id-45'/>
      <parameter type-id='type-id-12'/>
      <parameter type-id='type-id-68'/>
      <parameter type-id='type-id-32'/>
      <return type-id='type-id-11'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='../lib/api/pattern.c' language='LANG_C11'>
    <type-decl name='long int' size-in-bits='64' id='type-id-71'/>
    <class-decl name='am_pattern_options' size-in-bits='1024' is-struct='yes' visibility='default' id='type-id-72'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='k' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='metric' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='alphabet' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='text_ambiguity' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='strand' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='ignore_case' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='window' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='error_rate' type-id='type-id-8' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='distances' type-id='type-id-73' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='384'>
        <var-decl name='exact_prefix' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='416'>
        <var-decl name='exact_suffix' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='448'>
        <var-decl name='genetic_code' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='480'>
        <var-decl name='codon_length' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='512'>
        <var-decl name='codons' type-id='type-id-5' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='576'>
        <var-decl name='skip' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='608'>
        <var-decl name='i_equals_l' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='640'>
        <var-decl name='within_start' type-id='type-id-74' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='704'>
        <var-decl name='within_stop' type-id='type-id-74' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='768'>
        <var-decl name='anchor' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='800'>
        <var-decl name='overhang' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='832'>
        <var-decl name='min_overlap' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='864'>
        <var-decl name='limits' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='896'>
        <var-decl name='max_gaps' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='928'>
        <var-decl name='max_mismatches' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='960'>
        <var-decl name='max_insertions' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='992'>
        <var-decl name='max_deletions' type-id='type-id-12' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='__int64_t' type-id='type-id-71' id='type-id-75'/>
    <typedef-decl name='am_pattern_options' type-id='type-id-72' id='type-id-76'/>
    <typedef-decl name='int64_t' type-id='type-id-75' id='type-id-74'/>
    <pointer-type-def type-id='type-id-25' size-in-bits='64' id='type-id-77'/>
    <pointer-type-def type-id='type-id-77' size-in-bits='64' id='type-id-78'/>
    <qualified-type-def type-id='type-id-76' const='yes' id='type-id-79'/>
    <pointer-type-def type-id='type-id-79' size-in-bits='64' id='type-id-80'/>
    <qualified-type-def type-id='type-id-12' const='yes' id='type-id-81'/>
    <pointer-type-def type-id='type-id-81' size-in-bits='64' id='type-id-73'/>
    <function-decl name='am_pattern_new_set' mangled-name='am_pattern_new_set' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_pattern_new_set@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-68' name='sequences'/>
      <parameter type-id='type-id-3' name='count'/>
      <parameter type-id='type-id-80' name='given'/>
      <parameter type-id='type-id-78' name='pattern'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_pattern_new' mangled-name='am_pattern_new' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_pattern_new@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-5' name='letters'/>
      <parameter type-id='type-id-3' name='length'/>
      <parameter type-id='type-id-80' name='options'/>
      <parameter type-id='type-id-78' name='pattern'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_pattern_free' mangled-name='am_pattern_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_pattern_free@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-77' name='pattern'/>
      <return type-id='type-id-40'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../lib/api/tables.c' language='LANG_C11'>
    <class-decl name='am_tile' size-in-bits='256' is-struct='yes' visibility='default' id='type-id-82'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='row' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='column' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='rows' type-id='type-id-13' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='columns' type-id='type-id-13' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='am_tile' type-id='type-id-82' id='type-id-83'/>
    <qualified-type-def type-id='type-id-83' const='yes' id='type-id-84'/>
    <pointer-type-def type-id='type-id-84' size-in-bits='64' id='type-id-85'/>
    <pointer-type-def type-id='type-id-12' size-in-bits='64' id='type-id-86'/>
    <function-decl name='am_mismatch_counts' mangled-name='am_mismatch_counts' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_mismatch_counts@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-37' name='pattern'/>
      <parameter type-id='type-id-3' name='which'/>
      <parameter type-id='type-id-5' name='text'/>
      <parameter type-id='type-id-3' name='length'/>
      <parameter type-id='type-id-85' name='tile'/>
      <parameter type-id='type-id-86' name='counts'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_matching_statistics' mangled-name='am_matching_statistics' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_matching_statistics@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-37' name='pattern'/>
      <parameter type-id='type-id-3' name='which'/>
      <parameter type-id='type-id-5' name='text'/>
      <parameter type-id='type-id-3' name='length'/>
      <parameter type-id='type-id-86' name='lengths'/>
      <parameter type-id='type-id-86' name='starts'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='../lib/api/worker.c' language='LANG_C11'>
    <typedef-decl name='am_worker' type-id='type-id-87' id='type-id-88'/>
    <pointer-type-def type-id='type-id-88' size-in-bits='64' id='type-id-89'/>
    <pointer-type-def type-id='type-id-89' size-in-bits='64' id='type-id-90'/>
    <class-decl name='am_index' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-91'/>
    <function-decl name='am_worker_new' mangled-name='am_worker_new' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_worker_new@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-35' name='index'/>
      <parameter type-id='type-id-90' name='worker'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_work' mangled-name='am_work' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_work@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-89' name='worker'/>
      <parameter type-id='type-id-68' name='job'/>
      <parameter type-id='type-id-32' name='reply'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_worker_free' mangled-name='am_worker_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_worker_free@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-89' name='worker'/>
      <return type-id='type-id-40'/>
    </function-decl>
    <class-decl name='am_worker' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-87'/>
  </abi-instr>
  <abi-instr address-size='64' path='../lib/api/writer.c' language='LANG_C11'>
    <class-decl name='am_index_options' size-in-bits='384' is-struct='yes' visibility='default' id='type-id-92'>
      <data-member access='public' layout-offset-in-bits='0'>
        <var-decl name='size' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='32'>
        <var-decl name='threads' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='64'>
        <var-decl name='alphabet' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='96'>
        <var-decl name='q' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='128'>
        <var-decl name='step' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='160'>
        <var-decl name='pattern_length' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='192'>
        <var-decl name='k' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='224'>
        <var-decl name='reserved' type-id='type-id-12' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='256'>
        <var-decl name='progress' type-id='type-id-93' visibility='default'/>
      </data-member>
      <data-member access='public' layout-offset-in-bits='320'>
        <var-decl name='progress_context' type-id='type-id-45' visibility='default'/>
      </data-member>
    </class-decl>
    <typedef-decl name='am_index_options' type-id='type-id-92' id='type-id-94'/>
    <typedef-decl name='am_writer' type-id='type-id-95' id='type-id-96'/>
    <pointer-type-def type-id='type-id-96' size-in-bits='64' id='type-id-97'/>
    <pointer-type-def type-id='type-id-97' size-in-bits='64' id='type-id-98'/>
    <qualified-type-def type-id='type-id-94' const='yes' id='type-id-99'/>
    <pointer-type-def type-id='type-id-99' size-in-bits='64' id='type-id-100'/>
    <pointer-type-def type-id='type-id-101' size-in-bits='64' id='type-id-93'/>
    <function-decl name='am_writer_create' mangled-name='am_writer_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_writer_create@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-5' name='path'/>
      <parameter type-id='type-id-100' name='options'/>
      <parameter type-id='type-id-98' name='writer'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_writer_open' mangled-name='am_writer_open' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_writer_open@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-5' name='path'/>
      <parameter type-id='type-id-100' name='options'/>
      <parameter type-id='type-id-98' name='writer'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_writer_add' mangled-name='am_writer_add' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_writer_add@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-97' name='writer'/>
      <parameter type-id='type-id-5' name='name'/>
      <parameter type-id='type-id-3' name='name_length'/>
      <parameter type-id='type-id-5' name='letters'/>
      <parameter type-id='type-id-3' name='length'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_writer_extend' mangled-name='am_writer_extend' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_writer_extend@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-97' name='writer'/>
      <parameter type-id='type-id-5' name='letters'/>
      <parameter type-id='type-id-3' name='length'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_writer_remove' mangled-name='am_writer_remove' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_writer_remove@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-97' name='writer'/>
      <parameter type-id='type-id-5' name='name'/>
      <parameter type-id='type-id-3' name='name_length'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_writer_commit' mangled-name='am_writer_commit' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_writer_commit@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-97' name='writer'/>
      <parameter type-id='type-id-30' name='index'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <function-decl name='am_writer_free' mangled-name='am_writer_free' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_writer_free@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-97' name='writer'/>
      <return type-id='type-id-40'/>
    </function-decl>
    <function-decl name='am_index_compact' mangled-name='am_index_compact' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='am_index_compact@@APPROXMATCH_1.0'>
      <parameter type-id='type-id-5' name='path'/>
      <parameter type-id='type-id-100' name='options'/>
      <parameter type-id='type-id-28' name='error'/>
      <return type-id='type-id-11'/>
    </function-decl>
    <class-decl name='am_writer' is-struct='yes' visibility='default' is-declaration-only='yes' id='type-id-95'/>
    <function-type size-in-bits='64' id='type-id-101'>
      <parameter type-id='type-id-45'/>
      <parameter type-id='type-id-13'/>
      <parameter type-id='type-id-13'/>
      <return type-id='type-id-40'/>
    </function-type>
  </abi-instr>
</abi-corpus>
