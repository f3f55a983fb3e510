// The page's language. wording.py finds each text that is passed to `t`, and embeds its translation.

import { byId } from "atlas/dom.js";

export const LANGUAGE = document.documentElement.lang;
const PHRASES = JSON.parse(byId("phrases").textContent);

/** Each `{}` takes the next value. */
export const t = (english, ...values) =>
  (PHRASES[english] ?? english).replaceAll("{}", () => values.shift());
