// Numbers and times as people read them.

const WHOLE = new Intl.NumberFormat("en");
const THREE_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const PERCENT = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 12 });
const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/**
 * Every digit of an integer, however long.
 * @param {string | number | bigint} value
 */
export function whole(value) {
  return WHOLE.format(BigInt(value));
}

/**
 * @param {string | number} value
 * @param {string} one
 * @param {string} [many]
 */
export function counted(value, one, many = `${one}s`) {
  return `${whole(value)} ${String(value) === "1" ? one : many}`;
}

/**
 * An estimate or its bound, as a whole number, or in six digits once a double's are no longer exact.
 * @param {number} value
 * @param {(value: number) => number} [round]
 */
export function approximate(value, round = Math.round) {
  if (value <= Number.MAX_SAFE_INTEGER) return whole(round(value));
  const exponent = Math.floor(Math.log10(value));
  return `${round(value / 10 ** (exponent - 5)) / 1e5} × ${powerOfTen(exponent)}`;
}

/** @param {number} exponent */
export function powerOfTen(exponent) {
  return `10${String(exponent).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)])}`;
}

/**
 * A small chance, as "1 in 1,000", rounded so that it stays an upper bound.
 * @param {number} chance
 */
export function odds(chance) {
  if (chance > 0.1) return PERCENT.format(chance);
  const inverse = Number(Math.min(1 / chance, 1e300).toPrecision(15)); // 1 / 1e-5 is 99999.99…
  return `1 in ${approximate(inverse, Math.floor)}`;
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 1) return `${THREE_DIGITS.format(seconds * 1000)} ms`;
  if (seconds < 120) return `${THREE_DIGITS.format(seconds)} s`;
  return `${THREE_DIGITS.format(seconds / 60)} min`;
}

/** @param {number} size */
export function bytes(size) {
  const units = ["bytes", "KiB", "MiB", "GiB", "TiB"];
  const step = Math.min(Math.floor(Math.log2(size || 1) / 10), units.length - 1);
  return `${THREE_DIGITS.format(size / 1024 ** step)} ${units[step]}`;
}

/** @param {string} time In RFC 3339. */
export function moment(time) {
  return MOMENT.format(new Date(time));
}

/** @param {string} text */
export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * Cuts out the middle, since long names tend to differ at their ends.
 * @param {string} text
 * @param {number} most In characters, the ellipsis included.
 */
export function shortened(text, most) {
  const characters = [...text];
  if (characters.length > most) {
    characters.splice(Math.floor(most / 2), characters.length - most + 1, "…");
  }
  return characters.join("");
}

/** @param {{id: string, name: string | null}} graph */
export function graphName({ id, name }) {
  return name ?? `Graph ${id.slice(0, 10)}`;
}
