# The headers are found from the libraries' folder, so that an installed copy can be moved.
headers = get_option('prefix')
if not import('fs').is_absolute(get_option('libdir'))
  headers = '.'
  foreach folder : get_option('libdir').split('/')
    headers = headers / '..'
  endforeach
endif

io_needs_by_name = []
if has_io
  io_needs_by_name += isal.found() ? 'isal' : []
  io_needs_by_name += zlib.found() ? 'z' : []
  io_needs_by_name += host_machine.system() == 'darwin' ? 'iconv' : []
endif

foreach name : ['approxmatchConfig.cmake', 'approxmatchConfigVersion.cmake']
  configure_file(input: name + '.in', output: name,
    configuration: {
      'HEADERS': headers / get_option('includedir'),
      'IO_NEEDS': ';'.join(io_needs_by_name),
      'POINTER_SIZE': cc.sizeof('void *'),
      'VERSION': meson.project_version(),
    },
    install_dir: get_option('libdir') / 'cmake' / 'approxmatch',
    install_tag: 'devel')
endforeach
