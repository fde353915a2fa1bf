private_include = include_directories('.')
library_dependencies = [
  dependency('openblas'), dependency('lapacke'), dependency('zlib'), dependency('threads'), libm,
]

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
  install: true,
)
coevo_dep = declare_dependency(link_with: libcoevo, include_directories: public_include)
meson.override_dependency('coevo', coevo_dep)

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
