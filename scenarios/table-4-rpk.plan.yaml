# The paper's best RPK plan (Table 4), for table-3.clap.
# Transport 6.2, setup 3, operating 56.6825; cost 14.86825.
plan:
  depots:
    - { x: 0.9, y: 0.5, points: [p3, p5, p6, p7, p9, p15, p18, p19] }
    - { x: 0.35, y: 0.1, points: [p2, p4, p11, p14, p20] }
    - { x: 0.25, y: 0.9, points: [p1, p8, p10, p12, p13, p16, p17] }
