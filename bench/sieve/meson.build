# It times private kernels, so it is linked with the library's objects.
executable('coevo-bench-sieve', 'kernels.c',
  objects: libcoevo.extract_all_objects(recursive: false),
  include_directories: [public_include, private_include],
  c_args: strict_warnings,
  link_with: kernel_libraries,
  dependencies: library_dependencies,
)
