// Whether a site beats a battery, diesel and the ceiling price.

import { html } from "atlas/dom.js";
import { t } from "atlas/words.js";

const line = (wins, word, reason) =>
  html("p", { class: `verdict is-${wins}` }, html("strong", {}, word), " ", reason);

export function verdicts(sites, row) {
  return [
    !sites.isCounted(row) && line(false, t("Too few cells to measure."), t("Use a finer DEM.")),
    sites.order === "cost_rank" && [againstBattery(sites, row), againstDiesel(sites, row)],
    againstCeiling(sites, row),
  ];
}

function againstBattery(sites, row) {
  const wins = sites.value("beats_battery", row);
  return line(
    wins,
    wins ? t("Cheaper than a battery.") : t("Dearer than a battery."),
    t(
      "It matches a battery at {}. One costs {} in this run, {} in the world and {} in Indonesia.",
      sites.withUnit("break_even_battery_eur_per_kwh", row),
      sites.text("battery_eur_per_kwh", row),
      sites.text("world_battery_eur_per_kwh", row),
      sites.text("indonesia_battery_eur_per_kwh", row),
    ),
  );
}

function againstDiesel(sites, row) {
  const wins = sites.value("beats_diesel", row);
  if (wins === null) return line(wins, t("Diesel is no rival."), t("The province has a main grid."));
  return line(
    wins,
    wins ? t("Cheaper than diesel.") : t("Dearer than diesel."),
    t(
      "It delivers at {}, against {}. That matters only where diesel is burnt.",
      sites.withUnit("delivered_eur_per_mwh", row),
      sites.text("diesel_eur_per_mwh", row),
    ),
  );
}

function againstCeiling(sites, row) {
  const wins = sites.value("feasible", row);
  if (wins === null)
    return line(wins, t("Feasibility unknown."), t("There is no ceiling price here."));
  return line(
    wins,
    wins ? t("Feasible.") : t("Not feasible."),
    t(
      "It delivers at {}, against a ceiling of {}.",
      sites.withUnit("delivered_eur_per_mwh", row),
      sites.text("ceiling_eur_per_mwh", row),
    ),
  );
}
