# The headers are found from the libraries' folder, so that an installed copy can be moved.
headers = get_option('prefix')
if not import('fs').is_absolute(get_option('libdir'))
  headers = '.'
  foreach folder : get_option('libdir').split('/')
    headers = headers / '..'
  endforeach
endif

foreach name : ['approxmatchConfig.cmake', 'approxmatchConfigVersion.cmake']
  configure_file(input: name + '.in', output: name,
    configuration: {
      'HEADERS': headers / get_option('includedir'),
      'POINTER_SIZE': cc.sizeof('void *'),
      'VERSION': meson.project_version(),
    },
    install_dir: get_option('libdir') / 'cmake' / 'approxmatch',
    install_tag: 'devel')
endforeach
