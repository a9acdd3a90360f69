// The rules, the examples and the symbols of names, fetched once.

import { ask } from "./api.js";
import { h, toast } from "./dom.js";

export const catalogue = await ask("page/forms").catch((error) => {
  toast(error.message);
  throw error;
});

export const codeNamed = (name) => catalogue.codes.find((code) => code.name === name);
export const checkNamed = (name) => catalogue.checks.find((check) => check.name === name);

const symbols = new Map();
export const learnSymbols = (more) => Object.entries(more).forEach(([name, parts]) => symbols.set(name, parts));
learnSymbols(catalogue.symbols);

export function symbol(name) {
  const [base, subscript] = symbols.get(name) ?? [name];
  return h("span.symbol", {}, h("i", {}, base), subscript && h("sub", {}, subscript));
}

/** The distribution that an input gets where none is given, in words. */
export function assumed(model) {
  const row = catalogue.models.flatMap((set) => set.rows).findLast(({ keys }) => keys[0] === model);
  const [dist, bias, cov] = row?.values ?? [];
  return row && Number(cov) ? `${dist}, bias ${bias}, cov ${cov}` : "";
}
