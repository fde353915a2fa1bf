suites += [
  'core/test_arguments', 'core/test_context', 'core/test_machine',
  'core/test_memory', 'core/test_options', 'core/test_output',
  'core/test_parallel', 'core/test_random', 'core/test_table', 'core/test_text',
]
subdir('input')
