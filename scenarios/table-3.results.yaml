format: 3
engine: 1
scenario: Zhenjiang stand-in
experiments:
  table-3:
    fingerprint: "709e3f8b821d28174dc2"
    engine: 1
    settings:
      map:
        coordinates: plane
        x: [0, 1]
        "y": [0, 1]
        distance: manhattan
        rounding: none
        detour: 1
        grid:
          rows: 10
          columns: 10
        forbidden_cost: 20
      points:
        first: 20
      depots:
        min: 1
        max: 5
        placement: anywhere
        min_load: null
        max_load: null
        max_distance: null
      costs:
        transport: per_point
        operating:
          cubic: 0.0025
          quadratic: -0.1
          linear: 2
      weights:
        transport: 1
        setup: 1
        operating: 0.1
        penalty: 30
      pso:
        population: 30
        social: 2
        personal: 2
        inertia_start: 0.9
        inertia_end: 0.4
        max_velocity: 0.2
      de:
        population: 37
        crossover: 0.9455
        scale: 0.6497
      abc:
        employed: 25
        onlookers: 25
        limit: 500
      ldes:
        population: 360
        min_population: 4
        covariance_rate: 0.4
        neighbour_share: 0.5
        best_share: 0.11
        archive_rate: 1.4
        memory: 4
      runs: 30
      seed: 1
      evaluations: 200000
      matrix:
        algorithm: [pso, de, abc, ldes]
        encoding: [rpk, tes]
    problems:
      - { fingerprint: "e30695f9f8ec75213cb0", points: 20, demand: 53, data: { points: "014b8a14415bde16829f", grid: "cdc6be97b16801180ed1" } }
    cells:
      - at: { algorithm: pso, encoding: rpk }
        fingerprint: "f2df66d6e0cf8318c60f"
        problem: "e30695f9f8ec75213cb0"
        summary: { runs: 30, feasible: 30, mean: 16.4326166657, sd: 0.465433667543, min: 15.7892499994, median: 16.4292499988, max: 17.6522499994 }
        runs:
          - { run: 1, cost: 16.664749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 2, cost: 16.104249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 3, cost: 16.4542499987, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 4, cost: 16.5647499993, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 5, cost: 16.264749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 6, cost: 17.604249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 7, cost: 15.983249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 8, cost: 16.8542499989, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 9, cost: 16.3867499988, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 10, cost: 15.983249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 11, cost: 16.904249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 12, cost: 15.964749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 13, cost: 16.464749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 14, cost: 15.983249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 15, cost: 16.104249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 16, cost: 16.601749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 17, cost: 16.4042499988, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 18, cost: 16.7832499996, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 19, cost: 16.104249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 20, cost: 16.601749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 21, cost: 16.5647499993, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 22, cost: 15.964749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 23, cost: 17.6522499994, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 24, cost: 15.7892499994, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 25, cost: 15.964749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 26, cost: 16.104249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 27, cost: 16.504249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 28, cost: 17.001749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 29, cost: 15.964749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 30, cost: 16.6867499989, depots: 3, feasible: true, evaluations: 200000 }
        convergence:
          - { evaluations: 200, feasible: 30, mean: 20.5195294615, min: 18.5436608361, max: 21.8992554765 }
          - { evaluations: 400, feasible: 30, mean: 19.8885702255, min: 18.2142286095, max: 21.1919454972 }
          - { evaluations: 1000, feasible: 30, mean: 19.0940314061, min: 17.9116251092, max: 20.2283826734 }
          - { evaluations: 2000, feasible: 30, mean: 18.5571433463, min: 17.3848738473, max: 20.2283826734 }
          - { evaluations: 4000, feasible: 30, mean: 17.9606905166, min: 17.0737483965, max: 19.5697568244 }
          - { evaluations: 7000, feasible: 30, mean: 17.6676533642, min: 16.9742471367, max: 19.4241381665 }
          - { evaluations: 10000, feasible: 30, mean: 17.5034018234, min: 16.3577706671, max: 19.4241381665 }
          - { evaluations: 15000, feasible: 30, mean: 17.2081786518, min: 16.0674162208, max: 19.2456535236 }
          - { evaluations: 20000, feasible: 30, mean: 17.093811606, min: 16.0590952628, max: 19.0820666102 }
          - { evaluations: 30000, feasible: 30, mean: 16.8464290599, min: 15.9806843238, max: 18.1641053316 }
          - { evaluations: 40000, feasible: 30, mean: 16.7113752076, min: 15.9785409213, max: 17.7579034395 }
          - { evaluations: 50000, feasible: 30, mean: 16.6407171991, min: 15.9785339266, max: 17.7579034395 }
          - { evaluations: 60000, feasible: 30, mean: 16.5448139577, min: 15.9631061407, max: 17.7234246827 }
          - { evaluations: 80000, feasible: 30, mean: 16.5051708855, min: 15.8265907634, max: 17.6657915666 }
          - { evaluations: 100000, feasible: 30, mean: 16.4971251045, min: 15.7893845914, max: 17.6647499988 }
          - { evaluations: 120000, feasible: 30, mean: 16.4451684261, min: 15.7892499994, max: 17.6522500009 }
          - { evaluations: 160000, feasible: 30, mean: 16.439899999, min: 15.7892499994, max: 17.6522499994 }
          - { evaluations: 200000, feasible: 30, mean: 16.4326166657, min: 15.7892499994, max: 17.6522499994 }
        best_run: 24
        best:
          cost: 15.7892499994
          feasible: true
          parts: { transport: 6.9999999994, setup: 3, operating: 57.8925 }
          service: { demand: 53, served: 53, mean_distance: 0.3588454217, longest_distance: 0.7499999999 }
          depots:
            - x: 0.15000000000000008
              y: 1
              load: 5
              capacity: 5
              transport: 1
              setup: 1
              operating: 7.8125
              mean_distance: 0.25
              longest_distance: 0.55
              points: [p1, p10, p12, p16]
            - x: 0.6237614702554285
              y: 0.10000000009999944
              load: 25
              capacity: 25
              transport: 2.0999999998
              setup: 1
              operating: 26.5625
              mean_distance: 0.349999999967
              longest_distance: 0.623761470355
              points: [p2, p4, p5, p11, p14, p20]
            - x: 0.8999999999
              y: 0.5500000000000004
              load: 23
              capacity: 23
              transport: 3.8999999996
              setup: 1
              operating: 23.5175
              mean_distance: 0.38999999996
              longest_distance: 0.7499999999
              points: [p3, p6, p7, p8, p9, p13, p15, p17, p18, p19]
      - at: { algorithm: pso, encoding: tes }
        fingerprint: "de12619cd53506f94a82"
        problem: "e30695f9f8ec75213cb0"
        summary: { runs: 30, feasible: 30, mean: 19.7910666661, sd: 0.91108532748, min: 17.9042499991, median: 19.7642499996, max: 21.4387499986 }
        runs:
          - { run: 1, cost: 18.5852499997, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 2, cost: 20.3887499994, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 3, cost: 19.2097499996, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 4, cost: 19.5332499998, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 5, cost: 18.6352499991, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 6, cost: 18.3032499993, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 7, cost: 17.9042499991, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 8, cost: 20.0952499999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 9, cost: 21.4267499999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 10, cost: 20.9087499993, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 11, cost: 19.5217499996, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 12, cost: 21.4387499986, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 13, cost: 20.742249999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 14, cost: 20.34725, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 15, cost: 20.1307499988, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 16, cost: 20.4767499994, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 17, cost: 19.6362499998, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 18, cost: 19.8922499994, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 19, cost: 20.1377499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 20, cost: 20.8722499998, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 21, cost: 18.8367499993, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 22, cost: 19.5347499991, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 23, cost: 20.0117499993, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 24, cost: 18.9082499994, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 25, cost: 19.1842499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 26, cost: 21.18675, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 27, cost: 19.2337499989, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 28, cost: 19.37325, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 29, cost: 19.3492499988, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 30, cost: 19.9267499994, depots: 5, feasible: true, evaluations: 200000 }
        convergence:
          - { evaluations: 200, feasible: 30, mean: 31.657412298, min: 28.2848255088, max: 36.9406441161 }
          - { evaluations: 400, feasible: 30, mean: 29.034420364, min: 26.6106142191, max: 31.1910897873 }
          - { evaluations: 1000, feasible: 30, mean: 26.6075144038, min: 23.6767186474, max: 29.9160318254 }
          - { evaluations: 2000, feasible: 30, mean: 25.1210782894, min: 22.0390741435, max: 29.3827966338 }
          - { evaluations: 4000, feasible: 30, mean: 24.0231467839, min: 22.0390741435, max: 27.2727502816 }
          - { evaluations: 7000, feasible: 30, mean: 23.2895277226, min: 21.1056149697, max: 26.7393531914 }
          - { evaluations: 10000, feasible: 30, mean: 22.8514854661, min: 20.9479926585, max: 26.3841265674 }
          - { evaluations: 15000, feasible: 30, mean: 22.5167202343, min: 20.7610280584, max: 26.3618627714 }
          - { evaluations: 20000, feasible: 30, mean: 22.0404146223, min: 20.53273598, max: 24.9017618375 }
          - { evaluations: 30000, feasible: 30, mean: 21.4917960793, min: 19.8887779119, max: 23.5114053944 }
          - { evaluations: 40000, feasible: 30, mean: 21.0617924745, min: 19.7509604815, max: 22.568777579 }
          - { evaluations: 50000, feasible: 30, mean: 20.7724328922, min: 19.3737543754, max: 22.5213865056 }
          - { evaluations: 60000, feasible: 30, mean: 20.5244301842, min: 19.3721023151, max: 22.4377469459 }
          - { evaluations: 80000, feasible: 30, mean: 20.0889982512, min: 18.8513418492, max: 22.3967759894 }
          - { evaluations: 100000, feasible: 30, mean: 19.8731346271, min: 18.2829437522, max: 21.4450349027 }
          - { evaluations: 120000, feasible: 30, mean: 19.8103744394, min: 17.9238302781, max: 21.4387537077 }
          - { evaluations: 160000, feasible: 30, mean: 19.7987167006, min: 17.9042502042, max: 21.4387499986 }
          - { evaluations: 200000, feasible: 30, mean: 19.7910666661, min: 17.9042499991, max: 21.4387499986 }
        best_run: 7
        best:
          cost: 17.9042499991
          feasible: true
          parts: { transport: 6.9499999991, setup: 5, operating: 59.5425 }
          service: { demand: 53, served: 53, mean_distance: 0.351802276959, longest_distance: 0.751204284131 }
          depots:
            - x: 0
              y: 0
              load: 0
              capacity: 0
              transport: 0
              setup: 1
              operating: 0
              mean_distance: 0
              longest_distance: 0
              points: []
            - x: 0.10000000009999979
              y: 0.6698267066087951
              load: 11
              capacity: 10.999999999989
              transport: 1.9999999998
              setup: 1
              operating: 13.2275
              mean_distance: 0.3333333333
              longest_distance: 0.669826706709
              points: [p1, p8, p10, p12, p16, p20]
            - x: 0.4000000000999985
              y: 0.10000000009997916
              load: 20
              capacity: 19.999999999979998
              transport: 1.6999999996
              setup: 1
              operating: 20
              mean_distance: 0.33999999992
              longest_distance: 0.4
              points: [p2, p4, p5, p11, p14]
            - x: 0.8999999998999999
              y: 0.5500000000000006
              load: 13
              capacity: 12.999999999987004
              transport: 1.7499999999
              setup: 1
              operating: 14.5925
              mean_distance: 0.34999999998
              longest_distance: 0.5499999999
              points: [p3, p7, p9, p13, p19]
            - x: 0.8999999999000008
              y: 0.5487957157690297
              load: 9
              capacity: 8.999999999991015
              transport: 1.4999999998
              setup: 1
              operating: 11.7225
              mean_distance: 0.37499999995
              longest_distance: 0.751204284131
              points: [p6, p15, p17, p18]
      - at: { algorithm: de, encoding: rpk }
        fingerprint: "ce0de019dbf6671c6973"
        problem: "e30695f9f8ec75213cb0"
        summary: { runs: 30, feasible: 30, mean: 16.0353929408, sd: 0.36464789391, min: 15.0032499992, median: 16.0844996817, max: 17.064749999 }
        runs:
          - { run: 1, cost: 16.364749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 2, cost: 15.964749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 3, cost: 15.964749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 4, cost: 16.104249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 5, cost: 15.964749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 6, cost: 15.964749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 7, cost: 16.0590388881, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 8, cost: 16.104249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 9, cost: 15.3157499992, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 10, cost: 16.104249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 11, cost: 16.104249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 12, cost: 16.6542499987, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 13, cost: 16.104249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 14, cost: 16.264749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 15, cost: 16.104249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 16, cost: 15.964749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 17, cost: 16.104249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 18, cost: 16.104249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 19, cost: 16.264749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 20, cost: 17.064749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 21, cost: 15.964749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 22, cost: 15.964749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 23, cost: 15.3157499992, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 24, cost: 16.0647493643, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 25, cost: 15.0032499992, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 26, cost: 15.964749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 27, cost: 15.964749999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 28, cost: 16.104249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 29, cost: 16.104249999, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 30, cost: 15.964749999, depots: 2, feasible: true, evaluations: 200000 }
        convergence:
          - { evaluations: 200, feasible: 30, mean: 21.7949198133, min: 19.7800743994, max: 22.7428380022 }
          - { evaluations: 400, feasible: 30, mean: 21.1634560333, min: 19.5215808297, max: 22.2763731912 }
          - { evaluations: 1000, feasible: 30, mean: 20.2107356363, min: 19.189633207, max: 21.0899306888 }
          - { evaluations: 2000, feasible: 30, mean: 19.5283950252, min: 18.046859363, max: 20.6586556414 }
          - { evaluations: 4000, feasible: 30, mean: 18.6834302269, min: 17.8908869937, max: 19.9943973935 }
          - { evaluations: 7000, feasible: 30, mean: 18.1071313957, min: 17.1636913304, max: 18.9470947139 }
          - { evaluations: 10000, feasible: 30, mean: 17.7389804111, min: 16.1658375629, max: 18.5870025826 }
          - { evaluations: 15000, feasible: 30, mean: 17.3308167294, min: 15.7136907503, max: 18.1630014816 }
          - { evaluations: 20000, feasible: 30, mean: 17.0956734472, min: 15.6207311595, max: 17.9104744421 }
          - { evaluations: 30000, feasible: 30, mean: 16.6860416095, min: 15.6118542495, max: 17.3588971224 }
          - { evaluations: 40000, feasible: 30, mean: 16.5020991561, min: 15.3300581832, max: 17.1649667082 }
          - { evaluations: 50000, feasible: 30, mean: 16.3247803422, min: 15.3297530461, max: 17.064749999 }
          - { evaluations: 60000, feasible: 30, mean: 16.2108589246, min: 15.3297500332, max: 17.064749999 }
          - { evaluations: 80000, feasible: 30, mean: 16.1136026374, min: 15.3157499992, max: 17.064749999 }
          - { evaluations: 100000, feasible: 30, mean: 16.0738299001, min: 15.3157499992, max: 17.064749999 }
          - { evaluations: 120000, feasible: 30, mean: 16.0582343851, min: 15.3157499992, max: 17.064749999 }
          - { evaluations: 160000, feasible: 30, mean: 16.0369050977, min: 15.0034031601, max: 17.064749999 }
          - { evaluations: 200000, feasible: 30, mean: 16.0353929408, min: 15.0032499992, max: 17.064749999 }
        best_run: 25
        best:
          cost: 15.0032499992
          feasible: true
          parts: { transport: 6.5999999992, setup: 3, operating: 54.0325 }
          service: { demand: 53, served: 53, mean_distance: 0.363838527222, longest_distance: 0.6499999999 }
          depots:
            - x: 0.10000000009999312
              y: 0.7499999999999907
              load: 19
              capacity: 19
              transport: 3.6499999993
              setup: 1
              operating: 19.0475
              mean_distance: 0.405555555478
              longest_distance: 0.6499999999
              points: [p1, p4, p8, p10, p11, p12, p13, p16, p17]
            - x: 0.6499999999999233
              y: 0.06655805581145033
              load: 15
              capacity: 15
              transport: 1
              setup: 1
              operating: 15.9375
              mean_distance: 0.25
              longest_distance: 0.616558055811
              points: [p2, p5, p14, p20]
            - x: 0.8999999999000373
              y: 0.5499999999999878
              load: 19
              capacity: 19
              transport: 1.9499999999
              setup: 1
              operating: 19.0475
              mean_distance: 0.278571428557
              longest_distance: 0.4499999999
              points: [p3, p6, p7, p9, p15, p18, p19]
      - at: { algorithm: de, encoding: tes }
        fingerprint: "b495af9b6eb7217c8c1b"
        problem: "e30695f9f8ec75213cb0"
        summary: { runs: 30, feasible: 30, mean: 17.3814832462, sd: 0.76890156725, min: 16.0447499994, median: 17.3372499991, max: 19.7427499994 }
        runs:
          - { run: 1, cost: 17.3887499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 2, cost: 16.721749999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 3, cost: 17.3227499991, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 4, cost: 16.875747411, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 5, cost: 17.1867499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 6, cost: 16.5012499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 7, cost: 17.872249999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 8, cost: 16.0447499994, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 9, cost: 16.6542499994, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 10, cost: 17.722249999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 11, cost: 18.0807499991, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 12, cost: 17.1392499994, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 13, cost: 16.8617499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 14, cost: 17.740249999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 15, cost: 17.3617499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 16, cost: 17.1967499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 17, cost: 17.620749999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 18, cost: 19.7427499994, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 19, cost: 17.6567499993, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 20, cost: 17.2697499991, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 21, cost: 16.2317499994, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 22, cost: 17.444749999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 23, cost: 17.1847499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 24, cost: 16.4642499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 25, cost: 17.1942499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 26, cost: 18.918749999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 27, cost: 18.6432499994, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 28, cost: 17.6362499989, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 29, cost: 17.413749999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 30, cost: 17.3517499992, depots: 5, feasible: true, evaluations: 200000 }
        convergence:
          - { evaluations: 200, feasible: 30, mean: 36.9333436145, min: 31.5791185719, max: 40.5879476068 }
          - { evaluations: 400, feasible: 30, mean: 35.1681072258, min: 31.5791185719, max: 39.4827718589 }
          - { evaluations: 1000, feasible: 30, mean: 31.0554540074, min: 26.8007447598, max: 33.275708785 }
          - { evaluations: 2000, feasible: 30, mean: 28.6865948549, min: 26.8007447598, max: 30.1874013209 }
          - { evaluations: 4000, feasible: 30, mean: 26.2728255563, min: 22.8620100733, max: 28.8052632918 }
          - { evaluations: 7000, feasible: 30, mean: 24.2613387247, min: 21.2907824254, max: 26.6658836604 }
          - { evaluations: 10000, feasible: 30, mean: 22.9058687582, min: 20.1086173651, max: 26.4371266468 }
          - { evaluations: 15000, feasible: 30, mean: 21.3543167661, min: 18.507371114, max: 25.4159529512 }
          - { evaluations: 20000, feasible: 30, mean: 19.8519461851, min: 17.6913017246, max: 23.1098537539 }
          - { evaluations: 30000, feasible: 30, mean: 18.1705085203, min: 16.209106459, max: 20.9518502295 }
          - { evaluations: 40000, feasible: 30, mean: 17.5624601912, min: 16.063901359, max: 19.9963931043 }
          - { evaluations: 50000, feasible: 30, mean: 17.43339534, min: 16.0464277356, max: 19.9448095618 }
          - { evaluations: 60000, feasible: 30, mean: 17.4165612903, min: 16.0448791078, max: 19.9252437989 }
          - { evaluations: 80000, feasible: 30, mean: 17.3882395139, min: 16.0447507782, max: 19.7468238167 }
          - { evaluations: 100000, feasible: 30, mean: 17.3880546531, min: 16.0447500086, max: 19.7427642412 }
          - { evaluations: 120000, feasible: 30, mean: 17.3880154586, min: 16.0447499995, max: 19.7427500386 }
          - { evaluations: 160000, feasible: 30, mean: 17.3872235197, min: 16.0447499994, max: 19.7427499994 }
          - { evaluations: 200000, feasible: 30, mean: 17.3814832462, min: 16.0447499994, max: 19.7427499994 }
        best_run: 8
        best:
          cost: 16.0447499994
          feasible: true
          parts: { transport: 5.0999999994, setup: 5, operating: 59.4475 }
          service: { demand: 53, served: 53, mean_distance: 0.238818265421, longest_distance: 0.5499999999 }
          depots:
            - x: 0.10000000009999993
              y: 0.1499999999999996
              load: 15
              capacity: 14.999999999985004
              transport: 0.6499999999
              setup: 1
              operating: 15.9375
              mean_distance: 0.216666666633
              longest_distance: 0.4499999999
              points: [p4, p11, p20]
            - x: 0.24263193139472794
              y: 0.8999999999000001
              load: 7
              capacity: 6.999999999993
              transport: 1.5999999998
              setup: 1
              operating: 9.95749999999
              mean_distance: 0.266666666633
              longest_distance: 0.357368068705
              points: [p1, p8, p10, p12, p16, p17]
            - x: 0.6499999999999997
              y: 0.10000000009999974
              load: 10
              capacity: 9.999999999990003
              transport: 0.3499999999
              setup: 1
              operating: 12.5
              mean_distance: 0.116666666633
              longest_distance: 0.1500000001
              points: [p2, p5, p14]
            - x: 0.8999999999
              y: 0.5500000000000002
              load: 21
              capacity: 20.999999999979
              transport: 2.4999999998
              setup: 1
              operating: 21.0525
              mean_distance: 0.312499999975
              longest_distance: 0.5499999999
              points: [p3, p6, p7, p9, p13, p15, p18, p19]
            - x: 0.9973325104450469
              y: 0.552559158603722
              load: 0
              capacity: 2.1664461449430995e-16
              transport: 0
              setup: 1
              operating: 4.33289228989e-16
              mean_distance: 0
              longest_distance: 0
              points: []
      - at: { algorithm: abc, encoding: rpk }
        fingerprint: "2a8645916af6c3a564ba"
        problem: "e30695f9f8ec75213cb0"
        summary: { runs: 30, feasible: 30, mean: 15.5227091983, sd: 0.311780858215, min: 14.9390631706, median: 15.5787225675, max: 16.1199620828 }
        runs:
          - { run: 1, cost: 15.6039287273, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 2, cost: 15.5703263661, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 3, cost: 15.8818563484, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 4, cost: 15.9374448489, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 5, cost: 14.9390631706, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 6, cost: 15.6124533715, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 7, cost: 15.4638697116, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 8, cost: 15.80231221, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 9, cost: 16.1199620828, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 10, cost: 15.2843694176, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 11, cost: 15.6550470872, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 12, cost: 15.3474567348, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 13, cost: 15.1546244124, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 14, cost: 15.7262713577, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 15, cost: 15.864508188, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 16, cost: 15.5663797605, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 17, cost: 15.0062825233, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 18, cost: 15.0744734372, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 19, cost: 15.3106105609, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 20, cost: 15.3783080235, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 21, cost: 15.2311436031, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 22, cost: 15.0769326006, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 23, cost: 15.7965801602, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 24, cost: 15.8958785604, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 25, cost: 15.8323913839, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 26, cost: 15.7892661965, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 27, cost: 15.587118769, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 28, cost: 15.3244024956, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 29, cost: 15.5973075259, depots: 3, feasible: true, evaluations: 200000 }
          - { run: 30, cost: 15.2507063133, depots: 3, feasible: true, evaluations: 200000 }
        convergence:
          - { evaluations: 200, feasible: 30, mean: 21.8945010181, min: 19.4782538363, max: 23.4241427947 }
          - { evaluations: 400, feasible: 30, mean: 21.3807598817, min: 19.4782538363, max: 23.323687268 }
          - { evaluations: 1000, feasible: 30, mean: 19.9967527338, min: 17.5028960108, max: 22.0717694572 }
          - { evaluations: 2000, feasible: 30, mean: 18.8682872505, min: 17.4004115415, max: 20.0312385377 }
          - { evaluations: 4000, feasible: 30, mean: 17.9491609909, min: 16.7112935364, max: 19.2157065681 }
          - { evaluations: 7000, feasible: 30, mean: 17.2264736713, min: 16.3338987902, max: 18.2759248116 }
          - { evaluations: 10000, feasible: 30, mean: 16.9013966118, min: 16.2826826777, max: 18.0912320521 }
          - { evaluations: 15000, feasible: 30, mean: 16.4690467207, min: 15.4199100995, max: 17.6974399036 }
          - { evaluations: 20000, feasible: 30, mean: 16.2671278343, min: 15.350882049, max: 17.3187990301 }
          - { evaluations: 30000, feasible: 30, mean: 15.9944965937, min: 15.2376148784, max: 16.7802413331 }
          - { evaluations: 40000, feasible: 30, mean: 15.9101612681, min: 15.1256719369, max: 16.755053219 }
          - { evaluations: 50000, feasible: 30, mean: 15.8656874011, min: 15.1243863824, max: 16.721239084 }
          - { evaluations: 60000, feasible: 30, mean: 15.8256905511, min: 15.0828459874, max: 16.5854518245 }
          - { evaluations: 80000, feasible: 30, mean: 15.754980413, min: 15.0807488208, max: 16.2874252474 }
          - { evaluations: 100000, feasible: 30, mean: 15.7049905305, min: 15.0780946519, max: 16.2662038319 }
          - { evaluations: 120000, feasible: 30, mean: 15.6475953802, min: 14.9845617301, max: 16.266097296 }
          - { evaluations: 160000, feasible: 30, mean: 15.5820725294, min: 14.9444937214, max: 16.266097296 }
          - { evaluations: 200000, feasible: 30, mean: 15.5227091983, min: 14.9390631706, max: 16.1199620828 }
        best_run: 5
        best:
          cost: 14.9390631706
          feasible: true
          parts: { transport: 6.42031317065, setup: 3, operating: 55.1875 }
          service: { demand: 53, served: 53, mean_distance: 0.362699244464, longest_distance: 0.754780701317 }
          depots:
            - x: 0.1504630086447277
              y: 0.9043176926722292
              load: 12
              capacity: 12
              transport: 2.36341608666
              setup: 1
              operating: 13.92
              mean_distance: 0.337630869523
              longest_distance: 0.754780701317
              points: [p1, p4, p8, p10, p12, p16, p17]
            - x: 0.6059640084933849
              y: 0.09720624191886434
              load: 22
              capacity: 22
              transport: 2.00558751616
              setup: 1
              operating: 22.22
              mean_distance: 0.334264586027
              longest_distance: 0.603170250412
              points: [p2, p5, p7, p11, p14, p20]
            - x: 0.9001251298595878
              y: 0.5496051873448735
              load: 19
              capacity: 19
              transport: 2.05130956782
              setup: 1
              operating: 19.0475
              mean_distance: 0.293044223975
              longest_distance: 0.550519942515
              points: [p3, p6, p9, p13, p15, p18, p19]
      - at: { algorithm: abc, encoding: tes }
        fingerprint: "a6ca4621cc53affbe6ff"
        problem: "e30695f9f8ec75213cb0"
        summary: { runs: 30, feasible: 30, mean: 16.8703478313, sd: 0.29373400951, min: 15.9297259295, median: 16.9066900425, max: 17.3178132373 }
        runs:
          - { run: 1, cost: 16.8495726005, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 2, cost: 16.8426098258, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 3, cost: 16.8774141866, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 4, cost: 17.0188375689, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 5, cost: 16.9520067327, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 6, cost: 16.7402048827, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 7, cost: 17.106648402, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 8, cost: 17.0335097638, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 9, cost: 17.0381150938, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 10, cost: 17.1059058173, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 11, cost: 16.8175599855, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 12, cost: 16.7564313458, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 13, cost: 16.384201854, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 14, cost: 17.3178132373, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 15, cost: 16.4743456701, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 16, cost: 17.0583568585, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 17, cost: 16.9755260255, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 18, cost: 17.0835850628, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 19, cost: 16.9183183226, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 20, cost: 17.1006137664, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 21, cost: 16.5285105288, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 22, cost: 16.8020467395, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 23, cost: 16.6572597142, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 24, cost: 15.9297259295, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 25, cost: 17.0976177026, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 26, cost: 17.227261503, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 27, cost: 16.8950617623, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 28, cost: 17.2787959549, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 29, cost: 16.6938482008, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 30, cost: 16.5487298995, depots: 5, feasible: true, evaluations: 200000 }
        convergence:
          - { evaluations: 200, feasible: 30, mean: 38.2024045611, min: 28.2315616121, max: 46.5385143835 }
          - { evaluations: 400, feasible: 30, mean: 36.0374798255, min: 27.9945287128, max: 44.1963731212 }
          - { evaluations: 1000, feasible: 30, mean: 30.6620215225, min: 26.7243086337, max: 38.4565956556 }
          - { evaluations: 2000, feasible: 30, mean: 26.6717708685, min: 22.7848070378, max: 31.7950558855 }
          - { evaluations: 4000, feasible: 30, mean: 22.7402401179, min: 20.6390626615, max: 25.0533518918 }
          - { evaluations: 7000, feasible: 30, mean: 20.448600101, min: 19.2687029017, max: 22.2000042324 }
          - { evaluations: 10000, feasible: 30, mean: 19.356213691, min: 18.4695930907, max: 20.872274764 }
          - { evaluations: 15000, feasible: 30, mean: 18.2613979846, min: 17.5852097199, max: 19.0683278659 }
          - { evaluations: 20000, feasible: 30, mean: 17.7325226687, min: 16.9998053904, max: 18.6941095151 }
          - { evaluations: 30000, feasible: 30, mean: 17.306595426, min: 16.7510351663, max: 18.1281401468 }
          - { evaluations: 40000, feasible: 30, mean: 17.1713217265, min: 16.6004676389, max: 18.0759137317 }
          - { evaluations: 50000, feasible: 30, mean: 17.0825751165, min: 16.4752354231, max: 17.9635172985 }
          - { evaluations: 60000, feasible: 30, mean: 17.0267576953, min: 16.4372799842, max: 17.8540410839 }
          - { evaluations: 80000, feasible: 30, mean: 16.9913246156, min: 16.40702774, max: 17.7805857229 }
          - { evaluations: 100000, feasible: 30, mean: 16.9642383392, min: 16.3950425571, max: 17.500016973 }
          - { evaluations: 120000, feasible: 30, mean: 16.9492668938, min: 16.3912435331, max: 17.4002207766 }
          - { evaluations: 160000, feasible: 30, mean: 16.8916076684, min: 15.987831838, max: 17.3202979281 }
          - { evaluations: 200000, feasible: 30, mean: 16.8703478313, min: 15.9297259295, max: 17.3178132373 }
        best_run: 24
        best:
          cost: 15.9297259295
          feasible: true
          parts: { transport: 4.7711930255, setup: 5, operating: 61.5853290403 }
          service: { demand: 53, served: 53, mean_distance: 0.233864931061, longest_distance: 0.549982255173 }
          depots:
            - x: 0.1465337332695453
              y: 0.09758146121285385
              load: 15
              capacity: 15.036482728443154
              transport: 0.655884805518
              setup: 1
              operating: 15.9625986346
              mean_distance: 0.218628268506
              longest_distance: 0.455884805518
              points: [p4, p11, p20]
            - x: 0.15002278081926732
              y: 0.9002678926977882
              load: 3
              capacity: 3.0694855865123114
              transport: 0.250336235156
              setup: 1
              operating: 5.26909674782
              mean_distance: 0.0834454117185
              longest_distance: 0.150290673517
              points: [p1, p12, p16]
            - x: 0.2921420804842479
              y: 0.906834087073078
              load: 4
              capacity: 4.07639690478247
              transport: 1.01469200659
              setup: 1
              operating: 6.66043647494
              mean_distance: 0.338230668863
              longest_distance: 0.398976167557
              points: [p8, p10, p17]
            - x: 0.6501979867923391
              y: 0.09998915664713279
              load: 10
              capacity: 10.000762011843882
              transport: 0.350208830145
              setup: 1
              operating: 12.5005714944
              mean_distance: 0.116736276715
              longest_distance: 0.150208830145
              points: [p2, p5, p14]
            - x: 0.9000000281305995
              y: 0.5500177729578973
              load: 21
              capacity: 21.12569950546427
              transport: 2.50007114809
              setup: 1
              operating: 21.1926256886
              mean_distance: 0.312508893512
              longest_distance: 0.549982255173
              points: [p3, p6, p7, p9, p13, p15, p18, p19]
      - at: { algorithm: ldes, encoding: rpk }
        fingerprint: "d02923e16ad3ce02fe1f"
        problem: "e30695f9f8ec75213cb0"
        summary: { runs: 30, feasible: 30, mean: 15.9647509221, sd: 0.00000238052722412, min: 15.9647500008, median: 15.9647501747, max: 15.9647623797 }
        runs:
          - { run: 1, cost: 15.9647500484, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 2, cost: 15.9647623797, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 3, cost: 15.9647525369, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 4, cost: 15.9647506118, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 5, cost: 15.9647500454, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 6, cost: 15.9647500598, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 7, cost: 15.9647500008, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 8, cost: 15.9647500233, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 9, cost: 15.9647509621, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 10, cost: 15.9647550194, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 11, cost: 15.9647500463, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 12, cost: 15.964750084, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 13, cost: 15.9647501987, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 14, cost: 15.9647502924, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 15, cost: 15.9647500619, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 16, cost: 15.9647500406, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 17, cost: 15.9647500895, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 18, cost: 15.9647506543, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 19, cost: 15.9647512003, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 20, cost: 15.9647504345, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 21, cost: 15.9647500878, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 22, cost: 15.9647501508, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 23, cost: 15.9647507662, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 24, cost: 15.9647502299, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 25, cost: 15.9647505321, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 26, cost: 15.9647500798, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 27, cost: 15.9647500145, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 28, cost: 15.9647504886, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 29, cost: 15.9647504969, depots: 2, feasible: true, evaluations: 200000 }
          - { run: 30, cost: 15.9647500257, depots: 2, feasible: true, evaluations: 200000 }
        convergence:
          - { evaluations: 200, feasible: 30, mean: 21.6095207313, min: 19.5229088544, max: 22.5833822208 }
          - { evaluations: 400, feasible: 30, mean: 20.810666532, min: 19.1866646204, max: 22.3027907485 }
          - { evaluations: 1000, feasible: 30, mean: 20.4762383101, min: 19.1866646204, max: 21.2554694872 }
          - { evaluations: 2000, feasible: 30, mean: 19.7998771873, min: 18.5289522212, max: 20.6246197276 }
          - { evaluations: 4000, feasible: 30, mean: 19.3579771681, min: 18.3901230013, max: 20.372158191 }
          - { evaluations: 7000, feasible: 30, mean: 19.0047204585, min: 18.2214982306, max: 19.628352279 }
          - { evaluations: 10000, feasible: 30, mean: 18.5815567381, min: 16.8585975521, max: 19.0814311809 }
          - { evaluations: 15000, feasible: 30, mean: 18.2338607283, min: 16.8585975521, max: 18.8278157953 }
          - { evaluations: 20000, feasible: 30, mean: 17.9853080142, min: 16.8585975521, max: 18.5852877361 }
          - { evaluations: 30000, feasible: 30, mean: 17.5644246508, min: 16.6864806236, max: 18.1638493134 }
          - { evaluations: 40000, feasible: 30, mean: 17.3570327723, min: 16.6094966346, max: 17.8351479164 }
          - { evaluations: 50000, feasible: 30, mean: 17.1847330651, min: 16.4970762506, max: 17.7201476817 }
          - { evaluations: 60000, feasible: 30, mean: 17.0107651987, min: 16.4970762506, max: 17.711900614 }
          - { evaluations: 80000, feasible: 30, mean: 16.6218634166, min: 16.2730830791, max: 17.2118866709 }
          - { evaluations: 100000, feasible: 30, mean: 16.2119973113, min: 16.0214484147, max: 16.7393098805 }
          - { evaluations: 120000, feasible: 30, mean: 16.0561001931, min: 15.9905432508, max: 16.249514587 }
          - { evaluations: 160000, feasible: 30, mean: 15.9748118913, min: 15.9660534863, max: 16.0494030342 }
          - { evaluations: 200000, feasible: 30, mean: 15.9647509221, min: 15.9647500008, max: 15.9647623797 }
        best_run: 7
        best:
          cost: 15.9647500008
          feasible: true
          parts: { transport: 8.10000000078, setup: 2, operating: 58.6475 }
          service: { demand: 53, served: 53, mean_distance: 0.431132075366, longest_distance: 0.750000000344 }
          depots:
            - x: 0.10000000008230853
              y: 0.6499999995732414
              load: 26
              capacity: 26
              transport: 4.94999999985
              setup: 1
              operating: 28.34
              mean_distance: 0.449999999986
              longest_distance: 0.750000000344
              points: [p1, p4, p8, p9, p10, p11, p12, p13, p16, p17, p20]
            - x: 0.9000000002026429
              y: 0.44999999968089727
              load: 27
              capacity: 27
              transport: 3.15000000093
              setup: 1
              operating: 30.3075
              mean_distance: 0.350000000103
              longest_distance: 0.549999999884
              points: [p2, p3, p5, p6, p7, p14, p15, p18, p19]
      - at: { algorithm: ldes, encoding: tes }
        fingerprint: "199ea3d1168fe08254ca"
        problem: "e30695f9f8ec75213cb0"
        summary: { runs: 30, feasible: 30, mean: 16.8250999992, sd: 0.468139662803, min: 15.8817499994, median: 16.7317499992, max: 17.9107499988 }
        runs:
          - { run: 1, cost: 16.2357499991, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 2, cost: 17.561249999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 3, cost: 16.8862499993, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 4, cost: 16.5067499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 5, cost: 16.1657499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 6, cost: 16.5972499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 7, cost: 16.5872499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 8, cost: 17.3092499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 9, cost: 17.9107499988, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 10, cost: 16.826749999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 11, cost: 16.2797499991, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 12, cost: 16.5197499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 13, cost: 16.5572499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 14, cost: 17.3717499991, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 15, cost: 16.8122499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 16, cost: 16.8582499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 17, cost: 17.6207499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 18, cost: 16.6747499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 19, cost: 17.565249999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 20, cost: 16.5672499994, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 21, cost: 17.212249999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 22, cost: 16.671249999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 23, cost: 16.5207499993, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 24, cost: 16.6592499994, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 25, cost: 15.8817499994, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 26, cost: 16.779749999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 27, cost: 16.806749999, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 28, cost: 16.8967499992, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 29, cost: 16.6837499994, depots: 5, feasible: true, evaluations: 200000 }
          - { run: 30, cost: 17.226749999, depots: 5, feasible: true, evaluations: 200000 }
        convergence:
          - { evaluations: 200, feasible: 30, mean: 35.361783898, min: 30.1440210873, max: 41.5635920715 }
          - { evaluations: 400, feasible: 30, mean: 34.1515295373, min: 30.1440210873, max: 38.650802328 }
          - { evaluations: 1000, feasible: 30, mean: 32.6895515119, min: 30.0567369593, max: 35.4205774044 }
          - { evaluations: 2000, feasible: 30, mean: 31.4540728132, min: 28.8422765623, max: 33.4192577487 }
          - { evaluations: 4000, feasible: 30, mean: 29.860053031, min: 28.2985804866, max: 32.0158059696 }
          - { evaluations: 7000, feasible: 30, mean: 28.4710925977, min: 24.6601480779, max: 29.9612074658 }
          - { evaluations: 10000, feasible: 30, mean: 27.3748167893, min: 24.6601480779, max: 29.0183525475 }
          - { evaluations: 15000, feasible: 30, mean: 26.2185575939, min: 24.496725775, max: 27.7257982024 }
          - { evaluations: 20000, feasible: 30, mean: 25.1008884855, min: 23.4861512501, max: 26.3538582562 }
          - { evaluations: 30000, feasible: 30, mean: 22.7905072821, min: 20.0728255829, max: 25.1349618489 }
          - { evaluations: 40000, feasible: 30, mean: 20.9537876009, min: 17.8931656471, max: 23.2394088603 }
          - { evaluations: 50000, feasible: 30, mean: 19.3168333147, min: 17.126693148, max: 22.4640716133 }
          - { evaluations: 60000, feasible: 30, mean: 18.0925504299, min: 16.7321018164, max: 20.9726915921 }
          - { evaluations: 80000, feasible: 30, mean: 17.0055389034, min: 16.2120075726, max: 19.4633547569 }
          - { evaluations: 100000, feasible: 30, mean: 16.8325637285, min: 16.0054468613, max: 17.9631479181 }
          - { evaluations: 120000, feasible: 30, mean: 16.825139765, min: 15.8826239135, max: 17.9109445993 }
          - { evaluations: 160000, feasible: 30, mean: 16.8250999992, min: 15.8817499994, max: 17.9107499988 }
          - { evaluations: 200000, feasible: 30, mean: 16.8250999992, min: 15.8817499994, max: 17.9107499988 }
        best_run: 25
        best:
          cost: 15.8817499994
          feasible: true
          parts: { transport: 4.7999999994, setup: 5, operating: 60.8175 }
          service: { demand: 53, served: 53, mean_distance: 0.229827676292, longest_distance: 0.4499999999 }
          depots:
            - x: 0.10000000009999992
              y: 0.15000000000000008
              load: 15
              capacity: 14.999999999985
              transport: 0.6499999999
              setup: 1
              operating: 15.9375
              mean_distance: 0.216666666633
              longest_distance: 0.4499999999
              points: [p4, p11, p20]
            - x: 0.10000000009999996
              y: 0.7499999999999999
              load: 7
              capacity: 6.999999999993
              transport: 1.4499999997
              setup: 1
              operating: 9.95749999999
              mean_distance: 0.28999999994
              longest_distance: 0.4499999999
              points: [p1, p8, p10, p12, p13]
            - x: 0.2071350207828215
              y: 0.9499999999999998
              load: 2
              capacity: 1.9999999999980012
              transport: 0.4
              setup: 1
              operating: 3.62
              mean_distance: 0.2
              longest_distance: 0.342864979217
              points: [p16, p17]
            - x: 0.6500000000000001
              y: 0.10000000009999956
              load: 12
              capacity: 11.99999999998801
              transport: 0.7999999998
              setup: 1
              operating: 13.92
              mean_distance: 0.19999999995
              longest_distance: 0.4499999999
              points: [p2, p5, p7, p14]
            - x: 0.9138266309440167
              y: 0.55
              load: 17
              capacity: 16.999999999983
              transport: 1.5
              setup: 1
              operating: 17.3825
              mean_distance: 0.25
              longest_distance: 0.363826630944
              points: [p3, p6, p9, p15, p18, p19]
    statistics:
      within:
        - at: {}
          improvements:
            - { at: { algorithm: pso, encoding: rpk }, over_tes: 0.169695249734 }
            - { at: { algorithm: de, encoding: rpk }, over_tes: 0.077443926179 }
            - { at: { algorithm: abc, encoding: rpk }, over_tes: 0.0798820893603 }
            - { at: { algorithm: ldes, encoding: rpk }, over_tes: 0.0511348566808 }
          comparisons:
            - { a: { algorithm: pso, encoding: rpk }, b: { algorithm: pso, encoding: tes }, p: 2.97100301229e-11, p_holm: 8.02170813319e-10, a12: 0 }
            - { a: { algorithm: pso, encoding: rpk }, b: { algorithm: de, encoding: rpk }, p: 0.00124829343427, p_holm: 0.00624146717133, a12: 0.74 }
            - { a: { algorithm: pso, encoding: rpk }, b: { algorithm: de, encoding: tes }, p: 7.52972703031e-7, p_holm: 0.00000677675432728, a12: 0.127777777778 }
            - { a: { algorithm: pso, encoding: rpk }, b: { algorithm: abc, encoding: rpk }, p: 2.12249343054e-10, p_holm: 3.82048817498e-9, a12: 0.977777777778 }
            - { a: { algorithm: pso, encoding: rpk }, b: { algorithm: abc, encoding: tes }, p: 0.000035690670971, p_holm: 0.000249834696797, a12: 0.188888888889 }
            - { a: { algorithm: pso, encoding: rpk }, b: { algorithm: ldes, encoding: rpk }, p: 0.00000944361796372, p_holm: 0.0000755489437097, a12: 0.833333333333 }
            - { a: { algorithm: pso, encoding: rpk }, b: { algorithm: ldes, encoding: tes }, p: 0.00151181820713, p_holm: 0.00624146717133, a12: 0.261111111111 }
            - { a: { algorithm: pso, encoding: tes }, b: { algorithm: de, encoding: rpk }, p: 2.44774405581e-11, p_holm: 6.85368335627e-10, a12: 1 }
            - { a: { algorithm: pso, encoding: tes }, b: { algorithm: de, encoding: tes }, p: 3.820159782e-10, p_holm: 6.4942716294e-9, a12: 0.971111111111 }
            - { a: { algorithm: pso, encoding: tes }, b: { algorithm: abc, encoding: rpk }, p: 3.01985935916e-11, p_holm: 8.02170813319e-10, a12: 1 }
            - { a: { algorithm: pso, encoding: tes }, b: { algorithm: abc, encoding: tes }, p: 3.01985935916e-11, p_holm: 8.02170813319e-10, a12: 1 }
            - { a: { algorithm: pso, encoding: tes }, b: { algorithm: ldes, encoding: rpk }, p: 3.01985935916e-11, p_holm: 8.02170813319e-10, a12: 1 }
            - { a: { algorithm: pso, encoding: tes }, b: { algorithm: ldes, encoding: tes }, p: 3.33838882043e-11, p_holm: 8.02170813319e-10, a12: 0.998888888889 }
            - { a: { algorithm: de, encoding: rpk }, b: { algorithm: de, encoding: tes }, p: 4.63845169979e-10, p_holm: 7.42152271967e-9, a12: 0.0333333333333 }
            - { a: { algorithm: de, encoding: rpk }, b: { algorithm: abc, encoding: rpk }, p: 1.18933429019e-7, p_holm: 0.00000118933429019, a12: 0.896666666667 }
            - { a: { algorithm: de, encoding: rpk }, b: { algorithm: abc, encoding: tes }, p: 3.54567924505e-9, p_holm: 4.25481509406e-8, a12: 0.0577777777778 }
            - { a: { algorithm: de, encoding: rpk }, b: { algorithm: ldes, encoding: rpk }, p: 0.376826323392, p_holm: 0.491627604918, a12: 0.566666666667 }
            - { a: { algorithm: de, encoding: rpk }, b: { algorithm: ldes, encoding: tes }, p: 1.12304978716e-8, p_holm: 1.23535476588e-7, a12: 0.0722222222222 }
            - { a: { algorithm: de, encoding: tes }, b: { algorithm: abc, encoding: rpk }, p: 3.33838882043e-11, p_holm: 8.02170813319e-10, a12: 0.998888888889 }
            - { a: { algorithm: de, encoding: tes }, b: { algorithm: abc, encoding: tes }, p: 0.000445919120657, p_holm: 0.00267551472394, a12: 0.764444444444 }
            - { a: { algorithm: de, encoding: tes }, b: { algorithm: ldes, encoding: rpk }, p: 3.01985935916e-11, p_holm: 8.02170813319e-10, a12: 1 }
            - { a: { algorithm: de, encoding: tes }, b: { algorithm: ldes, encoding: tes }, p: 0.00226578132743, p_holm: 0.00679734398228, a12: 0.73 }
            - { a: { algorithm: abc, encoding: rpk }, b: { algorithm: abc, encoding: tes }, p: 3.68972585398e-11, p_holm: 8.02170813319e-10, a12: 0.00222222222222 }
            - { a: { algorithm: abc, encoding: rpk }, b: { algorithm: ldes, encoding: rpk }, p: 5.57265324845e-10, p_holm: 8.35897987268e-9, a12: 0.0333333333333 }
            - { a: { algorithm: abc, encoding: rpk }, b: { algorithm: ldes, encoding: tes }, p: 4.50432211271e-11, p_holm: 8.55821201414e-10, a12: 0.00444444444444 }
            - { a: { algorithm: abc, encoding: tes }, b: { algorithm: ldes, encoding: rpk }, p: 5.57265324845e-10, p_holm: 8.35897987268e-9, a12: 0.966666666667 }
            - { a: { algorithm: abc, encoding: tes }, b: { algorithm: ldes, encoding: tes }, p: 0.245813802459, p_holm: 0.491627604918, a12: 0.587777777778 }
            - { a: { algorithm: ldes, encoding: rpk }, b: { algorithm: ldes, encoding: tes }, p: 5.57265324845e-10, p_holm: 8.35897987268e-9, a12: 0.0333333333333 }
complete: true
