format: 1
boat:
  name: Æolus =1+1
  righting_moment: 33 kN·m
  freeboard: 1.1 m
sails:
  P: 11.6 m
nbs:
  load_cases: envelope
mast:
  youngs_modulus: 69 GPa
  section: oval 220x150x4.5
rigging:
  D1:
    name: 10 mm
    pretension: 10 %
  forestay:
    breaking_load: 50 kN
nonlinear:
  cases:
    gust:
      point_loads:
      - {height: 12 m, to_port: 2 kN}
