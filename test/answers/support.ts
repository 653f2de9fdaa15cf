import { join } from "node:path";
import { folderWith } from "../support/clap.ts";

export const ORDERS = `Order No,Customer,x,y,Pallets,Tier,Shipped from
1,K1,0,0,4,gold,West
2,K2,10,0,5,plain,West
3,K1,0,0,6,Gold,West
4,K3,9,0,3,plain,East
5,K2,10,0,15,plain,east
6,K4,1,0,2,plain,West
`;

/** Today West carries 5 pallets 10 to K2 and 2 pallets 1 to K4, and East 3 pallets 1 to K3: 55, and 60 of setup. */
export const NETWORK = `points { file = "orders.csv", sum = true, columns.today = "Shipped from" }
existing {
  name x  y setup max_load closing
  West 0  0 30    25       5
  East 10 0 30    25       5
}
sites {
  name       x y setup max_load
  Gotha      5 0 40    40
  "Bad Berka" 1 0 24    15
}
costs.transport = per_demand
`;

/** The path of a scenario among its files, and of any other beside it. */
export function study(text = NETWORK, files = {}) {
  const folder = folderWith({ "net.clap": text, "orders.csv": ORDERS, ...files });
  return { folder, scenario: join(folder, "net.clap"), path: (name) => join(folder, name) };
}

/** The messages of a call that must fail. */
export const refusal = (promise) =>
  promise.then(
    () => "accepted",
    ({ diagnostics }) => diagnostics.map(({ code, message }) => `${code}: ${message}`).join("\n"),
  );
