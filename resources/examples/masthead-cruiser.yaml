# A keel-stepped cruiser with two pairs of spreaders and double lowers. Its parts are given, so the check judges them.
format: 1
boat:
  name: Masthead cruiser
  length: 10.4 m
  beam: 3.4 m
  draft: 1.8 m
  freeboard: 1.1 m
  displacement: 5400 kg
  rm30: 29 kN·m
  crew: 4
sails:
  I: 13 m
  J: 4 m
  P: 11.6 m
  E: 4.1 m
  boom_height: 1.3 m
geometry:
  type: masthead
  mast_height: 13.1 m
  bury: 1.6 m
  hounds: 13 m
  chainplate_half_width: 1.35 m
  spreaders: 2
  lowers: double
  backstay_base: 6.1 m
