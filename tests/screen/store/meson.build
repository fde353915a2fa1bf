suites += [
  'screen/store/test_folder', 'screen/store/test_formats', 'screen/store/test_lock',
  'screen/store/test_partial',
]
