library_sources += files(
  'complex_rings.c', 'contact_map.c', 'curves.c', 'heat_map.c', 'histogram.c', 'network.c', 'plot.c', 'ring.c', 'svg.c',
)
