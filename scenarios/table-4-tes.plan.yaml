# The paper's best TES plan (Table 4), for table-3.clap.
# Transport 5.75, setup 5, operating 59.825.
plan:
  depots:
    - { x: 0.55, y: 0.95, capacity: 1.071, points: [p17] }
    - { x: 0.35, y: 0.1, capacity: 20.001, points: [p2, p4, p11, p14, p20] }
    - { x: 0.9, y: 0.5, capacity: 19.054, points: [p3, p6, p7, p9, p15, p18, p19] }
    - { x: 0.4, y: 0.1, capacity: 5.004, points: [p5] }
    - { x: 0.1, y: 0.85, capacity: 8, points: [p1, p8, p10, p12, p13, p16] }
