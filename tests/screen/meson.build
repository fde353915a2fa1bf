suites += [
  'screen/test_concurrency', 'screen/test_folder', 'screen/test_screen', 'screen/test_shards',
]

# This suite stands between the library and the allocator, which needs the GNU linker's --wrap.
allocators = ['malloc', 'calloc', 'realloc', 'posix_memalign', 'free']
wrap_arguments = []
foreach allocator : allocators
  wrap_arguments += '-Wl,--wrap=' + allocator
endforeach
if cc.has_link_argument('-Wl,--wrap=unused')
  test('screen/test_allocation',
    executable('test_allocation', 'test_allocation.c', dependencies: test_dep,
      link_args: wrap_arguments, override_options: ['optimization=1']),
    timeout: 900,
  )
endif
subdir('folding')
