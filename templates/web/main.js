// Shows the view that the address names.

import * as assess from "./assess.js";
import * as audit from "./audit.js";
import { catalogue } from "./catalogue.js";
import { $ } from "./dom.js";
import * as rules from "./rules.js";
import * as verify from "./verify.js";

const VIEWS = new Map(Object.entries({ assess, verify, audit, rules }));
const started = new Set();

function route() {
  const [first, ...rest] = location.hash.slice(1).split("/");
  const name = VIEWS.has(first) ? first : "assess", view = VIEWS.get(name);
  for (const each of VIEWS.keys()) $(each).hidden = each !== name;
  for (const link of document.querySelectorAll(".top a")) {
    link.ariaCurrent = link.hash === `#${name}` ? "page" : null;
    if (link.ariaCurrent) document.title = `${link.textContent} · calcsvc`;
  }
  if (!started.has(name)) view.start();
  started.add(name);
  view.open?.(decodeURIComponent(rest.join("/")));
}

$("version").textContent = catalogue.version;
addEventListener("hashchange", route);
route();
