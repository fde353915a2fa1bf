suites += ['scores/test_noise', 'scores/test_scores']
subdir('export')
