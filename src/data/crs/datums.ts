// The register gives one shift for each datum, where PROJ picks one for each region. These datums
// were found more than 50 m from PROJ somewhere, on a grid over each system that builds on them.

type Box = readonly [west: number, south: number, east: number, north: number];

/** By the datum's geographic system: where its shift holds. */
const HOLDS_IN: Readonly<Record<string, readonly Box[]>> = {
  AGD66: [[109.4, -45.8, 163.2, -9.4]],
  AGD84: [[112.8, -38.2, 153.7, -10.6]],
  "Arc 1960": [[29.4, -11.4, 41.7, 4.5]],
  Batavia: [[95.8, -8.8, 115.5, 5.5]],
  "Beijing 1954": [[78.6, 17.8, 110, 40.6]],
  Cape: [[16.5, -34.9, 32.9, -22.4]],
  DHDN: [[5.86, 47.2, 15.1, 55.1]],
  ED50: [
    [-9.6, 31.3, 45.7, 44],
    [-5, 44, 31, 66],
  ],
  ELD79: [[9.3, 19.9, 25.2, 32.9]],
  "Indian 1954": [[97.6, 6.3, 105.5, 19.4]],
  "Kalianpur 1962": [[61, 23.8, 77.7, 36.8]],
  "Luzon 1911": [[116.9, 7.8, 125.8, 19]],
  Merchich: [[-13, 27.8, -1.3, 35.8]],
  MGI: [[9.5, 46.3, 17.2, 49.1]],
  "MGI 1901": [[13.3, 42.5, 23, 46.9]],
  "Monte Mario": [[6.6, 38.2, 17.9, 47.1]],
  NAD27: [[-125, 24, -66.5, 50]],
  "Nahrwan 1934": [[38.9, 29.3, 48.5, 37.1]],
  "Nahrwan 1967": [[51.6, 22.7, 57, 26.2]],
  "Palestine 1923": [[34.2, 29.6, 35.6, 33.3]],
  "Pulkovo 1942": [
    [19.6, 36.5, 180, 80.6],
    [-180, 60, -168, 80.6],
  ],
  "Pulkovo 1942(58)": [
    [14.2, 49.1, 24.1, 54.9],
    [20.3, 43.6, 29.7, 48.2],
  ],
  "Pulkovo 1942(83)": [[9.9, 50.3, 15, 54.7]],
  "Qatar 1974": [[50.6, 24.8, 53, 27]],
  SAD69: [[-81.3, -43.6, -30.2, 12.1]],
};

/** Those whose shift holds in too little of their area to tell. */
const DISPUTED = `American Samoa 1962, Anguilla 1957, Aratu, ATF (Paris), Ayabelle Lighthouse,
  Camacupa 1948, Chos Malal 1914, Chua, Deir ez Zor, FD54, FD58, Grenada 1953, Guam 1963, Hanoi 1972,
  Hito XVIII 1963, IG05/12 Intermediate CRS, IGN63 Hiva Oa, IGN72 Nuku Hiva, Indian 1960, Indian 1975,
  Kalianpur 1937, Katanga 1955, Locodjo 1965, MGI (Ferro), Midway 1961, Monte Mario (Rome), NDG (Paris),
  Nouakchott 1965, Pampa del Castillo, Point 58, Porto Santo 1995, PSAD56, S-JTSK (Ferro),
  Sapper Hill 1943, Solomon 1968`.split(/,\s+/);

/** Undefined for a datum whose shift holds wherever it is used. */
export function whereShiftHolds(
  base: string,
): ((longitude: number, latitude: number) => boolean) | undefined {
  const boxes = DISPUTED.includes(base) ? [] : Object.hasOwn(HOLDS_IN, base) && HOLDS_IN[base];
  if (!boxes) return undefined;
  return (x, y) =>
    boxes.some(([west, south, east, north]) => x >= west && x <= east && y >= south && y <= north);
}
