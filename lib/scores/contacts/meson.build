library_sources += files(
  'confidence.c', 'contacts.c', 'map.c', 'network.c', 'paths.c', 'select.c', 'weights.c',
)

network_sets = {'portable': ['-DLANES=4']}
if host_machine.cpu_family() == 'x86_64'
  network_sets += {
    'avx2': ['-DLANES=8', '-mavx2', '-mfma'],
    'avx512': ['-DLANES=16', '-mavx512f', '-mavx512dq', '-mfma'],
  }
endif

foreach name, flags : network_sets
  kernel_libraries += static_library('network_' + name, 'kernels.c',
    include_directories: [public_include, private_include],
    c_args: [strict_warnings, flags, '-DKERNELS=cv_network_' + name, '-ffp-contract=fast', '-fno-math-errno'],
    gnu_symbol_visibility: 'hidden',
    override_options: ['optimization=3'],
    pic: true,
  )
endforeach
