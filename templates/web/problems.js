// The list of what stands in the way of a result.

import { errorsOf } from "./api.js";
import { capital, h } from "./dom.js";

/** `goTo(error)` gives a function that leads to the error's place, if there is one. */
export function problemCard(refusal, retry, goTo = () => null) {
  const errors = errorsOf(refusal);
  const items = errors.map((error) => {
    const members = error.members.length > 4 ? `${error.members.length} members` : error.members.join(", ");
    const place = [error.file, error.line && `${error.cell ? "row" : "line"} ${error.line}`, error.cell, members].filter(Boolean);
    const content = [error.field && h("b", {}, `${error.field}: `), capital(error.cause), h("small", {}, place.join(" · "))];
    const onclick = goTo(error);
    return h("li", {}, h(onclick ? "button" : "div", onclick ? { onclick } : {}, content));
  });
  const title = refusal.isPassing ? "There is no result" : `${errors.length} thing${errors.length > 1 ? "s" : ""} to settle first`;
  return h("div.card.problems", {}, h("h2", {}, title), h("ul", {}, items),
    refusal.isPassing && h("button.again", { onclick: () => retry() }, "Try again"));
}
