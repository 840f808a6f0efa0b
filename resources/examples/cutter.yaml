# A heavy cutter with a bowsprit and its bobstay. Runners back up the staysail's stay, and checkstays steady the mast.
format: 1
boat:
  name: Cutter
  length: 11.3 m
  beam: 3.6 m
  draft: 1.8 m
  freeboard: 1.15 m
  displacement: 9500 kg
  rm30: 44 kN·m
  crew: 2
sails:
  I: 14.6 m
  J: 5.9 m
  P: 12.9 m
  E: 4.9 m
  boom_height: 1.5 m
geometry:
  type: cutter
  mast_height: 14.75 m
  bury: 1.8 m
  rake: 1°
  hounds: 14.6 m
  chainplate_half_width: 1.55 m
  spreaders: 2
  lowers: double
  backstay_base: 6.4 m
  bowsprit: 1.3 m
  bobstay_drop: 1 m
  inner_forestay_base: 4.1 m
  runner_base: 4.6 m
  runner_half_width: 1.45 m
