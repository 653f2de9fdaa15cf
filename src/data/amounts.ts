// Whether a header that mentions a demand, a setup cost or a limit means that and no more.

import { split } from "./words.ts";
import * as words from "./vocabulary.ts";

export type AmountRole = "demand" | "setup" | "max_load" | "supply";

/** `other` has a word that makes it something else; `unsure` has a year, a rate over time or an unknown word. */
export type Meaning = "plain" | "unsure" | "other";

const set = (text: string, ...more: (readonly string[])[]): ReadonlySet<string> =>
  new Set([...text.trim().split(/\s+/), ...more.flat()]);

const PER = set("per pro je par por 每");
const PERIOD =
  set(`day week month year yr annum a d wk mo hour h shift tag woche monat jahr jour semaine
  mois an annee dia semana mes ano giorno settimana mese anno dag maand jaar 日 天 周 週 月 年`);
const DEPOT = set("site depot warehouse facility standort lager entrepot almacen");

/** What a demand or a load is counted in. After a cost, it makes a price. */
const LOAD_UNIT =
  set(`kg g t l lb lbs ton tons tonne tonnes tonnen toneladas unit units pcs pieces items
  cases boxes cartons pallet parcel litres liters gallons teu m ft sqm sqft cbm kwh mwh stuck stk einheiten unites
  unidades people persons 吨 千克 公斤 件 箱 个 個 人 トン`);

const FILLER = set(
  `total sum overall daily weekly monthly annual yearly mean avg average expected forecast
  estimated est value amount in en em de del du da do di of the for eur euro euros usd gbp chf cny rmb jpy k
  gesamt jahrlich taglich mittlere mittlerer totale annuelle annuel moyenne anual mensual diaria media
  元 万元 円 总 総`,
  words.PLACE.filter((word) => !/^(point|punkt|punto|ponto)$/.test(word)),
);

const OWN: Record<AmountRole, ReadonlySet<string>> = {
  demand: set("", words.DEMAND, words.QUANTITY),
  setup: set("set up fixed opening fixe fixes fijo fixo", words.SETUP),
  supply: set("max maximum", words.EXTRAS.supply, words.QUANTITY),
  max_load: set("max maximum load", words.MAX_LOAD, words.QUANTITY),
};

/** A spread, a rate or a share: these make any number another one. */
const DERIVED =
  set(`sd std stdev stddev dev deviation sigma var variance variation variability cv se sem error rmse iqr
  spread uncertainty stdabw abweichung standardabweichung
  varianz streuung ecart desviacion desv varianza desvio dp variancia deviazione scarto afwijking
  standaardafwijking variantie spreiding
  rate ratio density capita factor growth yoy change trend elasticity multiplier quote dichte faktor wachstum
  taux densite croissance tasa densidad crecimiento taxa densidade crescimento tasso densita crescita groei
  share percent percentage pct fraction proportion probability used utilization utilisation anteil prozent
  auslastung part pourcentage porcentaje cuota proporcion percentual porcentagem percentagem percentuale
  quota aandeel procent speed`);

/** A bound, a time, a label or a distance. */
const OTHER = set(
  `range percentile quantile min minimum lower upper variable variabel
  time date days weeks months years hours hrs minutes duration period quarter zeit datum dauer tage stunden
  temps duree jours heures tiempo fecha dias horas tempo giorni ore tijd dagen
  priority rank score level class category type group zone area point oid flag status prioritat rang klasse
  kategorie typ priorite classe categorie prioridad tipo categoria prioridade priorita prioriteit
  km mi mile miles`,
  [...DERIVED],
  words.ID,
  words.NAME,
);
const OTHER_UNSPACED =
  /差|偏|率|比|均(?<!平均|日均|月均|年均)|密度|系数|係数|割合|份额|单位|単位|年份|年度|时间|時間|日期|优先|優先|等级|类型|编号|每(?![日天周月年])|当た?り/;

const COUNT_OF = /\b(no|num|number|nombre|n[uú]mero)\.? (of|de)\b/i;
const MEASURE = set("", words.DISTANCE, words.LENGTH, words.DURATION);
const SLASH = /[/／]/g;
const YEAR = /^(19|20)\d\d$/;
const MILLIONS = /[$€£] ?m\b|\bm ?([$€£]|eur|usd|gbp)/i;

export function isAmount(role: string): role is AmountRole {
  return role in OWN;
}

export function meaningOf(header: string, role: AmountRole): Meaning {
  if (/[%％‰σ±]/.test(header) || OTHER_UNSPACED.test(header)) return "other";
  const parts = split(
    header
      .replace(SLASH, " per ")
      .replace(COUNT_OF, " ")
      .replace(MILLIONS, " ")
      .replace(/\bp\.a\b/i, " annual "),
  );
  // At the end, `DE` is no preposition but a Spanish standard deviation.
  let meaning: Meaning = parts.at(-1) === "de" ? "unsure" : "plain";
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at];
    if (PER.has(part)) {
      const next = parts[++at];
      if (PERIOD.has(next)) meaning = "unsure";
      else if (role === "demand" || !DEPOT.has(next)) return "other";
    } else if (LOAD_UNIT.has(part)) {
      if (role === "setup") return "other";
      // `kg day` is a rate over time, as `kg/day` is.
      if (PERIOD.has(parts[at + 1])) [at, meaning] = [at + 1, "unsure"];
    } else if (OTHER.has(part) || (PERIOD.has(part) && part.length > 1)) {
      if (!OWN[role].has(part)) return "other";
    } else if (/^\d/.test(part) ? YEAR.test(part) : !FILLER.has(part) && !isOwn(part, role))
      meaning = "unsure";
  }
  return meaning;
}

/** Whether a header that mentions a distance holds something else, as `Cost per km` and `Distance SD` do. */
export function isNoDistance(header: string): boolean {
  const parts = split(header.replace(SLASH, " per "));
  // `Distance/km` gives a unit, and `km/h` a rate.
  const per = parts.findIndex((part) => PER.has(part));
  const isMeasure = parts.slice(0, per).some((part) => MEASURE.has(part));
  const isRate = per >= 0 && (!isMeasure || PERIOD.has(parts[per + 1]));
  return isRate || /[%％]/.test(header) || parts.some((part) => DERIVED.has(part));
}

/** Words that leave a distance or a time the trip's. */
const TRIP = set(
  `road roads driving drive driven drivetime travel traveltime trip route routed network path shortest car truck
  transit transport delivery od between from to point points mi mile meter metre kilometer kilometre min mins
  minute s sec secs seconds h hr hrs hour hours straße strasse straßen fahr minuten sekunden stunden routiere trajet
  carretera minutos 公里 分钟 米`,
  [...MEASURE, ...FILLER, ...PER],
  words.IMPEDANCE,
);
const END = set("", words.ORIGIN, words.DESTINATION);
const SNAP = /^(snap(ped|ping)?|offset|entry|exit)$/;

/** `snap_distance` and `source_distance` are how far a place lies from the road; `walk_distance` may be the trip. */
export function meaningOfDistance(header: string): Meaning {
  const parts = split(header);
  const rest = parts.filter((part) => !TRIP.has(part));
  const ends = rest.filter((part) => END.has(part));
  const namesOneEnd = ends.length === 1 && parts[0] === ends[0] && !parts.includes("to");
  if (namesOneEnd || rest.some((part) => SNAP.test(part))) return "other";
  return rest.length > ends.length ? "unsure" : "plain";
}

const CURRENCY_OR_UNIT = new Set([...LOAD_UNIT, ...FILLER, ...PER, ...PERIOD, ...words.QUANTITY]);

/** `Rent EUR/yr` gives `rent`. */
export function withoutUnit(header: string): string {
  const parts = split(header.replace(/\bp\.a\b/i, " ")).filter((part) => !/^\d/.test(part));
  const named = parts.slice(
    Math.max(
      0,
      parts.findIndex((part) => !FILLER.has(part)),
    ),
  );
  return named
    .slice(0, 1 + named.findLastIndex((part) => part === "load" || !CURRENCY_OR_UNIT.has(part)))
    .join("");
}

/** Chinese and Japanese put a period or `total` before the word, without a space. */
function isOwn(part: string, role: AmountRole): boolean {
  return OWN[role].has(part.replace(/^(每?[日天周週月年][均間]?|平均|[总総]|客户|顧客)(?=..)/, ""));
}
