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
geometry:
  lines:
  - {from: [0 m, 0 m, 0 m], to: [0 m, 0 m, 13 m]}
  - {from: [0 m, 0 m, 4.4 m], to: [0 m, 1.35 m, 0 m]}
  - {from: [0 m, 0 m, 4.4 m], to: [0 m, 1.2 m, 4.4 m]}
  - {from: [0 m, 1.2 m, 4.4 m], to: [0 m, 1.35 m, 0 m]}
  - {from: [0 m, 0 m, 8.7 m], to: [0 m, 1.2 m, 4.4 m]}
  - {from: [0 m, 0 m, 8.7 m], to: [0 m, 0.95 m, 8.7 m]}
  - {from: [0 m, 0.95 m, 8.7 m], to: [0 m, 1.2 m, 4.4 m]}
  - {from: [0 m, 0 m, 12.8 m], to: [0 m, 0.95 m, 8.7 m]}
  - {from: [0 m, 0 m, 12.8 m], to: [4 m, 0 m, 0 m]}
  - {from: [0 m, 0 m, 4.4 m], to: [2 m, 0 m, 0 m]}
  - {from: [0 m, 0 m, 13 m], to: [-6 m, 0 m, 0 m]}
  - {from: [0 m, 0 m, 1.2 m], to: [-4.2 m, 0 m, 1.2 m]}
