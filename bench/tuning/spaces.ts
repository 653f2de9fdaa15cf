/** Wide ranges around what the literature uses, for every setting that changes a search much. */
export const SPACES = {
  pso: `pso {
    population = 5..100, social = 0..3, personal = 0..3, inertia_start = 0..1, inertia_end = 0..1
    max_velocity = 0.01..1, at_bound = [clamp, absorb, midpoint, reflect, redraw]
  }`,
  de: `de {
    population = 4..100, scale = 0.1..1.2, crossover = 0..1
    at_bound = [clamp, midpoint, reflect, redraw]
  }`,
  abc: `abc {
    employed = 2..50, onlookers = 0..50, limit = [20, 100, 500, 2500, 12_500, 62_500]
    at_bound = [clamp, midpoint, reflect, redraw]
  }`,
  ldes: `ldes {
    population = 10..400, min_population = 3..10, covariance_rate = 0..1, best_share = 0.02..0.5
    archive_rate = 0..3, memory = 1..10, at_bound = [clamp, midpoint, reflect, redraw]
  }`,
};
