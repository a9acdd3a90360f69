// The files that go with an assessment: a table of members, data, and photographs.

import { $, fill, h, toast } from "./dom.js";
import { fileItem, including, isPhoto, isTable } from "./files.js";
import { at, events, put, tree, work } from "./work.js";

const PHOTOS = ["report", "investigation"];

const changed = () => events.dispatchEvent(new Event("replace"));
const chapter = () => [at(PHOTOS) || []].flat();

function isNamed(file) {
  const escaped = file.name.replace(/[^\w\s]/g, "\\$&");
  return new RegExp(`(^|[\\s"'/\\\\\\[,])${escaped}($|[\\s"'#,\\]}])`).test(tree() ? JSON.stringify(tree()) : work.text);
}

/** A table that the assessment does not name holds the members, and such a photograph goes into the report. */
export function attach(files) {
  for (const file of files) {
    if (isTable(file) && !isNamed(file)) {
      Object.assign(work, { table: file, sheet: "", shown: "", scope: ["defaults"] });
    } else if (isPhoto(file) || isNamed(file)) {
      work.files = including(work.files, [file]);
      if (!isNamed(file)) put(PHOTOS, [...chapter(), { photo: file.name }]);
    } else {
      toast(`${file.name} is not a spreadsheet, a photograph or a file that the assessment names.`);
    }
  }
}

function detach(file) {
  work.files = work.files.filter((other) => other !== file);
  const others = chapter().filter((part) => part.photo !== file.name);
  if (others.length < chapter().length) put(PHOTOS, others);
  changed();
}

function tableItem(table) {
  const onchange = (event) => ((work.sheet = event.target.value.trim()), changed());
  const sheet = /\.(xls.?|ods)$/i.test(table.name)
    && h("input", { value: work.sheet, placeholder: "Sheet", "aria-label": "Sheet of the workbook", "data-key": "sheet", onchange });
  const asData = () => (Object.assign(work, { files: including(work.files, [table]), table: null }), changed());
  return fileItem(table, "Members", () => ((work.table = null), changed()), sheet,
    h("button.quiet", { onclick: asData, title: "Keep it for the file to name, as test data" }, "Use as data"));
}

export function drawAttachments() {
  fill($("attached"), work.table && tableItem(work.table),
    work.files.map((file) => fileItem(file, isPhoto(file) ? "Photograph" : "Data", () => detach(file))));
}
