# tools/fuzz.sh names the targets, and asks for a static library so that they reach private code.
foreach name : get_option('fuzz')
  executable('fuzz_' + name, 'fuzz_' + name + '.c',
    include_directories: [public_include, private_include, include_directories('..')],
    link_with: libcoevo,
    dependencies: library_dependencies,
    link_args: '-fsanitize=fuzzer',
  )
endforeach
