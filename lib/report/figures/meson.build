library_sources += files(
  'contact_map.c', 'curves.c', 'heat_map.c', 'histogram.c', 'network.c', 'plot.c', 'svg.c',
)
