// The form of one member, of what all members share, or of one analysis.

import { $, capital, fill, h, toast } from "./dom.js";
import { action, field, forgetFields, section } from "./fields.js";
import { folded, inputsSection, loadsSection } from "./form-quantities.js";
import { checkFields, checkOf, codeFields, codeOf } from "./form-rules.js";
import { at, events, isMapping, keysAt, listAt, put, snapshot, textAt, tree, work } from "./work.js";

const SHARED = ["defaults"];
const FORMULAS = ["steps", "resistance", "limit_state", "factors", "correlation"];
const WITH_FIELDS = ["id", "description", "code", "check", "inputs", "loads", "target_beta", "reference_period", "basis", ...FORMULAS];
const CHAPTERS = { scope: "Reason and scope", structure: "The structure", investigation: "Investigation", conclusions: "Conclusions" };
const LONGEST_LIST = 40;

/** The paths of a list's items. A table takes the place of the members. */
const items = (list) => (list === "members" && work.table ? [] : listAt([list]).map((_, k) => [list, k]));
const idOf = (path) => textAt([...path, "id"]);
export const pathOf = (id) => [...items("members"), ...items("analyses")].find((path) => idOf(path) === id);

/** The path of what the form shows. A lone member that adds nothing to the defaults is edited there. */
export function scope() {
  if (work.scope && (work.scope.length === 1 || at(work.scope))) return work.scope;
  const [first] = items("members");
  if (!first) return items("analyses")[0] ?? SHARED;
  return items("members").length > 1 || keysAt(first).some((key) => !["id", "description"].includes(key)) ? first : SHARED;
}

export const idInScope = () => (scope().length > 1 ? idOf(scope()) : "");
export const memberInScope = () => (scope()[0] === "members" ? idOf(scope()) : "");

const plain = (label, path, more = {}) =>
  field({ label, path, names: [path.at(-1)], value: textAt(path), set: (value) => put(path, value), ...more });

/** A field for each value below `path`, for what no rule describes. */
function leaves(path, words) {
  const node = at(path);
  if (node === undefined) return [];
  const keys = Array.isArray(node) ? [...node.keys()] : isMapping(node) ? Object.keys(node) : null;
  const label = capital(words.join(", ").replace(/, (\d+)\b/g, " $1").replace(/(?<=[a-z]{2})_(?=[a-z]{3})/g, " "));
  if (!keys) return plain(label, path, { wide: node.length > 18 || path.includes("steps") });
  if (Array.isArray(node) && node.every((each) => typeof each === "string" && /^[-−+]?[\d.][^;\n\t]*$/.test(each))) {
    // A column or a row can be pasted from a spreadsheet. A gap stays, to be refused: the values may be paired.
    const set = (text) => put(path, text && text.replace(/;$/, "").split(/;\n|[;\n\t]/).map((each) => each.trim()));
    return plain(label, path, { value: node.join("; "), set, wide: true, lines: 2, hint: "With semicolons between them, or one a line" });
  }
  if (keys.length > LONGEST_LIST) return h("p.hint", {}, `${label}: ${keys.length} entries, which are edited under File.`);
  return keys
    .filter((key) => !(path.includes("steps") && isMapping(node) && key !== "formula"))
    .map((key) => leaves([...path, key], key === "formula" ? words : [...words, typeof key === "number" ? key + 1 : key]));
}

function chooser(base) {
  const paths = [SHARED, ...items("members"), ...items("analyses")];
  const name = (path) => (path === SHARED ? "What all members share" : `${path[0] === "members" ? "Member" : "Analysis"} ${idOf(path)}`);
  const choose = (path) => {
    work.scope = path;
    if (idOf(path)) events.dispatchEvent(new CustomEvent("choose", { detail: idOf(path) }));
  };
  function add() {
    const members = listAt(["members"]);
    let number = members.length + 1;
    while (pathOf(`M${number}`)) number += 1;
    put(["members", members.length], { id: `M${number}` });
    choose(["members", members.length]);
  }
  function remove() {
    toast(`${name(base)} was removed.`, snapshot());
    put([base[0]], listAt([base[0]]).toSpliced(base[1], 1));
    work.scope = null;
  }
  return h("div.chooser", {},
    field({
      label: "Editing", path: ["editing"], wide: true, placeholder: null, value: JSON.stringify(base),
      choices: paths.map((path) => [JSON.stringify(path), name(path)]), set: (value) => choose(JSON.parse(value)),
    }),
    h("div.row", {}, !work.table && action("Add a member", "add member", add), base.length > 1 && paths.length > 2 && action("Remove", "remove", remove)));
}

function member(base) {
  const check = checkOf(base), code = codeOf(base);
  const named = base.length > 1 ? base : items("members").length === 1 ? ["members", 0] : null;
  const formulas = FORMULAS.map((key) => leaves([...base, key], [key === "steps" ? "step" : key])).flat(Infinity);
  const has = (key) => at([...base, key]) || at([...SHARED, key]);
  const hasFormulas = !check && ["steps", "resistance", "limit_state"].some(has);
  const shared = (key) => ({ placeholder: (base.length > 1 && textAt([...SHARED, key])) || (key === "basis" ? textAt([key]) || "both" : code && "the code’s") });
  return [
    section("Code and check", codeFields(base), !hasFormulas && checkFields(base)),
    formulas.length > 0 && section("Formulas", formulas),
    inputsSection(base, check),
    (check || has("resistance") || at([...base, "loads"])) && loadsSection(base, check, code),
    section("Member",
      named && [plain("Name", [...named, "id"]), plain("Description", [...named, "description"], { wide: true })],
      keysAt(base).filter((key) => !WITH_FIELDS.includes(key)).map((key) => leaves([...base, key], [key])),
      folded("target", "Target and verdict",
        plain("Target β", [...base, "target_beta"], shared("target_beta")),
        plain("Reference period", [...base, "reference_period"], shared("reference_period")),
        plain("What decides", [...base, "basis"], { ...shared("basis"), choices: ["both", "code", "reliability"] }))),
  ];
}

function analysis(base) {
  const others = keysAt(base).filter((key) => !["id", "kind", "inputs"].includes(key));
  return section(`Analysis: ${textAt([...base, "kind"])}`, plain("Name", [...base, "id"]),
    keysAt([...base, "inputs"]).map((key) => leaves([...base, "inputs", key], [key])), others.map((key) => leaves([...base, key], [key])));
}

function chapter(key, title) {
  const path = ["report", key], prose = { wide: true, lines: 3 };
  if (!Array.isArray(at(path))) return plain(title, path, prose);
  const parts = at(path).map((part, k) => {
    if (!isMapping(part)) return plain(title, [...path, k], prose);
    if (part.photo) return plain(`Caption of ${part.photo}`, [...path, k, "caption"], { wide: true });
    return plain(title, [...path, k, "text"], prose);
  });
  return [parts, at(path).every((part) => part.photo) && plain(title, [...path, parts.length], prose)];
}

function report() {
  return section("Report", plain("Title", ["title"], { wide: true }),
    isMapping(at(["project"])) ? leaves(["project"], ["project"]) : plain("Project", ["project"], { wide: true }),
    folded("chapters", "Your own text", Object.entries(CHAPTERS).map(([key, title]) => chapter(key, title))));
}

export function drawForm() {
  forgetFields();
  if (!tree()) return fill($("form"), h("p.notice", {}, "The form cannot show this file until its faults are mended under File."));
  const base = scope();
  return fill($("form"),
    /^\s*#|\s#\s/m.test(work.text) && h("p.notice", {}, "An edit in the form drops this file’s comments. To keep them, edit under File."),
    (at(["defaults"]) || base.length > 1) && chooser(base),
    base[0] === "analyses" ? analysis(base) : member(base),
    report());
}
