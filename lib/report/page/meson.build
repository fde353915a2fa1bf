library_sources += files(
  'notes.c', 'page.c', 'provenance.c', 'ranking_data.c', 'summary.c', 'top_pairs.c',
)
library_sources += custom_target('report_assets',
  input: ['report.css', 'report.js', 'ranking.html'],
  output: 'report_assets.c',
  command: [find_program('embed.py'), '@OUTPUT@', '@INPUT@'],
)
