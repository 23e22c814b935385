"use strict";
// Text from a driver only ever enters the page as text nodes.

const PAGE_SIZE = 100;
const OPEN_AT_FIRST = 10;
const VERDICTS = ["failed", "not tested", "verified", "reporting only", "not supported"];
const IMAGE_CAPTIONS = ["actual", "expected", "difference"];

const byId = id => document.getElementById(id);
const {statuses, runs} = JSON.parse(byId("data").textContent);
const isBad = status => statuses.indexOf(status) >= statuses.indexOf("fail");
const label = run => run.header.label || run.header.device.name;
const number = value => value.toLocaleString("en");

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter(child => child));
  return node;
}

function toned(kind, className, text) {
  const node = element("span", {className}, text);
  node.dataset.kind = kind;
  return node;
}

const badge = (kind, text = kind) => toned(kind, "badge", text);

function countBy(values) {
  const counts = new Map();
  for (const value of values) counts.set(value, (counts.get(value) || 0) + 1);
  return counts;
}

// One row for each case name, with a result for each device; what needs attention comes first.
function collectCases() {
  const rows = new Map();
  runs.forEach((run, index) => {
    run.results = run.results.map(([name, status, message, unexpected, baseline, rule, ...images]) => {
      const result = {status: statuses[status], message, unexpected, baseline, rule, images};
      if (!rows.has(name)) rows.set(name, {name, results: runs.map(() => null)});
      rows.get(name).results[index] = result;
      return result;
    });
  });
  const ranks = [
    result => result.unexpected, result => isBad(result.status),
    result => result.status === "flake" || result.status === "warn", () => true,
  ];
  const buckets = ranks.map(() => []);
  for (const row of rows.values())
    buckets[ranks.findIndex(test => row.results.some(result => result && test(result)))].push(row);
  return buckets.flat();
}

function collectFeatures() {
  const names = new Set(runs.flatMap(run => Object.keys(run.verdicts)));
  const rows = [...names].map(name => ({
    name, verdicts: runs.map(run => Object.hasOwn(run.verdicts, name) ? run.verdicts[name] : null),
  }));
  const rank = row => VERDICTS.findIndex(verdict => row.verdicts.includes(verdict));
  return rows.sort((a, b) => rank(a) - rank(b) || (a.name < b.name ? -1 : 1));
}

function deviceCard(run) {
  const {device, driver = {}, started, host, vkfeat, validate} = run.header;
  const counts = countBy(run.results.map(result => result.status));
  const present = statuses.filter(status => counts.has(status));
  const bar = present.map(status => {
    const part = toned(status, "");
    part.style.flexGrow = counts.get(status);
    return part;
  });
  return element("article", {},
    element("h3", {}, label(run)),
    element("p", {}, `${driver.name} ${driver.info} · Vulkan ${device.api_version} · ${device.type} device`),
    element("p", {className: "faint"},
      `${started} UTC on ${host} · vkfeat ${vkfeat}${validate ? " with validation" : ""}`),
    element("div", {className: "bar"}, ...bar),
    element("p", {}, ...present.map(status => badge(status, `${number(counts.get(status))} ${status}`))),
    ...run.problems.map(problem => element("p", {className: "problem"}, problem)));
}

function showHeader() {
  const unexpected = runs.flatMap(run => run.results).filter(result => result.unexpected).length;
  const complaints = [
    runs.some(run => !run.header.complete) && "incomplete",
    unexpected && `${number(unexpected)} unexpected`,
  ].filter(complaint => complaint);
  if (!complaints.length && runs.some(run => run.problems.length)) complaints.push("requirements not met");
  byId("outcome").append(complaints.length ? badge("fail", complaints.join(", ")) : badge("pass", "all as expected"));
  byId("devices").append(...runs.map(deviceCard));
  document.title = `vkfeat: ${runs.map(label).join(", ")}`;
}

function figure(src, caption) {
  const onclick = event => event.currentTarget.classList.toggle("zoomed");
  return element("figure", {onclick}, element("figcaption", {}, caption), element("img", {src, alt: caption}));
}

function resultDetail(name, result, run) {
  const known = result.baseline && `The baseline lists it as ${statuses[result.baseline]}.`;
  const rule = /^https:\/\//.test(result.rule) && element("a", {href: result.rule}, result.rule);
  return element("div", {},
    runs.length > 1 && element("b", {}, label(run)),
    known && element("p", {className: "faint"}, known),
    result.message && element("pre", {}, result.message),
    rule && element("p", {}, "Rule: ", rule),
    element("pre", {className: "command"}, `${run.header.repeat_with || "vkfeat"} --filter ${name}`),
    ...result.images.map((src, index) => figure(src, IMAGE_CAPTIONS[index])));
}

function caseDetail({name, results}) {
  const notable = result => result && (result.message || result.unexpected);
  const shown = results.some(notable) ? notable : result => result;
  return element("tr", {className: "detail"}, element("td", {colSpan: runs.length + 1},
    ...results.map((result, index) => shown(result) && resultDetail(name, result, runs[index]))));
}

function statusCell(result) {
  if (!result) return element("td", {className: "faint"}, "no result");
  const note = !result.baseline ? "" : result.unexpected ? ", unexpected" : isBad(result.status) ? ", known" : "";
  return element("td", {}, badge(result.unexpected ? "fail" : result.status, result.status + note));
}

function appendCase(row, open) {
  const button = element("button", {className: "name", ariaExpanded: false}, row.name);
  const line = element("tr", {className: "case"}, element("td", {}, button), ...row.results.map(statusCell));
  button.onclick = () => {
    const wasOpen = button.ariaExpanded === "true";
    if (wasOpen) line.nextSibling.remove(); else line.after(caseDetail(row));
    button.ariaExpanded = !wasOpen;
  };
  byId("cases").append(line);
  if (open) button.onclick();
}

function headingRow(first, single) {
  const headings = [first, ...(runs.length > 1 ? runs.map(label) : [single])];
  return element("tr", {}, ...headings.map(heading => element("th", {}, heading)));
}

function featureRow({name, verdicts}) {
  const onclick = () => {
    byId("search").value = `^${name}.`;
    refresh();
  };
  return element("tr", {className: "feature"},
    element("td", {}, element("button", {className: "name", onclick}, name)),
    ...verdicts.map(verdict => element("td", {}, verdict && badge(verdict))));
}

// Every word must match. "*" stands for anything, and a leading "^" for the start.
function searchTest(query) {
  const words = query.toLowerCase().split(/\s+/).filter(word => word);
  const tests = words.map(word => {
    const anchored = word.startsWith("^"), pieces = word.slice(anchored).split("*");
    return text => {
      let from = 0;
      return (!anchored || text.startsWith(pieces[0])) && pieces.every(piece => {
        const at = text.indexOf(piece, from);
        from = at + piece.length;
        return at >= 0;
      });
    };
  });
  return getText => !tests.length || tests.every(test => test(getText()));
}

function hasStatus({results}, wanted) {
  if (wanted === "differs") return results.some(result => result?.status !== results[0]?.status);
  return !wanted || results.some(result => wanted === "unexpected" ? result?.unexpected : result?.status === wanted);
}

const cases = collectCases();
const features = collectFeatures();
const controls = ["search", "status", "verdict"].map(byId);
let matches = [], shownCount = 0;

function showMore() {
  for (const row of matches.slice(shownCount, shownCount + PAGE_SIZE)) {
    const failed = row.results.some(result => result && (result.unexpected || isBad(result.status)));
    appendCase(row, shownCount++ < OPEN_AT_FIRST && (failed || matches.length === 1));
  }
  byId("count").textContent = `${number(shownCount)} of ${number(matches.length)}`;
  byId("more").hidden = shownCount === matches.length;
}

function refresh() {
  const [query, status, verdict] = controls.map(control => control.value);
  const found = searchTest(query);
  const searchText = row =>
    row.text ??= [row.name, ...row.results.map(result => result?.message)].join(" ").toLowerCase();
  matches = cases.filter(row => hasStatus(row, status) && found(() => searchText(row)));
  const roots = new Set(query ? matches.map(row => row.name.split(".", 1)[0]) : []);
  const listed = features.filter(row => (!verdict || row.verdicts.includes(verdict)) &&
    (roots.has(row.name) || found(() => `${row.name.toLowerCase()}.`)));
  byId("features").replaceChildren(headingRow("Feature", "Verdict"), ...listed.map(featureRow));
  byId("cases").replaceChildren(headingRow("Case", "Status"));
  shownCount = 0;
  showMore();
  const state = controls.filter(control => control.value).map(control => [control.id, control.value]);
  history.replaceState(null, "", `#${new URLSearchParams(state)}`);
}

function fillChoices(id, everything, choices) {
  byId(id).append(new Option(everything, ""), ...choices.map(choice => new Option(choice, choice)));
}

showHeader();
fillChoices("status", "every status", ["unexpected", ...(runs.length > 1 ? ["differs"] : []), ...statuses]);
fillChoices("verdict", "every verdict", VERDICTS);
for (const control of controls) {
  control.value = new URLSearchParams(location.hash.slice(1)).get(control.id) || "";
  control.oninput = refresh;
}
byId("more").onclick = showMore;
refresh();
