// Show the part of the contents that the controls select. Nothing of the model is computed here.
// A "choice" is a reading of the model with a variation of it, and has curves at every p and q.
const { data, charts, colours } = await unpack(document.getElementById("contents").textContent);
const form = document.getElementById("controls");
const METRICS = Object.keys(data.decimals);
const READINGS = ["party_vote", "independents", "centres"];
const NO_VARIATION = { leniency: "0", private_error: "0", shared_error: "0", citizens: "0" };
const VARIATIONS = Object.keys(NO_VARIATION);
const EXACT_AVERAGES = { welfare: "pooled", efficiency: "efficiency" };
const MEANINGS = {
  welfare: "is their mean gain to society, in legislatures that passed any",
  welfare_zero_filled: "is their mean gain to society, and 0 in a legislature that passed none",
  pooled: "is their mean gain to society, pooled over all legislatures",
  efficiency: "is acceptance times welfare",
  product_of_means: "is mean acceptance times mean welfare",
};

// The reader's own averages, which come back when a variation is switched off.
const preferred = { welfare: control("welfare").value, efficiency: control("efficiency").value };
const views = {};
let shown; // what `selection` returned after the last change

async function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

function control(name) {
  return form.elements.namedItem(name);
}

function write(id, text) {
  document.getElementById(id).textContent = text;
}

function reveal(id, isVisible) {
  document.getElementById(id).hidden = !isVisible;
}

// ---- Looking values up

function settings() {
  const names = [...READINGS, ...VARIATIONS, "citizens_quorum"];
  return Object.fromEntries(names.map((name) => [name, control(name).value]));
}

function isVaried(values) {
  return VARIATIONS.some((name) => values[name] !== NO_VARIATION[name]);
}

function findChoice(values) {
  return data.choices.find(({ controls }) => Object.keys(controls).every((name) => controls[name] === values[name]));
}

// A metric's values at every p, q and n_ind, averaged as the controls say.
function column(choice, metric) {
  const welfare = control("welfare").value;
  // With pooled welfare the product of means is the exact efficiency.
  const isProduct = control("efficiency").value === "product_of_means" && welfare !== "pooled";
  const name = { acceptance: "exact", welfare, efficiency: isProduct ? welfare : "exact" }[metric];
  let units = 0;
  return choice.columns[metric][name].map((difference) => {
    if (difference === null) return null;
    units += difference;
    return units / 10 ** data.decimals[metric];
  });
}

// A choice's line for each ticked quorum, and each metric's range over all p and q.
function curvesOf(choice) {
  const share = Number(control("p").value);
  const ticked = [...form.querySelectorAll("[name=q]:checked")].map((box) => box.value);
  const lines = data.quorums.map((quorum, i) => ({ ...quorum, formulas: choice.formulas[share][i] }));
  const ranges = {};
  for (const metric of METRICS) {
    const values = column(choice, metric);
    ranges[metric] = [values.reduce((a, b) => Math.min(a, b), 0), values.reduce((a, b) => Math.max(a, b), 1)];
    for (const [i, line] of lines.entries()) {
      const start = (share * lines.length + i) * data.n_ind.length;
      line[metric] = values.slice(start, start + data.n_ind.length);
    }
  }
  return { lines: lines.filter(({ q }) => ticked.includes(q)), ranges, hasFormulas: lines[0].formulas !== null };
}

// The article's curves, and the variation's if there is one.
function selection() {
  const values = settings();
  return {
    share: data.shares[control("p").value],
    article: curvesOf(findChoice({ ...values, ...NO_VARIATION })),
    varied: isVaried(values) ? curvesOf(findChoice(values)) : null,
  };
}

// ---- Disabling what the page has no curves for

function restrictChoices() {
  const values = settings();
  for (const name of [...READINGS, ...VARIATIONS]) {
    const options = [...control(name).options];
    for (const option of options) option.disabled = !findChoice({ ...values, [name]: option.value });
    control(name).disabled = options.filter((option) => !option.disabled).length === 1;
  }
  const isRestricted = (name) => control(name).querySelector("option[disabled]");
  reveal("why-few-readings", READINGS.some(isRestricted));
  reveal("why-few-variations", VARIATIONS.some(isRestricted));
  control("citizens_quorum").disabled = values.citizens === NO_VARIATION.citizens;
  reveal("why-no-quorum", control("citizens_quorum").disabled);
}

function restrictAverages() {
  const onlyExact = isVaried(settings());
  for (const [name, exact] of Object.entries(EXACT_AVERAGES)) {
    control(name).value = onlyExact ? exact : preferred[name];
    control(name).disabled = onlyExact;
    write(`${name}-meaning`, MEANINGS[control(name).value]);
  }
  reveal("why-exact", onlyExact);
}

// ---- Drawing

function fill(chart, dataSets) {
  for (const [name, rows] of Object.entries(dataSets)) views[chart].data(name, rows);
  views[chart].resize().runAsync();
}

// The rows of a data set: each line's value at each of these positions in data.n_ind.
function points(curves, metric, positions) {
  const lines = curves?.lines ?? [];
  return lines.flatMap((line) => positions.map((i) => ({ q: line.q, n_ind: data.n_ind[i], value: line[metric][i] })));
}

function describeVariation() {
  const values = settings();
  const words = {
    leniency: `leniency ${control("leniency").selectedOptions[0].text}`,
    private_error: `private errors of sd ${values.private_error}`,
    shared_error: `a shared error of sd ${values.shared_error}`,
    citizens: `a second chamber of ${values.citizens} with quorum ${values.citizens_quorum}`,
  };
  return VARIATIONS.filter((name) => values[name] !== NO_VARIATION[name]).map((name) => words[name]).join(" and ");
}

function showCurves() {
  const { share, article, varied } = shown;
  write("p-shown", `p = ${share.p}`);
  control("p").setAttribute("aria-valuetext", share.p);
  write("variation-shown", describeVariation());
  reveal("line-key", varied);

  const { lines, hasFormulas } = varied ?? article;
  const byFormula = (key) => lines.flatMap(({ q, formulas }) => (formulas?.[key] ?? []).map((row) => ({ q, ...row })));
  const source = varied ? "our variation’s formulas" : "the article’s formulas";
  write("phases-meaning", hasFormulas ? `and the thresholds between them, by ${source}` : "are not shown for this variation");
  reveal("phases", hasFormulas);
  reveal("why-no-phases", !hasFormulas);
  fill("phases", { phases: byFormula("phases"), thresholds: byFormula("thresholds") });

  const everywhere = [...data.n_ind.keys()];
  for (const metric of METRICS) {
    // The ranges are over all p and q, so that the axes stand still as a reader moves those.
    const ends = [...article.ranges[metric], ...(varied?.ranges[metric] ?? [])];
    views[metric].signal("limits", [Math.min(...ends), Math.max(...ends)]);
    views[metric].signal("article_opacity", varied ? 0.55 : 1);
    fill(metric, {
      article_curves: points(article, metric, everywhere),
      varied_curves: points(varied, metric, everywhere),
      thresholds: byFormula("thresholds"),
    });
  }
}

function showPoint() {
  const { share, article, varied } = shown;
  const position = Number(control("n_ind").value);
  const n_ind = data.n_ind[position];
  write("n-shown", n_ind);
  control("n_ind").setAttribute("aria-valuetext", n_ind);
  for (const metric of METRICS) {
    fill(metric, {
      cursor: [{ n_ind }],
      article_points: points(article, metric, [position]),
      varied_points: points(varied, metric, [position]),
    });
  }
  const rows = article.lines.flatMap((line, i) => {
    const ofArticle = tableRow(line, position, "article", line.q);
    return varied ? [ofArticle, tableRow(varied.lines[i], position, "varied", `${line.q} ours`)] : [ofArticle];
  });
  document.getElementById("values").replaceChildren(...rows);
  showSeats(...share.parties[position], n_ind, article.lines);
}

function tableRow(line, position, kind, label) {
  const row = document.createElement("tr");
  const phase = line.formulas?.phases.find(({ end }) => data.n_ind[position] <= end).phase ?? "–";
  const values = METRICS.map((metric) => line[metric][position]?.toFixed(data.decimals[metric]) ?? "none");
  for (const text of [label, line.votes, phase, ...values]) row.insertCell().textContent = text;
  row.className = kind;
  row.style.setProperty("--colour", colours[line.q]);
  return row;
}

function showSeats(majority, minority, independents, lines) {
  write("majority", majority);
  write("minority", minority);
  write("by-lot", independents);
  const groups = [
    { group: "Majority party", start: 0, end: majority },
    { group: "Minority party", start: majority, end: majority + minority },
    { group: "Independents", start: majority + minority, end: data.seats },
  ];
  fill("seats", { groups, quorums: lines.map(({ q, votes }) => ({ q, votes })) });
}

// ---- Following the reader

function showAll() {
  restrictChoices();
  restrictAverages();
  shown = selection();
  showCurves();
  showPoint();
}

function followPointer(event, chart) {
  const fromLeft = event.clientX - event.currentTarget.getBoundingClientRect().left - charts[chart].padding.left;
  const pointed = views[chart].scale("x").invert(fromLeft);
  const distances = data.n_ind.map((n_ind) => Math.abs(n_ind - pointed));
  control("n_ind").value = distances.indexOf(Math.min(...distances));
  showPoint();
}

for (const [name, chart] of Object.entries(charts)) {
  // With `ast`, Vega interprets its expressions and needs no eval.
  const { view } = await vegaEmbed(`#${name}`, chart, { renderer: "svg", actions: false, ast: true });
  views[name] = view;
  new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.width) view.width(contentRect.width - chart.padding.left - chart.padding.right).runAsync();
  }).observe(document.getElementById(name));
}
for (const chart of ["phases", ...METRICS]) {
  for (const kind of ["pointermove", "pointerdown"]) {
    document.getElementById(chart).addEventListener(kind, (event) => followPointer(event, chart));
  }
}
document.addEventListener("input", ({ target }) => {
  if (target.name in preferred) preferred[target.name] = target.value;
  if (target.name === "n_ind") showPoint();
  else showAll();
});
showAll();
form.inert = false; // until now nothing kept a reader from a combination that has no curves
