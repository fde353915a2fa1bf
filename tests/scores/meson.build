suites += ['scores/test_plan', 'scores/test_scores']
subdir('artefacts')
subdir('contacts')
subdir('export')
