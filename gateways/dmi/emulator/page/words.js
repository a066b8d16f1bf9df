// Labels and fixed messages in the driver's language (ERA_ERTMS_015560 5.5).

import { NAMED } from "./labels.js";
import { PHRASES } from "./phrases.js";
import { view } from "./state.js";
import { SYMBOL_NAMES } from "./symbol_names.js";

const LANGUAGES = ["en", "de", "fr", "nl"];
const LANGUAGE_NAMES = { en: "English", de: "Deutsch", fr: "Français", nl: "Nederlands" };
/** In place of a NID_STM. */
export const ATO = 255;

const own = (table, key) => (Object.hasOwn(table, key) ? table[key] : undefined);
const column = () => Math.max(LANGUAGES.indexOf(view.language), 0);
const phrase = (words) => own(PHRASES, words)?.[column() - 1] ?? words;
const filled = (words, values) => words.replace(/\{(\d)\}/g, (place, index) => values[index] ?? place);

/** Words without a translation stay as they are. The values take the places {0} and {1}. */
export const say = (key, ...values) => filled(own(NAMED, key)?.[column()] ?? phrase(key), values);

/** For words of the EVC's that have a variable part: the first of the phrases that fits them. */
function sayLike(words, ...phrases) {
  if (own(PHRASES, words)) return phrase(words);
  for (const each of phrases) {
    const found = words.match(`^${each.replace("{0}", "([^:]+)").replace("{1}", "(.*)")}$`);
    if (found) return filled(phrase(each), found.slice(1));
  }
  return words;
}

/** 11.3.2.6, 12.2.1.5 */
export const systemName = (nid, otherwise = `NTC ${nid}`) => (nid === ATO ? "ATO" : view.systems.find((each) => each.nid === nid)?.name || otherwise);

export function sayValue(value) {
  if (view.window.name === "language") return own(LANGUAGE_NAMES, value) ?? value;
  return /^NTC \d+$/.test(value) ? systemName(Number(value.slice(4))) : sayLike(value, "Level {0}");
}

export const sayLimits = (limits) =>
  limits
    .split(", ")
    .map((part) => sayLike(sayValue(part), "step {0}", "except {0}", "{0} letters or digits", "{0} digits", "{0} characters"))
    .join(", ");

export const sayMessage = (words) =>
  sayLike(words, "{0} brake demand", "{0} is not available", "{0} needs data", "{0} failed", "{0}: test passed{1}", "{0}: test failed{1}", "{0}: test {1}");

export const saySymbol = (name) => SYMBOL_NAMES[name][column()];

/** All that lies outside the display. */
export function translatePage() {
  localStorage.setItem("language", view.language);
  document.documentElement.lang = LANGUAGES[column()];
  for (const node of document.querySelectorAll("[data-say]")) node.textContent = say(node.dataset.say);
  for (const node of document.querySelectorAll("[data-label]")) node.setAttribute("aria-label", say(node.dataset.label));
}
