suites += ['report/test_report', 'report/test_view']

# For the browser test, which needs a larger screen than CI has time to compute.
executable('draw_made_up', 'draw_made_up.c', dependencies: test_dep)
