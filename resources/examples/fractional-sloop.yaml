# A trailer sailer with one pair of swept spreaders. No parts are given, so the check recommends them.
format: 1
boat:
  name: Fractional sloop
  length: 7.6 m
  beam: 2.5 m
  draft: 1.5 m
  freeboard: 0.8 m
  displacement: 1650 kg
  rm30: 6.8 kN·m
  crew: 3
sails:
  I: 8.4 m
  J: 2.7 m
  P: 8.6 m
  E: 3.1 m
  boom_height: 0.95 m
geometry:
  type: fractional
  mast_height: 9.75 m
  rake: 1.5°
  chainplate_half_width: 1.05 m
  spreaders: 1
  spreader_sweep: 20°
  backstay_base: 4.6 m
