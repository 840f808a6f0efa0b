# A catboat with an unstayed carbon mast, held at the deck and at the keel.
format: 1
boat:
  name: Free-standing mast
  length: 6.7 m
  beam: 2.5 m
  draft: 1.1 m
  freeboard: 0.8 m
  displacement: 1900 kg
  rm30: 7.5 kN·m
sails:
  P: 8.8 m
  E: 4.3 m
  boom_height: 0.9 m
mast:
  material: carbon
free_standing:
  wind_speed: 14 m/s  # the most that full sail is carried in
geometry:
  type: free_standing
  mast_height: 9.9 m
  bury: 1.15 m
