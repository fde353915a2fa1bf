library_sources += files('select.c')

instruction_sets = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  instruction_sets += {
    'avx2': ['-mavx2', '-mfma'],
    'avx512': ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mfma'],
  }
elif host_machine.cpu_family() == 'aarch64'
  instruction_sets += {'neon': []}
endif

foreach name, flags : instruction_sets
  kernel_libraries += static_library('kernels_' + name, 'instance.c',
    include_directories: [public_include, private_include],
    c_args: [strict_warnings, flags, '-DKERNEL_' + name.to_upper(), '-ffp-contract=fast', '-fno-math-errno'],
    gnu_symbol_visibility: 'hidden',
    override_options: ['optimization=2'],
    pic: true,
  )
endforeach
