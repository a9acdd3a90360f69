// A file as text, with line numbers that show where its errors are.

import { capital, fill, h } from "./dom.js";

export function editor(holder, label, onEdit) {
  const numbers = h("pre.numbers", { "aria-hidden": "true" });
  const area = h("textarea", { "aria-label": label, spellcheck: "false", wrap: "off", autocapitalize: "off" });
  const messages = h("div.messages");
  let faulty = [];

  function number() {
    const all = area.value.split("\n").map((_, k) => k + 1), parts = [];
    let from = 0;
    for (const line of faulty.filter((each) => each <= all.length)) {
      parts.push(all.slice(from, line - 1).map((n) => `${n}\n`).join(""), h("mark", {}, `${line}\n`));
      from = line;
    }
    fill(numbers, parts, all.slice(from).join("\n"), "\n\n\n");
    numbers.scrollTop = area.scrollTop;
  }

  area.addEventListener("input", () => (number(), onEdit(area.value)));
  area.addEventListener("scroll", () => (numbers.scrollTop = area.scrollTop));
  fill(holder, h("div.editor", {}, numbers, area), messages);
  return {
    show(text) {
      if (area.value !== text) area.value = text;
      number();
    },
    mark(errors) {
      const placed = errors.filter((error) => error.line);
      faulty = [...new Set(placed.map((error) => error.line))].sort((a, b) => a - b);
      fill(messages, placed.slice(0, 3).map((error) => h("p.error", {}, `Line ${error.line}: ${capital(error.cause)}`)));
      number();
    },
    goTo(line) {
      const lines = area.value.split("\n"), start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
      area.focus();
      area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
      area.scrollTop = (line - 4) * parseFloat(getComputedStyle(area).lineHeight);
    },
  };
}
