version_parts = meson.project_version().split('.')
version_header = configure_file(
  input: 'version.h.in',
  output: 'version.h',
  configuration: {
    'VERSION': meson.project_version(),
    'MAJOR': version_parts[0],
    'MINOR': version_parts[1],
    'PATCH': version_parts[2],
  },
)
public_headers = files(
  'coevo.h', 'context.h', 'output.h', 'table.h', 'alignment.h', 'potts.h', 'scores.h',
  'matching.h', 'ranking.h', 'evaluation.h', 'simulation.h', 'report.h', 'export.h',
  'verdict.h', 'sieve.h', 'folding.h',
)
cpp_headers = files(
  'coevo.hpp', 'context.hpp', 'table.hpp', 'alignment.hpp', 'potts.hpp', 'scores.hpp',
  'matching.hpp', 'ranking.hpp', 'evaluation.hpp', 'simulation.hpp', 'report.hpp', 'sieve.hpp',
)
public_include = include_directories('..')
if not get_option('python')
  install_headers(public_headers, cpp_headers, version_header, subdir: 'coevo')
endif
