library_sources += files('select.c')

sieve_instruction_sets = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  sieve_instruction_sets += {
    'avx2': ['-mavx2'],
    'avx512': ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl', '-mavx512vnni'],
  }
elif host_machine.cpu_family() == 'aarch64'
  sieve_instruction_sets += {'neon': [], 'neon_dot': ['-march=armv8.2-a+dotprod']}
endif

# No fused multiply-adds, so that every kernel gives the same bits.
foreach name, flags : sieve_instruction_sets
  kernel_libraries += static_library('sieve_kernels_' + name, 'instance.c',
    include_directories: [public_include, private_include],
    c_args: [strict_warnings, flags, '-DKERNEL_' + name.to_upper(), '-ffp-contract=off',
      '-fno-math-errno', '-fno-trapping-math'],
    gnu_symbol_visibility: 'hidden',
    override_options: ['optimization=3'],
    pic: true,
  )
endforeach
