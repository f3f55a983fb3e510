// What the sheet beside the map and the one-page sheet share.

import { costBreakdown, uncertainty } from "atlas/costs.js";
import { html, pairs, present } from "atlas/dom.js";
import { number } from "atlas/format.js";
import { shownUnit } from "atlas/money.js";
import { profile } from "atlas/profile.js";
import { t } from "atlas/words.js";

export const part = (title, unit, content) =>
  content && html("section", {}, html("h4", {}, title, " ", html("small", {}, unit)), content);

export function standing(sites, row) {
  const ranks = [sites.text("rank", row), number(sites.rows.length), sites.text("class", row)];
  return present([
    sites.order === "cost_rank" && t("No. {} by cost", sites.text("cost_rank", row)),
    sites.weights
      ? t("Rank {} of {}, class {} by your weights", ...ranks)
      : t("Rank {} of {}, class {}", ...ranks),
    sites.value("province", row) && sites.text("province", row),
  ]);
}

export const keyFigures = (sites, row, names) =>
  html(
    "dl",
    { class: "key-figures" },
    names.map((name) =>
      html(
        "div",
        {},
        html("dt", {}, sites.columns[name].label),
        html("dd", {}, sites.text(name, row), " ", html("small", {}, sites.unit(name))),
      ),
    ),
  );

export const values = (sites, row, names) =>
  pairs(names.map((name) => [sites.columns[name].label, sites.withUnit(name, row)]));

export const profilePart = (sites, row) =>
  part(t("Penstock profile"), t("height in m, distance in km"), profile(sites, row));

export const costPart = (sites, row) =>
  part(t("Cost breakdown"), shownUnit("M€"), [
    costBreakdown(sites, row),
    sites.value("small_plant", row) &&
      html("p", { class: "remark" }, t("These costs were made for larger plants.")),
  ]);

export const uncertaintyPart = (sites, row) =>
  part(t("Uncertainty"), t("LCOS in {}", shownUnit("€/MWh")), uncertainty(sites, row));
