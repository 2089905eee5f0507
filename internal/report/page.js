"use strict";
const $ = (id) => document.getElementById(id);
const report = JSON.parse($("data").textContent);
let selected;

// Strings among the children become text nodes, never markup.
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const place = (loop) => `${loop.file}:${loop.line}`;
const verdict = (loop) => loop.status + (loop.reason ? `: ${loop.reason}` : "") + (loop.was ? `, was ${loop.was}` : "");

function passes(loop) {
  const text = `${loop.package} ${place(loop)} ${loop.function} ${loop.summary}`.toLowerCase();
  return $(loop.status).checked && (loop.was || !$("lost").checked) &&
    ["", loop.reason].includes($("reason").value) && text.includes($("search").value.toLowerCase());
}

// Splits a line around the operand, such as a.b[i](x), that begins at a column. Columns count the bytes of UTF-8.
function aroundOperand(line, column) {
  const start = new TextDecoder("utf-8", { ignoreBOM: true }).decode(new TextEncoder().encode(line).slice(0, column - 1)).length;
  let end = start, depth = 0;
  for (const c of line.slice(start)) {
    depth += "([".includes(c) - ")]".includes(c);
    if (depth < 0 || (depth === 0 && end > start && !/[\p{L}\p{N}_.)\]]/u.test(c))) break;
    end += c.length;
  }
  return [line.slice(0, start), element("mark", {}, line.slice(start, end)), line.slice(end)];
}

function showSource(loop) {
  const text = report.sources[loop.file] || "The source is not a Go file of the package.";
  const lines = text.split(/\r?\n/).map((line, i) => {
    const blocks = loop.cause?.file === loop.file && loop.cause.line === i + 1;
    const node = element("div", { className: "line" }, element("span", {}, ...(blocks ? aroundOperand(line, loop.cause.column || 1) : [line])));
    node.dataset.line = i + 1;
    return node;
  });
  // An inner loop comes later, and so colours its own lines.
  for (const each of report.loops.filter((l) => l.file === loop.file && passes(l)).sort((a, b) => a.line - b.line)) {
    lines.slice(each.line - 1, each.end).forEach((line) => (line.className = `line ${each.status}`));
    lines[each.line - 1]?.append(element("button", { title: each.summary, onclick: () => select(each, true) }, verdict(each)));
  }
  lines.slice(loop.line - 1, loop.end).forEach((line) => line.classList.add("selected"));
  const listing = element("div", { className: "lines" });
  lines.forEach((line) => listing.append(line));
  $("source").replaceChildren(element("h2", {}, loop.file), listing);
  return lines[loop.line - 1];
}

function showDetail(loop) {
  const parts = [element("h2", {}, `${loop.function}, ${place(loop)}`), element("p", { className: `status ${loop.status}` }, loop.summary)];
  if (loop.cause) parts.push(element("p", {}, `The code in the way is at ${place(loop.cause)}:${loop.cause.column}.`));
  const entry = report.reasons[loop.reason];
  if (entry) {
    const prose = (text) => element("p", {}, ...text.split("`").map((part, i) => (i % 2 ? element("code", {}, part) : part)));
    parts.push(prose(entry.Meaning), prose(`What you can do: ${entry.Advice}`));
  }
  loop.code.map((i) => report.code[i]).forEach((code, i) => {
    const title = code.name ? `${code.name} (${code.assembly ? "assembly" : "Go"})` : `${loop.function}, rewritten`;
    parts.push(element("details", { open: i < 3 }, element("summary", {}, title), element("pre", {}, code.text)));
  });
  $("detail").replaceChildren(...parts);
  $("detail").scrollTop = 0;
}

function select(loop, inPlace) {
  selected?.button.removeAttribute("aria-current");
  selected = loop;
  if (!loop) {
    $("source").replaceChildren(element("p", {}, report.loops.length ? "No loop passes the filters." : "These packages have no loops."));
    $("detail").replaceChildren();
    return;
  }
  loop.button.setAttribute("aria-current", "true");
  loop.button.scrollIntoView({ block: "nearest" });
  const line = showSource(loop);
  if (!inPlace) {
    line?.scrollIntoView({ block: "center" });
    $("source").scrollLeft = 0;
  }
  showDetail(loop);
}

function filter() {
  report.loops.forEach((loop) => (loop.button.hidden = !passes(loop)));
  const stays = selected && passes(selected);
  select(stays ? selected : report.loops.find(passes), stays);
}

$("totals").textContent = report.totals;
$("lost").checked = report.loops.some((loop) => loop.was);
$("lost").parentElement.hidden = !$("lost").checked;
for (const reason of Object.keys(report.reasons)) {
  $("reason").append(new Option(`${reason} (${report.loops.filter((loop) => loop.reason === reason).length})`, reason));
}
for (const loop of report.loops) {
  const time = loop.cpu_percent ? `${loop.cpu_percent}% ` : "";
  loop.button = element("button", { className: loop.status, onclick: () => select(loop) },
    time + loop.function, element("small", {}, place(loop)), element("small", {}, verdict(loop)));
  $("loops").append(loop.button);
}
$("filters").oninput = filter;
filter();
