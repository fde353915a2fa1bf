# What train.py calls of the library's private parts.
shared_module('training', 'observe.c', 'summarise.c',
  name_prefix: '',
  objects: libcoevo.extract_all_objects(recursive: false),
  include_directories: [public_include, private_include],
  dependencies: library_dependencies,
  link_with: kernel_libraries,
  build_by_default: false,
)
