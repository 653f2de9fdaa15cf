// The usual headers in English, German, French, Spanish, Portuguese, Italian, Dutch, Chinese and
// Japanese, as `wordsOf` leaves them: in small letters, without accents, spaces or units.
// Within a list, the earlier word is preferred.

function list(words: string): readonly string[] {
  return words.trim().split(/\s+/);
}

export const LONGITUDE = list(`longitude lon lng long longitud longitudine langengrad laengengrad
  lange laenge geographischelange geografischelange lengtegraad intptlong intptlon 经度 經度 経度 东经`);
export const LATITUDE = list(`latitude lat latitud latitudine breitengrad breite geographischebreite
  geografischebreite breedtegraad intptlat 纬度 緯度 北纬`);
/** These also mean length and width, so they count only as a whole header. */
export const EVERYDAY_WORDS = list("long lange laenge breite east north este norte");
export const X =
  list(`x xcoord xcoordinate xkoordinate coordx xpos posx easting east rechtswert ostwert
  abscisse abscisa abscissa este 横坐标 横轴`);
export const Y =
  list(`y ycoord ycoordinate ykoordinate coordy ypos posy northing north hochwert nordwert
  ordonnee ordenada norte 纵坐标 纵轴`);

/** A column that holds both coordinates. */
export const POSITION =
  list(`wkt wktgeom geomwkt geometry geom thegeom shape position location coordinates
  coords coord koordinaten coordonnees coordenadas coordinaten coordinate geolocation geopoint gps latlon latlng
  latlong lonlat lnglat longlat xy 坐标 座標 经纬度 緯度経度`);

export const NAME = list(
  "name names nom nombre nome naam 名称 名稱 姓名 名字 名前 bezeichnung label libelle title",
);
export const PLACE =
  list(`customer client cliente kunde kundenname klant company firma empresa point demandpoint punkt punto ponto site
  store shop depot warehouse facility standort filiale lager magasin entrepot tienda almacen loja
  armazem location place ort ortsname lieu lugar local city town village municipality stadt gemeinde
  ville commune ciudad municipio localidad cidade citta comune plaats 客户 顧客 需求点 配送点 门店 店舗
  网点 站点 仓库 地点 地名 城市 都市`);
export const ID =
  list(`id customerid pointid siteid code codigo cod key nr no num number numero nummer
  kundennummer identifiant node 编号 編號 编码 番号 序号 objectid fid index`);

export const POSTCODE =
  list(`zip zipcode zcta postcode postalcode plz postleitzahl codepostal cp codigopostal
  cep fips geoid 邮编 邮政编码 郵便番号`);

export const DEMAND =
  list(`demand demands nachfrage bedarf demande besoin demanda procura domanda vraag
  需求量 需求 需要量 需要`);
export const QUANTITY =
  list(`quantity qty weight load volume orders parcels packages pallets deliveries
  menge liefermenge bestellmenge gewicht volumen bestellungen pakete paletten quantite poids commandes
  colis cantidad peso pedidos quantidade encomendas quantita hoeveelheid 数量 重量 货量 货物量 物资量 货运量 配送量
  订单量 订单数 权重`);
/** After one of these, as in `Distance class` or `Lat zone`, a header names something else. */
export const LABELS = [
  ...ID,
  ...NAME,
  ...list("point zone area type class rank date growth share"),
];
/** Often the demand, but as often just a fact about the place. */
export const DEMAND_HINT = [
  ...QUANTITY,
  ...list(`population pop einwohner einwohnerzahl bevolkerung poblacion populacao popolazione habitants
  habitantes inhabitants inwoners 人口 households customers sales amount anzahl umsatz`),
];

export const SETUP = list(`setup setupcost setupcosts fixedcost fixedcosts openingcost cost costs
  fixkosten einrichtungskosten kosten coutfixe coutsfixes cout costefijo costofijo coste costo custofixo
  custo 建设成本 固定成本 建设费用 成本 固定費`);
export const MAX_LOAD = list(`maxload maximumload capacity maxcapacity kapazitat kapazitaet capacite
  capacidad capacidade capacita capaciteit 容量 最大容量`);
export const RENT = list("rent lease miete loyer alquiler aluguel affitto huur 租金");
export const SITE_HINT = [...SETUP, ...MAX_LOAD, ...RENT, "price"];

/** The further columns of depots, sources, distances, visits and vehicles. */
export const EXTRAS = {
  handling: list(`handling handlingcost handlingcosts variablecost variablecosts umschlagkosten
    variablekosten manutention coutvariable costevariable costovariable custovariavel 变动成本 処理費`),
  max_modules: list("maxmodules"),
  min_load: list(`minload minimumload mincapacity minimumcapacity mindestlast mindestmenge
    mindestauslastung chargeminimale cargaminima 最小容量`),
  closing: list(`closing closingcost closingcosts closurecost schließungskosten schliessungskosten
    coutfermeture costecierre 关闭成本 閉鎖費`),
  supply: [...list("supply angebot offre oferta offerta aanbod 供应量 供給量"), ...MAX_LOAD],
  price: list(
    "price unitprice unitcost cost preis prix precio preco prezzo prijs 价格 单价 価格 単価",
  ),
  cost: list(`cost costs unitcost transportcost shippingcost freight tariff kosten transportkosten fracht
    cout coste costo custo 运费 运输成本 運賃`),
  stop: list("stop stoptime service servicetime unload unloading unloadtime standzeit 服务时间"),
  earliest: list("earliest opens readytime ready windowstart twstart fruhestens 最早时间"),
  latest: list("latest closes duedate duetime due deadline windowend twend spatestens 最晚时间"),
  per_distance: list("perdistance perkm costperkm permile costpermile"),
  count: list("count number available anzahl 数量"),
  pace: list("pace"),
  max_duration: list("maxduration duration shift maxtime schicht"),
};
export const SIZE = list(
  "size große groesse grosse taille tamano tamanho taglia grootte 规模 規模",
);

export const ORIGIN =
  list(`site depot origin from source facility warehouse store input standort lager
  von start quelle entrepot origine depart origen desde almacen origem deposito 起点 仓库 站点 配送中心`);
export const CUSTOMER =
  list(`customer client cliente kunde kunden kundenname kundennummer kundennr klant consignee
  recipient shipto empfanger empfaenger account store shop filiale 客户 顧客`);
/** These tell order lines or goods apart, and not places. */
export const ORDER =
  list(`order invoice line delivery shipment item article product sku material auftrag auftragsnummer
  auftragsnr bestellung bestellnummer rechnung beleg lieferschein artikel commande facture pedido factura ordine 订单 注文`);
/** The depot that an order line was served from. */
export const TODAY =
  list(`today shippedfrom shipfrom shipsfrom servedby servedfrom deliveredfrom suppliedfrom
  dispatchedfrom currentdepot currentwarehouse depottoday shippingpoint shippingdepot versandlager
  auslieferungslager lieferlager versandstelle geliefertvon expediedepuis enviadodesde 发货仓库 出荷倉庫`);
export const DESTINATION =
  list(`point destination to dest target customer client kunde ziel nach punkt
  arrivee destino cliente punto hasta ponto 终点 需求点 客户 目的地`);
export const DISTANCE =
  list(`distance dist entfernung distanz strecke distancia distanza afstand 距离 距離
  里程 km kilometres kilometers metres meters miles`);

export const DURATION = list(
  "minutes duration time traveltime fahrzeit dauer duree duracion tiempo 时间 時間",
);
/** Beside `origin` or `destination`, these say something about the place. */
export const ATTRIBUTES = [
  ...[DISTANCE, DURATION, LONGITUDE, LATITUDE, X, Y, DEMAND].flat(),
  ...list("rank type class cost capacity"),
];
/** What routing tools call whichever of the two they were asked for. */
export const IMPEDANCE = list("cost costs aggcost impedance");
export const LENGTH = list("length lange laenge longueur lunghezza lengte comprimento 长度");

/** A network's column that says which roads run one way. */
export const DIRECTION = list(
  "oneway direction dir reversecost einbahn einbahnstraße richtung sensunique sentido 单行 一方通行",
);

/** What routing tools and statistics programs write where they have no value. */
export const NO_VALUE = /^(null|none|nil|nan|#?n[/.]?[av]\.?|\\N|<(na|null)>|[-–—]{1,3}|x)?$/i;
export const NO_ROUTE = /^(\+?(inf|infinity|∞)|unreachable|no route)$/i;

/** Words that qualify a header without changing what it holds. */
export const QUALIFIERS = new Set(
  list(`wgs etrs nad gcj sirgas epsg utm gps geo geogr deg degree degrees grad grados graus dd dec decimal coord
  coords coordinate coordinates koordinate coordonnee coordenada coordenadas 坐标 座標 km m mi ft kg t
  lb lbs tons tonnes units pcs eur usd gbp in en em de del du da do of per total daily weekly monthly
  annual yearly day week month year`),
);

export const TOTAL = list(`total totals sum grandtotal subtotal overall average mean gesamt summe
  gesamtsumme gesamtergebnis ergebnis insgesamt zwischensumme totaux totalgeneral soustotal somme
  ensemble totales suma sumatotal totalgeral totais soma totale totaal 合计 总计 小计 总和 共计 汇总 合計
  総計 總計 小計 σ ∑`);

export const NOTE =
  /^(#|\/\/|\*|©|(sources?|notes?|quelle|hinweis|anmerkung|fuente|notas?|fonte)\s*:|(注|备注|(数据|资料)?来源)[:：])/i;

export const UNIT =
  /^([-–°º%€$£¥]|[([（].*[)\]）]|k?m|mi|ft|k?g|t|l|lbs?|m[23²³]|deg(rees?)?|grad|units?|pcs|stück|tons?|tonnes|eur|usd|吨|千克|公里|米|度|件)$/i;
