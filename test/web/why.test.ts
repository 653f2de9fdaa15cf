import { expect, test } from "vitest";
import { NETWORK, ORDERS } from "../answers/support.ts";
import { inEachBrowser, opened } from "./support.ts";

inEachBrowser("the page", () => {
  test("gives the saving against today, and says why a depot that is clicked is open", async () => {
    const { page, press, shows } = await opened({ "a.clap": NETWORK, "orders.csv": ORDERS });
    await press("Solve", "Solved: optimal");
    await shows("body", "against today's network (115)");
    await page.locator(".depot").first().click();
    await page.getByRole("button", { name: /^Why \w/ }).click();
    await shows("#why", "The best plan without");
    expect(await page.locator("#why").textContent()).toMatch(/is lost, \d+ go short/);
  });
});
