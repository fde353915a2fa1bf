private_include = include_directories('.')
library_dependencies = [
  dependency('openblas'), dependency('lapacke'), dependency('zlib'), dependency('threads'), libm,
]

# A build without one of these says so when it meets a file that needs it. Not every system has a
# pkg-config file for bzip2.
bzip2 = dependency('bzip2', required: false)
if not bzip2.found() or get_option('bzip2').disabled()
  bzip2 = cc.find_library('bz2', has_headers: 'bzlib.h', required: get_option('bzip2'))
endif
optional_libraries = {
  'XZ': dependency('liblzma', required: get_option('xz')),
  'ZSTD': dependency('libzstd', version: '>=1.4', required: get_option('zstd')),
  'BZIP2': bzip2,
  'JSON': dependency('jansson', version: '>=2.11', required: get_option('json')),
}
foreach name, found : optional_libraries
  if found.found()
    library_dependencies += [found, declare_dependency(compile_args: '-DCV_HAVE_' + name)]
  endif
  summary(name.to_lower(), found.found(), section: 'Optional input formats', bool_yn: true)
endforeach

# Each stage adds to these, in the order that data flows.
library_sources = []
kernel_libraries = []
stages = [
  'core', 'alignment', 'potts', 'scores', 'verdict', 'matching', 'sieve', 'ranking', 'screen',
  'truth', 'structure', 'simulation', 'evaluation', 'report',
]
foreach stage : stages
  subdir(stage)
endforeach

version_map = meson.current_source_dir() / 'coevo.map'
libcoevo = library('coevo', library_sources,
  include_directories: [public_include, private_include],
  c_args: strict_warnings,
  dependencies: library_dependencies,
  link_whole: kernel_libraries,
  link_args: host_machine.system() == 'darwin' ? [] : ['-Wl,--version-script=' + version_map],
  link_depends: version_map,
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  soversion: '0',
  install: not get_option('python'),
)
coevo_dep = declare_dependency(link_with: libcoevo, include_directories: public_include)
meson.override_dependency('coevo', coevo_dep)
if get_option('python')
  subdir_done() # a wheel has no place for the rest
endif

import('pkgconfig').generate(libcoevo,
  name: 'libcoevo',
  filebase: 'coevo',
  description: 'Protein partners and contacts from sequence co-evolution',
)

cmake_folder = get_option('libdir') / 'cmake/coevo'
install_data('coevo-config.cmake', install_dir: cmake_folder)
configure_file(
  input: 'coevo-config-version.cmake.in',
  output: 'coevo-config-version.cmake',
  configuration: {'VERSION': meson.project_version()},
  install_dir: cmake_folder,
)
