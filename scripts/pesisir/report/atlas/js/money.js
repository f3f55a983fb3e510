// The reader's currency. The data stay in euros, and are converted only as they are shown.

import { byId } from "atlas/dom.js";
import { UNKNOWN, number, threeDigits } from "atlas/format.js";
import { t } from "atlas/words.js";

const form = byId("currency");
const usdPerEur = 1 / form.dataset.eurPerUsd;
const PER_EUR = { EUR: 1, USD: usdPerEur, IDR: usdPerEur * form.dataset.idrPerUsd };
// For each unit in euros, its name in each currency. Indonesia quotes energy by the kWh.
const UNITS = {
  "€/MWh": { EUR: "€/MWh", USD: "US$/MWh", IDR: "Rp/kWh", idrScale: 1e-3 },
  "€/kWh": { EUR: "€/kWh", USD: "US$/kWh", IDR: "Rp/kWh" },
  "€/kW": { EUR: "€/kW", USD: "US$/kW", IDR: "Rp/kW" },
  "€/year": { EUR: t("€/year"), USD: t("US$/year"), IDR: t("Rp/year") },
  "€": { EUR: "€", USD: "US$", IDR: "Rp" },
  "M€": { EUR: t("M€"), USD: t("million US$"), IDR: t("billion Rp"), idrScale: 1e-3 },
};

const currency = () => form.elements.currency.value;

/** Any other unit, be it a source's dollars, stays as it is. */
export const shownUnit = (unit) => UNITS[unit]?.[currency()] ?? unit;

export function factor(unit) {
  if (!UNITS[unit]) return 1;
  return PER_EUR[currency()] * (currency() === "IDR" ? (UNITS[unit].idrScale ?? 1) : 1);
}

/** Without its unit. A converted amount gets no more digits than the rate deserves. */
export function amount(value, unit) {
  if (value === null) return UNKNOWN;
  return factor(unit) === 1 ? number(value) : threeDigits(value * factor(unit));
}

export const price = (value, unit) => `${amount(value, unit)}\u00a0${shownUnit(unit)}`;

/** Rewrites the amounts and units that wording.py has marked. */
export function convertText(root) {
  for (const span of root.querySelectorAll("[data-unit]")) {
    const { dataset } = span;
    dataset.inEuros ??= span.textContent;
    if (currency() === "EUR") span.textContent = dataset.inEuros;
    else if (dataset.amount) span.textContent = amount(Number(dataset.amount), dataset.unit);
    else span.textContent = shownUnit(dataset.unit);
  }
}

export function offerCurrencies(onChange) {
  const convert = () => {
    convertText(document);
    document.body.classList.toggle("is-converted", currency() !== "EUR");
  };
  form.addEventListener("change", () => {
    convert();
    onChange();
  });
  form.hidden = false;
  convert();
}
