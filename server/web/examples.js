// Graphs to try, generated as edge lists. Each is the same every time.

const GEMS = `agate amber amethyst apatite azurite beryl calcite citrine coral emerald epidote
  feldspar fluorite galena garnet gypsum halite hematite iolite jade jasper jet kyanite lapis
  malachite mica moonstone obsidian olivine onyx opal pearl peridot pyrite quartz ruby rutile
  sapphire sodalite spinel sunstone talc topaz tourmaline turquoise zircon`.split(/\s+/);

export const EXAMPLES = [
  {
    name: "Scattered gems",
    about: "46 stones on a table, joined where they lie close. Diamonds are easy to find.",
    pattern: "diamond",
    generate: scatteredGems,
  },
  {
    name: "Rook’s moves",
    about: "The squares of a chessboard, joined by a rook’s move. Many cliques, and no diamond.",
    pattern: "clique",
    generate: rookMoves,
  },
  {
    name: "Hubs",
    about: "20,000 vertices, each drawn to the well connected, as in a social network.",
    pattern: "claw",
    generate: hubs,
  },
];

function scatteredGems() {
  const random = seeded(7);
  const gems = GEMS.map((name) => ({ name, x: random(), y: random() }));
  const close = pairs(gems).filter(([u, v]) => Math.hypot(u.x - v.x, u.y - v.y) < 0.24);
  return edgeList(close.map(([u, v]) => [u.name, v.name]));
}

function rookMoves() {
  const squares = [..."abcdefgh"].flatMap((file) => [..."12345678"].map((rank) => file + rank));
  return edgeList(pairs(squares).filter(([u, v]) => u[0] === v[0] || u[1] === v[1]));
}

/** Each new vertex joins both ends of two edges that it picks at random. */
function hubs() {
  const random = seeded(1);
  const edges = [[1, 2]];
  for (let vertex = 3; vertex <= 20_000; vertex++) {
    const pick = () => edges[Math.floor(random() * edges.length)];
    for (const end of new Set([...pick(), ...pick()])) edges.push([end, vertex]);
  }
  return edgeList(edges);
}

/**
 * @template T
 * @param {T[]} items
 */
function pairs(items) {
  return items.flatMap((u, index) => items.slice(index + 1).map((v) => [u, v]));
}

/** @param {(string | number)[][]} edges */
function edgeList(edges) {
  return edges.map(([u, v]) => `${u} ${v}\n`).join("");
}

/**
 * Park and Miller's generator, since Math.random takes no seed.
 * @param {number} state
 */
function seeded(state) {
  const modulus = 2 ** 31 - 1;
  return () => (state = (state * 48271) % modulus) / modulus;
}
