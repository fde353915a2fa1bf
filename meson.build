project('coevo', 'c',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>=0.63',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')
add_project_arguments('-D_GNU_SOURCE', language: 'c')
strict_warnings = cc.get_supported_arguments(
  '-Wpedantic', '-Wshadow', '-Wconversion', '-Wno-sign-conversion', '-Wstrict-prototypes',
  '-Wmissing-prototypes', '-Wformat=2', '-Wvla', '-Wundef', '-Wwrite-strings',
)
libm = cc.find_library('m', required: false)

subdir('include/coevo')
subdir('lib')
subdir('tools/train')
subdir('examples/cli')
if get_option('python')
  subdir('examples/python')
endif
if get_option('bench')
  subdir('bench')
endif
check = dependency('check', required: get_option('tests').disable_auto_if(meson.is_subproject()))
if check.found()
  subdir('tests')
endif
subdir('tests/fuzz')
