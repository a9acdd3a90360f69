// Writes a tree of texts as YAML, one value a line, so that the line of an error names its field.

const PLAIN = /^-?[\p{L}\p{N}_][\p{L}\p{N}_ .+\-*/^()=%·−]*$/u;

function scalar(text) {
  if (PLAIN.test(text) && text === text.trim()) return text;
  const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029\ufeff]/g, escaped);
}

/** The text, and pairs of a path and its line. */
export function toYaml(tree) {
  const rows = [], lines = [];
  function write(node, path, indent, first) {
    const isList = Array.isArray(node);
    (isList ? [...node.entries()] : Object.entries(node)).forEach(([key, child], k) => {
      const head = (k ? indent : first) + (isList ? "-" : `${scalar(key)}:`);
      lines.push([[...path, key], rows.length + 1]);
      if (typeof child === "string") rows.push(`${head} ${scalar(child)}`);
      else if (!Object.keys(child).length) rows.push(`${head} ${JSON.stringify(child)}`);
      else if (isList) write(child, [...path, key], `${indent}  `, `${head} `);
      else {
        rows.push(head);
        write(child, [...path, key], `${indent}  `, `${indent}  `);
      }
    });
  }
  write(tree, [], "", "");
  return { text: `${rows.join("\n")}\n`, lines };
}
