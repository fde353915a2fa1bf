suites += [
  'evaluation/test_metrics', 'evaluation/test_placement', 'evaluation/test_simulation',
  'evaluation/test_structure',
]
