// Show the part of the contents that the controls select. Nothing of the model is computed here.
const { data, charts, colours } = JSON.parse(document.getElementById("contents").textContent);
const controls = document.getElementById("controls").elements;
const DECIMALS = { acceptance: 1, welfare: 3, efficiency: 2 };
const METRICS = Object.keys(DECIMALS);

const views = {};
for (const [name, chart] of Object.entries(charts)) {
  const embedded = await vegaEmbed(`#${name}`, chart, { renderer: "svg", actions: false, ast: true });
  views[name] = embedded.view;
  new ResizeObserver(([{ contentRect }]) => {
    views[name].width(contentRect.width - chart.padding.left - chart.padding.right).runAsync();
  }).observe(document.getElementById(name));
}

// The chosen p, and for each chosen quorum its curves and formulas.
function selection() {
  const share = data.shares[controls.p.value];
  const ticked = [...document.querySelectorAll("[name=q]:checked")].map((box) => box.value);
  const isRead = (curve) => ["party_vote", "independents"].every((key) => curve[key] === controls.namedItem(key).value);
  const lines = data.quorums.filter(({ q }) => ticked.includes(q)).map(({ q, votes }) => {
    const isHere = (entry) => entry.p === share.p && entry.q === q;
    const curve = data.curves.find((entry) => isHere(entry) && isRead(entry));
    return { ...curve, ...data.formulas.find(isHere), votes, welfare: curve[controls.welfare.value] };
  });
  return { share, lines };
}

function fill(name, sets) {
  for (const [set, rows] of Object.entries(sets)) views[name].data(set, rows);
  views[name].resize().runAsync();
}

function point(line, metric, place) {
  return { q: line.q, n_ind: data.n_ind[place], value: line[metric][place] };
}

function write(id, text) {
  document.getElementById(id).textContent = text;
}

function showCurves() {
  const { share, lines } = selection();
  const gathered = (key) => lines.flatMap((line) => line[key].map((row) => ({ q: line.q, ...row })));
  write("p-shown", `p = ${share.p}`);
  controls.p.setAttribute("aria-valuetext", share.p);
  fill("phases", { spans: gathered("spans"), thresholds: gathered("thresholds") });
  for (const metric of METRICS) {
    const curves = lines.flatMap((line) => data.n_ind.map((_, place) => point(line, metric, place)));
    views[metric].signal("limits", data.limits[controls.independents.value][metric]);
    fill(metric, { curves, thresholds: gathered("thresholds") });
  }
}

function showPlace() {
  const { share, lines } = selection();
  const place = Number(controls.place.value);
  const n_ind = data.n_ind[place];
  write("n-shown", n_ind);
  controls.place.setAttribute("aria-valuetext", n_ind);
  for (const metric of METRICS) {
    fill(metric, { cursor: [{ n_ind }], points: lines.map((line) => point(line, metric, place)) });
  }
  document.getElementById("values").replaceChildren(...lines.map((line) => tableRow(line, place)));
  showSeats(...share.parties[place], n_ind, lines);
}

function tableRow(line, place) {
  const row = document.createElement("tr");
  const values = METRICS.map((metric) => line[metric][place]?.toFixed(DECIMALS[metric]) ?? "none");
  for (const text of [line.q, line.votes, line.phases.split(" ")[place], ...values]) {
    row.insertCell().textContent = text;
  }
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

function followPointer(event, name) {
  const fromLeft = event.clientX - event.currentTarget.getBoundingClientRect().left - charts[name].padding.left;
  const pointed = views[name].scale("x").invert(fromLeft);
  const distances = data.n_ind.map((n_ind) => Math.abs(n_ind - pointed));
  controls.place.value = distances.indexOf(Math.min(...distances));
  showPlace();
}

for (const name of ["phases", ...METRICS]) {
  for (const kind of ["pointermove", "pointerdown"]) {
    document.getElementById(name).addEventListener(kind, (event) => followPointer(event, name));
  }
}
document.addEventListener("input", (event) => {
  if (event.target !== controls.place) showCurves();
  showPlace();
});
showCurves();
showPlace();
