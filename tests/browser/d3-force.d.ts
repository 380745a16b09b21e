// What server/web/web.mk exports from Debian's d3-force.
export { forceCollide, forceLink, forceManyBody, forceSimulation } from "d3-force";
