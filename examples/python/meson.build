python = import('python').find_installation()

python.install_sources(
  'coevo/__init__.py', 'coevo/_alignment.py', 'coevo/_context.py', 'coevo/_errors.py',
  'coevo/_evaluation.py', 'coevo/_handle.py', 'coevo/_library.py', 'coevo/_matching.py',
  'coevo/_potts.py', 'coevo/_report.py', 'coevo/_scores.py', 'coevo/_screen.py', 'coevo/_sieve.py',
  'coevo/_simulation.py', 'coevo/_table.py', 'coevo/py.typed',
  pure: false,
  subdir: 'coevo',
)
# The package takes each function's types from the headers.
python.install_sources(public_headers, pure: false, subdir: 'coevo/include')

shared_module('coevo',
  link_whole: libcoevo,
  dependencies: library_dependencies,
  name_suffix: 'so',
  install: true,
  install_dir: python.get_install_dir(pure: false, subdir: 'coevo'),
)
