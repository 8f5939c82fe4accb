// Light up all that a box of the graph rests on, and all that rests on it.
const graph = document.querySelector("svg");
const edges = [...graph.querySelectorAll("path")];
const boxes = [...graph.querySelectorAll("a")];

function trace(start) {
  const lit = new Set();
  for (const [near, far] of [["from", "to"], ["to", "from"]]) {
    const reached = new Set(start ? [start] : []);
    for (const node of reached) {
      lit.add(node);
      for (const edge of edges.filter((edge) => edge.dataset[near] === node)) {
        lit.add(edge);
        reached.add(edge.dataset[far]);
      }
    }
  }
  graph.classList.toggle("tracing", Boolean(start));
  for (const edge of edges) edge.classList.toggle("lit", lit.has(edge));
  for (const box of boxes) box.classList.toggle("lit", lit.has(box.dataset.node));
}

for (const box of boxes) {
  for (const on of ["mouseenter", "focus"]) box.addEventListener(on, () => trace(box.dataset.node));
  for (const off of ["mouseleave", "blur"]) box.addEventListener(off, () => trace(null));
}

// Following a link to a statement opens its row.
function openTarget() {
  document.querySelector("tr:target details")?.setAttribute("open", "");
}
addEventListener("hashchange", openTarget);
addEventListener("load", openTarget);
