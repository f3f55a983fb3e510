// The best sites of the first screen: their map, and the way to their sheets.

import { byId } from "atlas/dom.js";
import { locator } from "atlas/plan.js";
import { openPrintedSheet } from "atlas/printed_sheet.js";
import { readSites } from "atlas/sites.js";
import { mercatorX, mercatorY } from "atlas/view.js";

/** `groundOf` promises the ground that a run's sites lie on. */
export async function offerBestSites(groundOf) {
  const buttons = [...document.querySelectorAll("[data-best-of]")];
  if (!buttons.length) return;
  for (const button of buttons) {
    button.addEventListener("click", async () => {
      const { bestOf, site } = button.dataset;
      const [sites, ground] = await Promise.all([readSites(bestOf), groundOf(bestOf)]);
      openPrintedSheet(sites, sites.columns.site_id.values.indexOf(site), ground);
    });
  }
  const ground = await groundOf(buttons[0].dataset.bestOf);
  const points = buttons.map(({ dataset }) => [mercatorX(dataset.lon), mercatorY(dataset.lat)]);
  const frame = byId("locator");
  new ResizeObserver(() => {
    const { clientWidth, clientHeight } = frame;
    if (clientWidth) frame.replaceChildren(locator(points, ground, clientWidth, clientHeight));
  }).observe(frame);
}
