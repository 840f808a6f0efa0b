# A cruising catamaran: one shroud to each hull, no backstay, and diamonds over two pairs of swept spreaders.
# No hand method covers it, so the nonlinear analysis sizes it.
format: 1
boat:
  name: Catamaran
  length: 10.5 m
  beam: 6 m
  draft: 1 m
  freeboard: 1.4 m
  displacement: 3800 kg
  hulls: 2
  hull_spacing: 4.6 m
sails:
  I: 11.8 m
  J: 3.6 m
  P: 12.4 m
  E: 4.6 m
  boom_height: 1.2 m
geometry:
  type: catamaran
  mast_height: 13.8 m
  rake: 3°
  hounds: 11.8 m
  chainplate_half_width: 2.85 m
  chainplate_aft: 2 m
  spreaders: 2
  spreader_sweep: 20°
  shroud_angle: 13°
  diamond_top: 11.6 m
  diamond_foot: 0.5 m
