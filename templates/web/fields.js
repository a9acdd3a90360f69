// The form's controls, and the errors beside them.

import { capital, fill, h } from "./dom.js";
import { events, lineOf, listAt, work } from "./work.js";

const BARE_NUMBER = /^[-−+]?[\d.,][\d.,\s]*([eE][-+]?\d+)?$/;
const MISSING = "this input is missing";
const POWERS = { 2: "²", 3: "³", 4: "⁴", 6: "⁶" };

let fields = [];

export const forgetFields = () => (fields = []);
export const redraw = () => events.dispatchEvent(new Event("redraw"));

/**
 * A labelled control. `path` is where its value is in the file, and `names` are what an error may call it.
 * With `choices` (pairs of a value and its text) it is a list. With `unit`, a bare number is taken in that unit.
 */
export function field({ label, path, names = [], value = "", set, choices, unit, placeholder, lines, wide, extra, hint }) {
  const key = JSON.stringify(path), id = `field-${fields.length}`;
  const common = { id, "data-key": key, "data-name": names[0], "aria-describedby": `${id}-error`, title: hint };
  const control = choices
    ? list(common, value, choices, placeholder, set)
    : h(lines ? "textarea" : "input", { ...common, placeholder, rows: lines, autocomplete: "off", spellcheck: lines ? null : "false" });
  const suffix = unit && h("span.unit", {}, unit.replace(/\d/g, (digit) => POWERS[digit] ?? digit));
  if (!choices) {
    const number = unit && value.endsWith(` ${unit}`) ? value.slice(0, -unit.length - 1) : "";
    const typed = () => control.value.trim();
    const showUnit = () => suffix && (suffix.hidden = !BARE_NUMBER.test(typed() || placeholder || "0"));
    control.value = BARE_NUMBER.test(number) ? number : value;
    control.addEventListener("input", () => {
      set(unit && BARE_NUMBER.test(typed()) ? `${typed()} ${unit}` : typed());
      showUnit();
    });
    showUnit();
    // A number that the file has without its unit must not seem to have one.
    if (suffix && BARE_NUMBER.test(value)) suffix.hidden = true;
  }
  const message = h("p.error", { id: `${id}-error` });
  fields.push({ path, names, control, message });
  return h(wide ? "div.field.wide" : "div.field", {},
    h("label", { for: id }, label), h("div.control", {}, control, suffix), extra, message);
}

function list(attributes, value, choices, placeholder, set) {
  const pairs = choices.map((choice) => (Array.isArray(choice) ? choice : [choice, choice]));
  if (value && !pairs.some(([each]) => each === value)) pairs.push([value, value]);
  if (placeholder !== null) pairs.unshift(["", placeholder || "Choose…"]);
  const select = h("select", attributes, pairs.map(([each, text]) => h("option", { value: each }, text)));
  select.value = value;
  select.classList.toggle("unset", !value);
  select.addEventListener("change", () => (set(select.value), redraw()));
  return select;
}

/** How surely an error is about a field: by its line and its name, or by its name alone if the field is empty. */
function fit(error, { path, names, control }) {
  const isNamed = names.includes(error.field);
  const isMentioned = error.cause.includes(`"${path.at(-2) === "value" ? "value" : path.at(-1)}"`);
  const line = lineOf(path) ?? (control.value ? lineOf(path.slice(0, -1)) : undefined);
  if (isNamed && isMentioned && !control.value) return 5;
  if (line === error.line && isNamed) return 4;
  if (names[0] === error.field && !control.value) return 3;
  const isHere = line === error.line || listAt(path).some((_, k) => lineOf([...path, k]) === error.line);
  return isHere && !error.cause.startsWith(MISSING) ? 2 : 0;
}

/** Puts each error beside its field, and returns the controls by error. `member` is the one that the form shows. */
export function markFields(errors, member) {
  const controls = new Map();
  fields.sort((a, b) => (a.control.compareDocumentPosition(b.control) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1));
  for (const { control, message } of fields) {
    control.removeAttribute("aria-invalid");
    fill(message);
  }
  for (const error of errors) {
    if (error.file !== work.name || (member && error.members.length && !error.members.includes(member))) continue;
    const best = fields.reduce((a, b) => (fit(error, b) > fit(error, a) ? b : a), fields[0]);
    if (!best || !fit(error, best)) continue;
    const isMissing = !best.control.value && !best.control.placeholder;
    controls.set(error, best.control);
    best.control.setAttribute("aria-invalid", "true");
    best.control.closest(".field").classList.toggle("missing", isMissing);
    best.control.closest(".more")?.removeAttribute("hidden");
    best.control.closest("details")?.setAttribute("open", "");
    const text = isMissing && error.cause.startsWith(MISSING) ? "needed" : error.cause;
    best.message.append(h("span", {}, capital(text)));
  }
  return controls;
}

export const section = (title, ...children) => h("fieldset", {}, h("legend", {}, title), children);

export const action = (label, key, act) => h("button.quiet", { "data-key": key, onclick: () => (act(), redraw()) }, label);
